package dev.barkport.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The chunks of an open WAV file, found in spite of the sizes that recorders leave wrong. */
final class Riff implements Closeable {
    static final String RIFF = "RIFF";
    static final String RF64 = "RF64";
    static final String WAVE = "WAVE";
    static final String SIZES = "ds64";
    static final String FORMAT = "fmt ";
    static final String FACT = "fact";
    static final String DATA = "data";
    static final String JUNK = "JUNK";
    static final String LIST = "LIST";

    /** The forms whose sizes are in a {@code ds64} chunk. */
    static final Set<String> LARGE_FORMS = Set.of(RF64, "BW64");

    static final int FILE_HEADER_BYTES = 12;
    static final int CHUNK_HEADER_BYTES = 8;
    static final int SIZES_BYTES = 28;
    static final long MAX_SIZE = 0xffffffffL;
    static final int MAX_CHUNKS = 10_000;

    private static final String BIG_ENDIAN_FORM = "RIFX";
    private static final int MAX_ZERO_TRAILER = 4096;

    /** The bytes before the samples of the plainest file, which some recorders add to the size of their samples. */
    private static final int PLAIN_HEADER_BYTES = 44;

    /** A chunk whose content begins at {@code start}. */
    record Chunk(String id, long start, long size) {
        long end() {
            return start + size;
        }
    }

    /** How the size that the file gives its samples compares with what is there. */
    enum Ending {
        FINISHED,
        /** The size is a placeholder or out of date, and the samples run to the end of the file. */
        UNFINISHED,
        /** The size also counts a header, and all samples are there. */
        OVERSTATED,
        /** The file ends before the samples do. */
        CUT
    }

    private final Path path;
    private final FileChannel channel;
    private final long fileSize;
    private final List<Chunk> chunks = new ArrayList<>();
    private String form = RIFF;
    private long declaredEnd;
    private long declaredDataSize;
    private Ending ending = Ending.FINISHED;
    private long end;

    private Riff(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        this.fileSize = channel.size();
    }

    static boolean isWav(Path path) throws IOException {
        return isWav(new String(FileIo.head(path, FILE_HEADER_BYTES), ISO_8859_1));
    }

    private static boolean isWav(String head) {
        String form = head.length() == FILE_HEADER_BYTES && head.endsWith(WAVE) ? head.substring(0, 4) : "";
        return form.equals(RIFF) || form.equals(BIG_ENDIAN_FORM) || LARGE_FORMS.contains(form);
    }

    static boolean isId(String id) {
        return id.length() == 4 && id.chars().allMatch(c -> c >= ' ' && c <= '~');
    }

    /** Whether bytes after the last chunk are a known kind of appendix: an ID3 or APE tag, or zeros that fill a disk block. */
    static boolean isTrailer(ByteBuffer bytes) {
        return (startsWith(bytes, "ID3") && !startsWith(bytes, "ID3 "))
                || startsWith(bytes, "APETAGEX")
                || (startsWith(bytes, "TAG") && bytes.limit() == 128)
                || (bytes.limit() <= MAX_ZERO_TRAILER && isZeros(bytes));
    }

    static boolean isZeros(ByteBuffer bytes) {
        return bytes.equals(ByteBuffer.allocate(bytes.limit()));
    }

    static boolean startsWith(ByteBuffer bytes, String prefix) {
        return text(bytes, Math.min(prefix.length(), bytes.limit())).equals(prefix);
    }

