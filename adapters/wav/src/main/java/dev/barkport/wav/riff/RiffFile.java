package dev.barkport.wav.riff;

import static dev.barkport.wav.riff.Riff.CHUNK_HEADER_BYTES;
import static dev.barkport.wav.riff.Riff.DATA;
import static dev.barkport.wav.riff.Riff.DS64;
import static dev.barkport.wav.riff.Riff.DS64_BYTES;
import static dev.barkport.wav.riff.Riff.FILE_HEADER_BYTES;
import static dev.barkport.wav.riff.Riff.ID_BYTES;
import static dev.barkport.wav.riff.Riff.LARGE_FORMS;
import static dev.barkport.wav.riff.Riff.MAX_CHUNKS;
import static dev.barkport.wav.riff.Riff.MAX_SIZE;
import static dev.barkport.wav.riff.Riff.MAX_ZERO_TRAILER;
import static dev.barkport.wav.riff.Riff.RIFF;
import static dev.barkport.wav.riff.Riff.WAVE;
import static dev.barkport.wav.riff.Riff.isId;
import static dev.barkport.wav.riff.Riff.isTrailer;
import static dev.barkport.wav.riff.Riff.text;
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
import org.jspecify.annotations.Nullable;

/** The chunks of an open WAV file, found in spite of the sizes that recorders leave wrong. */
public final class RiffFile implements Closeable {
    private static final String BIG_ENDIAN_FORM = "RIFX";

    /** The bytes before the samples of the plainest file, which some recorders add to the size of their samples. */
    private static final int PLAIN_HEADER_BYTES = 44;

    /** How the size that the file gives its samples compares with what is there. */
    public enum DataSize {
        /** The samples take just that size. */
        RIGHT,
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
    private final List<ChunkLocation> chunks = new ArrayList<>();
    private String form = RIFF;
    private long declaredEnd;
    private long declaredDataSize;
    private DataSize dataSize = DataSize.RIGHT;
    private long end;

    private RiffFile(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        this.fileSize = channel.size();
    }

    public static boolean isWav(Path path) throws IOException {
        return isWav(new String(FileIo.head(path, FILE_HEADER_BYTES), ISO_8859_1));
    }

    private static boolean isWav(String head) {
        String form = head.length() == FILE_HEADER_BYTES && head.endsWith(WAVE) ? head.substring(0, ID_BYTES) : "";
        return form.equals(RIFF) || form.equals(BIG_ENDIAN_FORM) || LARGE_FORMS.contains(form);
    }

    /** Opens a file and finds its chunks. A file in which no samples can be found is refused. */
    public static RiffFile open(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path);
        try {
            RiffFile riff = new RiffFile(path, channel);
            riff.readHeader();
            riff.locateSamples(riff.findDataHeader());
            return riff;
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    private void readHeader() throws IOException {
        ByteBuffer header = read(0, (int) Math.min(NotWavDiagnosis.HEAD_BYTES, fileSize));
        if (!isWav(text(header, Math.min(FILE_HEADER_BYTES, header.limit())))) {
            throw NotWavDiagnosis.refusal(path, header);
        }
        form = text(header, ID_BYTES);
        declaredEnd = CHUNK_HEADER_BYTES + Integer.toUnsignedLong(header.getInt(ID_BYTES));
        if (form.equals(BIG_ENDIAN_FORM)) {
            throw new BarkportException(
                    "wav-unsupported",
                    path.toString(),
                    "big-endian WAV (RIFX) is not read",
                    "rewrite it with 'sox IN -L OUT'");
        }
    }

    private ChunkLocation findDataHeader() throws IOException {
        long at = FILE_HEADER_BYTES;
        while (true) {
            ChunkLocation chunk = chunkAt(at);
            if (chunk != null && chunk.id().equals(DATA)) {
                return chunk;
            } else if (chunk == null || chunk.end() > fileSize) {
                throw damaged(at, "no chunk of samples comes before the file ends or is damaged here");
            }
            add(chunk);
            at = after(chunk);
        }
    }

    private void locateSamples(ChunkLocation header) throws IOException {
        declaredDataSize = LARGE_FORMS.contains(form) ? readLargeSizes(header) : header.size();
        long available = fileSize - header.start();
        long excess = headerBytesCounted(header.start(), available);
        if (excess > 0) {
            addSamplesAndRest(header.start(), declaredDataSize - excess);
            dataSize = DataSize.OVERSTATED;
        } else if (declaredDataSize < 0 || declaredDataSize > available) {
            addSamplesToEndOfFile(header.start());
            dataSize = isPlaceholder(declaredDataSize) ? DataSize.UNFINISHED : DataSize.CUT;
        } else {
            int chunksBefore = chunks.size();
            addSamplesAndRest(header.start(), declaredDataSize);
            if (samplesGoOn(data())) {
                // Whatever looked like chunks after the stated size was samples.
                chunks.subList(chunksBefore, chunks.size()).clear();
                addSamplesToEndOfFile(header.start());
                dataSize = DataSize.UNFINISHED;
            }
        }
    }

    /** Adds the chunk of samples, and the whole chunks that follow it. */
    private void addSamplesAndRest(long start, long size) throws IOException {
        ChunkLocation chunk = new ChunkLocation(DATA, start, size);
        do {
            add(chunk);
            end = after(chunk);
            chunk = chunkAt(end);
        } while (chunk != null && chunk.end() <= fileSize && !hasTrailer());
    }

    private void addSamplesToEndOfFile(long start) throws BarkportException {
        add(new ChunkLocation(DATA, start, fileSize - start));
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
            ChunkLocation chunk = chunkAt(at);
            if (chunk == null) {
                return false;
            }
            at = after(chunk);
        }
        return at == fileSize;
    }

