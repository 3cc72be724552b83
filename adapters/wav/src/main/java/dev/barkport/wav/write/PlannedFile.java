package dev.barkport.wav.write;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.common.FileIo;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.encoding.Pcm24;
import dev.barkport.wav.metadata.FileChunks;
import dev.barkport.wav.metadata.WavOrigin;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.Riff;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One file that is to be written.
 *
 * @param samples of the format's type and frame shape
 */
public record PlannedFile(Samples samples, FormatChunk format, FileChunks chunks, WavOrigin origin) {
    /** With one more chunk just before the samples. */
    public PlannedFile withChunk(Chunk chunk) {
        List<Chunk> more = new ArrayList<>(chunks.list());
        more.add(dataIndex(), chunk);
        return new PlannedFile(samples, format, chunks.withChunks(more), origin);
    }

    /** Creates the file, and shows its samples to {@code level}. */
    public void write(Path path, SoundLevel level, Workers workers) throws IOException {
        try (FileChannel file = FileIo.create(path)) {
            ByteBuffer head = head();
            long start = head.limit();
            FileIo.write(file, 0, head);
            boolean is24Bits = format.sampleBytes() == Pcm24.BYTES;
            workers.stream(is24Bits ? Pcm24.narrow(samples) : samples, (first, frames) -> {
                // Only samples that came from a sound file are stored in 24 bits, so their level is right.
                if (!is24Bits) {
                    level.measure(frames);
                }
                FileIo.write(file, start + first * format.frameBytes(), frames);
            });
            ByteBuffer tail = tail();
            long end = start + dataBytes() + tail.limit();
            FileIo.write(file, start + dataBytes(), tail);
            FileIo.write(file, end, chunks.trailer().duplicate());
        } catch (Pcm24.Overflow edited) {
            // The samples no longer fit 24 bits. That is too rare to check beforehand, so start again with 32,
            // which read back the same.
            Files.delete(path);
            FormatChunk wide = FormatChunk.standard(samples.type(), format.channels(), format.rate());
            new PlannedFile(samples, wide, chunks, origin).write(path, level, workers);
        }
    }

    /** Everything before the first sample. */
    ByteBuffer head() {
        ByteBuffer before = Chunk.join(new byte[0], filled(0, dataIndex()));
        long size = Riff.ID_BYTES + before.limit() + Riff.CHUNK_HEADER_BYTES + dataBytes() + tail().limit();
        String form = origin.form();
        if (size > Riff.MAX_SIZE && form.equals(Riff.RIFF)) {
            form = Riff.RF64;
        }
        // A large form gives its sizes in a ds64 chunk, and sets all bits of the usual ones (EBU Tech 3306).
        boolean large = !form.equals(Riff.RIFF);
        int ds64Bytes = Riff.CHUNK_HEADER_BYTES + Riff.DS64_BYTES;
        ByteBuffer head = ByteBuffer.allocate(
                        Riff.FILE_HEADER_BYTES + ds64Bytes + before.limit() + Riff.CHUNK_HEADER_BYTES)
                .order(LITTLE_ENDIAN);
        Chunk.putHeader(head, form, large ? Riff.MAX_SIZE : size).put(Riff.WAVE.getBytes(US_ASCII));
        if (large) {
            Chunk.putHeader(head, Riff.DS64, Riff.DS64_BYTES)
                    .putLong(size + ds64Bytes)
                    .putLong(dataBytes())
                    .putLong(samples.length())
                    .putInt(0);
        }
        return Chunk.putHeader(head.put(before), Riff.DATA, large ? Riff.MAX_SIZE : dataBytes())
                .flip();
    }

    /** The pad byte of the samples, and the chunks that follow them. */
    private ByteBuffer tail() {
        List<Chunk> after = filled(dataIndex() + 1, chunks.list().size());
        ByteBuffer tail = Chunk.join(new byte[(int) (dataBytes() % 2)], after);
        long lastSize =
                after.isEmpty() ? dataBytes() : after.get(after.size() - 1).size();
        boolean dropPad =
                origin.isUnpadded() && lastSize % 2 == 1 && !chunks.trailer().hasRemaining();
        return tail.limit(tail.limit() - (dropPad ? 1 : 0));
    }

    /** A range of the chunks, with the content of the generated ones filled in. */
    private List<Chunk> filled(int from, int to) {
        List<Chunk> filled = new ArrayList<>(chunks.list().subList(from, to));
        Collections.replaceAll(filled, Chunk.FORMAT, new Chunk(Riff.FORMAT, format.bytes()));
        Collections.replaceAll(filled, Chunk.FACT, new Chunk(Riff.FACT, Riff.factContent(samples.length())));
        return filled;
    }

    private int dataIndex() {
        return chunks.list().indexOf(Chunk.DATA);
    }

    private long dataBytes() {
        return samples.length() * format.frameBytes();
    }
}