    static Riff open(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path);
        try {
            Riff riff = new Riff(path, channel);
            riff.readHeader();
            riff.readData(riff.findData());
            return riff;
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    private void readHeader() throws IOException {
        ByteBuffer header = read(0, (int) Math.min(NotWav.HEAD_BYTES, fileSize));
        if (!isWav(text(header, Math.min(FILE_HEADER_BYTES, header.limit())))) {
            throw NotWav.refusal(path, header);
        }
        form = text(header, 4);
        declaredEnd = CHUNK_HEADER_BYTES + Integer.toUnsignedLong(header.getInt(4));
        if (form.equals(BIG_ENDIAN_FORM)) {
            throw new BarkportException(
                    "wav-unsupported",
                    path.toString(),
                    "big-endian WAV (RIFX) is not read",
                    "rewrite it with 'sox IN -L OUT'");
        }
    }

    private Chunk findData() throws IOException {
        long at = FILE_HEADER_BYTES;
        while (true) {
            Chunk chunk = chunkAt(at);
            if (chunk != null && chunk.id().equals(DATA)) {
                return chunk;
            } else if (chunk == null || chunk.end() > fileSize) {
                throw damaged(at, "no chunk of samples comes before the file ends or is damaged here");
            }
            add(chunk);
            at = after(chunk);
        }
    }

    private void readData(Chunk header) throws IOException {
        declaredDataSize = LARGE_FORMS.contains(form) ? largeSize(header) : header.size();
        long available = fileSize - header.start();
        long excess = headerBytesCounted(header.start(), available);
        if (excess > 0) {
            Chunk data = new Chunk(DATA, header.start(), declaredDataSize - excess);
            add(data);
            readRest(after(data));
            ending = Ending.OVERSTATED;
            return;
        } else if (declaredDataSize < 0 || declaredDataSize > available) {
            ending = isPlaceholder(declaredDataSize) ? Ending.UNFINISHED : Ending.CUT;
        } else {
            int before = chunks.size();
            Chunk data = new Chunk(DATA, header.start(), declaredDataSize);
            add(data);
            readRest(after(data));
            if (!samplesGoOn(data)) {
                return;
            }
            chunks.subList(before, chunks.size()).clear();
            ending = Ending.UNFINISHED;
        }
        add(new Chunk(DATA, header.start(), available));
        end = fileSize;
    }

    /** By how much the stated size of the samples is too large because it counts a header too; else 0. */
    private long headerBytesCounted(long start, long available) throws IOException {
        if (declaredDataSize == fileSize || declaredDataSize == fileSize - CHUNK_HEADER_BYTES) {
            return declaredDataSize - available;
        }
        long withoutHeader = declaredDataSize - PLAIN_HEADER_BYTES;
        if (withoutHeader < 0 || withoutHeader > available) {
            return 0;
        }
        boolean fitsOnlyWithout = !chunksFillRest(start + declaredDataSize) && chunksFillRest(start + withoutHeader);
        return fitsOnlyWithout ? PLAIN_HEADER_BYTES : 0;
    }

    /** Whether whole chunks, or none, lead from the end of the samples exactly to the end of the file. */
    private boolean chunksFillRest(long samplesEnd) throws IOException {
        long at = samplesEnd < fileSize ? samplesEnd + samplesEnd % 2 : samplesEnd;
        for (int count = 0; count < MAX_CHUNKS && at < fileSize; count++) {
            Chunk chunk = chunkAt(at);
            if (chunk == null) {
                return false;
            }
            at = after(chunk);
        }
        return at == fileSize;
    }

    private long largeSize(Chunk data) throws IOException {
        Chunk sizes = first(SIZES).filter(chunk -> chunk.size() >= SIZES_BYTES).orElse(null);
        if (sizes == null) {
            throw damaged(FILE_HEADER_BYTES, "an " + form + " file needs a ds64 chunk");
        }
        ByteBuffer content = read(sizes.start(), SIZES_BYTES);
        declaredEnd = CHUNK_HEADER_BYTES + content.getLong(0);
        return data.size() == MAX_SIZE ? content.getLong(8) : data.size();
    }

    /** Programs that write to a pipe, or never got to finish, leave a size at or just below the largest. */
    private static boolean isPlaceholder(long size) {
        return size == -1 || (size >= 0x7fff0000L && size <= 0x80000000L) || (size >= 0xffff0000L && size <= MAX_SIZE);
    }

    private void readRest(long from) throws IOException {
        end = from;
        for (Chunk chunk = chunkAt(end);
                chunk != null && chunk.end() <= fileSize && !hasTrailer();
                chunk = chunkAt(end)) {
            add(chunk);
            end = after(chunk);
        }
    }

    /** A recorder that updates its sizes now and then leaves samples beyond them, which are neither chunks nor a trailer. */
    private boolean samplesGoOn(Chunk data) throws IOException {
        boolean announcesMore = declaredEnd > data.end() + 1 && (data.size() > 0 || end >= declaredEnd);
        return end < fileSize && !announcesMore && !hasTrailer();
    }

    /** The chunk within which the file ends, if the file's header allows for it. */
    Optional<Chunk> cutChunk() throws IOException {
        return Optional.ofNullable(chunkAt(end))
                .filter(cut -> cut.end() <= declaredEnd && !isPlaceholder(declaredEnd - CHUNK_HEADER_BYTES));
    }

    boolean hasTrailer() throws IOException {
        return isTrailer(read(end, (int) Math.min(fileSize - end, MAX_ZERO_TRAILER + 1)));
    }

    /** Chunks begin at even positions, but some programs leave out the byte that makes them so. */
    private long after(Chunk chunk) throws IOException {
        boolean padded =
                chunk.size() % 2 == 1 && chunk.end() < fileSize && (fitsAt(chunk.end() + 1) || !fitsAt(chunk.end()));
        return chunk.end() + (padded ? 1 : 0);
    }

    private boolean fitsAt(long at) throws IOException {
        Chunk chunk = chunkAt(at);
        return chunk != null && (chunk.end() <= fileSize || chunk.id().equals(DATA));
    }

    private @Nullable Chunk chunkAt(long at) throws IOException {
        if (at + CHUNK_HEADER_BYTES > fileSize) {
            return null;
        }
        ByteBuffer header = read(at, CHUNK_HEADER_BYTES);
        String id = text(header, 4);
        return isId(id) ? new Chunk(id, at + CHUNK_HEADER_BYTES, Integer.toUnsignedLong(header.getInt(4))) : null;
    }

    private void add(Chunk chunk) throws BarkportException {
        if (chunks.size() == MAX_CHUNKS) {
            throw damaged(chunk.start(), "there are more than " + MAX_CHUNKS + " chunks");
        }
        chunks.add(chunk);
    }

    long fileSize() {
        return fileSize;
    }

    /** The four letters that the file begins with. */
    String form() {
        return form;
    }

    List<Chunk> chunks() {
        return chunks;
    }

    Optional<Chunk> first(String id) {
        return chunks.stream().filter(chunk -> chunk.id().equals(id)).findFirst();
    }

    /** The samples that are there. */
    Chunk data() {
        return first(DATA).orElseThrow();
    }

    Ending ending() {
        return ending;
    }

    long declaredDataSize() {
        return declaredDataSize;
    }

    /** Where the file's header says that the chunks end. */
    long declaredEnd() {
        return declaredEnd;
    }

    /** Where the chunks do end. */
    long end() {
        return end;
    }

    ByteBuffer read(long at, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(LITTLE_ENDIAN);
        FileIo.read(channel, at, bytes, path);
        return bytes.flip();
    }

    /** The start of a chunk's content, or all of it. */
    ByteBuffer read(Chunk chunk, int atMost) throws IOException {
        return read(chunk.start(), (int) Math.min(chunk.size(), atMost));
    }

    String place(long at) {
        return path + ", byte " + at;
    }

    String place(Chunk chunk) {
        return place(chunk.start() - CHUNK_HEADER_BYTES);
    }

    BarkportException damaged(long at, String problem) {
        return new BarkportException("wav-damaged", place(at), problem, "use another copy of the file");
    }

    static String text(ByteBuffer bytes, int count) {
        return ISO_8859_1.decode(bytes.slice(0, count)).toString();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