    /** Takes the sizes from the ds64 chunk, which holds that of the file and then that of the samples (EBU Tech 3306). */
    private long readLargeSizes(ChunkLocation data) throws IOException {
        ChunkLocation sizes =
                first(DS64).filter(chunk -> chunk.size() >= DS64_BYTES).orElse(null);
        if (sizes == null) {
            throw damaged(FILE_HEADER_BYTES, "an " + form + " file needs a ds64 chunk");
        }
        ByteBuffer content = read(sizes.start(), DS64_BYTES);
        declaredEnd = CHUNK_HEADER_BYTES + content.getLong(0);
        return data.size() == MAX_SIZE ? content.getLong(Long.BYTES) : data.size();
    }

    /** Programs that write to a pipe, or never got to finish, leave a size at or just below 2 or 4 GiB. */
    private static boolean isPlaceholder(long size) {
        boolean nearSignedLimit = size >= 0x7fff0000L && size <= 0x80000000L;
        boolean nearUnsignedLimit = size >= 0xffff0000L && size <= MAX_SIZE;
        // A ds64 chunk with all bits set gives -1.
        return nearSignedLimit || nearUnsignedLimit || size == -1;
    }

    /** A recorder that updates its sizes now and then leaves samples beyond them, which are neither chunks nor a trailer. */
    private boolean samplesGoOn(ChunkLocation data) throws IOException {
        // If the file's header counts more than the samples and their pad byte, what follows is meant to be chunks.
        // With no samples stated, believe that only if the chunks are really there.
        boolean announcesMore = declaredEnd > data.end() + 1 && (data.size() > 0 || end >= declaredEnd);
        return end < fileSize && !announcesMore && !hasTrailer();
    }

    /** The chunk within which the file ends, if the file's header allows for it. */
    public Optional<ChunkLocation> cutChunk() throws IOException {
        return Optional.ofNullable(chunkAt(end))
                .filter(cut -> cut.end() <= declaredEnd && !isPlaceholder(declaredEnd - CHUNK_HEADER_BYTES));
    }

    /** Whether the last chunk is followed by nothing, or by what {@link Riff#isTrailer} knows. */
    public boolean hasTrailer() throws IOException {
        return isTrailer(read(end, (int) Math.min(fileSize - end, MAX_ZERO_TRAILER + 1)));
    }

    /** Chunks begin at even positions, but some programs leave out the byte that makes them so. */
    private long after(ChunkLocation chunk) throws IOException {
        boolean padded = chunk.size() % 2 == 1
                && chunk.end() < fileSize
                && (isChunkAt(chunk.end() + 1) || !isChunkAt(chunk.end()));
        return chunk.end() + (padded ? 1 : 0);
    }

    private boolean isChunkAt(long at) throws IOException {
        ChunkLocation chunk = chunkAt(at);
        return chunk != null && (chunk.end() <= fileSize || chunk.id().equals(DATA));
    }

    /** The chunk whose header is at a position, if the bytes there can be one. It may not fit the file. */
    private @Nullable ChunkLocation chunkAt(long at) throws IOException {
        if (at + CHUNK_HEADER_BYTES > fileSize) {
            return null;
        }
        ByteBuffer header = read(at, CHUNK_HEADER_BYTES);
        String id = text(header, ID_BYTES);
        return isId(id)
                ? new ChunkLocation(id, at + CHUNK_HEADER_BYTES, Integer.toUnsignedLong(header.getInt(ID_BYTES)))
                : null;
    }

    private void add(ChunkLocation chunk) throws BarkportException {
        if (chunks.size() == MAX_CHUNKS) {
            throw damaged(chunk.start(), "there are more than " + MAX_CHUNKS + " chunks");
        }
        chunks.add(chunk);
    }

    public long fileSize() {
        return fileSize;
    }

    /** The four letters that the file begins with. */
    public String form() {
        return form;
    }

    public List<ChunkLocation> chunks() {
        return chunks;
    }

    public Optional<ChunkLocation> first(String id) {
        return chunks.stream().filter(chunk -> chunk.id().equals(id)).findFirst();
    }

    /** The samples that are there. */
    public ChunkLocation data() {
        return first(DATA).orElseThrow();
    }

    public DataSize dataSize() {
        return dataSize;
    }

    public long declaredDataSize() {
        return declaredDataSize;
    }

    /** Where the file's header says that the chunks end. */
    public long declaredEnd() {
        return declaredEnd;
    }

    /** Where the chunks do end. */
    public long end() {
        return end;
    }

    public ByteBuffer read(long at, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(LITTLE_ENDIAN);
        read(at, bytes);
        return bytes.flip();
    }

    /** Fills the rest of a buffer. */
    public void read(long at, ByteBuffer into) throws IOException {
        FileIo.read(channel, at, into, path);
    }

    /** The start of a chunk's content, or all of it. */
    public ByteBuffer read(ChunkLocation chunk, int atMost) throws IOException {
        return read(chunk.start(), (int) Math.min(chunk.size(), atMost));
    }

    /** A position, as notices name it. */
    public String place(long at) {
        return path + ", byte " + at;
    }

    public String place(ChunkLocation chunk) {
        return place(chunk.start() - CHUNK_HEADER_BYTES);
    }

    public BarkportException damaged(long at, String problem) {
        return new BarkportException("wav-damaged", place(at), problem, "use another copy of the file");
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
