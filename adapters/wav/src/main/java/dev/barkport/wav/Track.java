package dev.barkport.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.common.FileIo;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One file that is to be written.
 *
 * @param samples of the encoding's type and frame shape
 * @param parts its chunks in order, without a {@code ds64}
 */
record Track(Samples samples, Encoding encoding, List<Origin.Part> parts, Origin origin) {
    /** The content of a {@code fact} chunk. */
    static ByteBuffer fact(long frames) {
        return ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN).putInt(0, (int) Math.min(frames, Riff.MAX_SIZE));
    }

    /** With one more chunk just before the samples. */
    Track with(Origin.Part part) {
        List<Origin.Part> more = new ArrayList<>(parts);
        more.add(dataIndex(), part);
        return new Track(samples, encoding, more, origin);
    }

    void write(Path path, Workers workers) throws IOException {
        try (FileChannel file = FileIo.create(path)) {
            ByteBuffer head = head();
            long start = head.limit();
            FileIo.write(file, 0, head);
            workers.stream(
                    encoding.sampleBytes() == Pcm24.BYTES ? Pcm24.narrow(samples) : samples,
                    (first, frames) -> FileIo.write(file, start + first * encoding.frameBytes(), frames));
            ByteBuffer tail = tail();
            long end = start + dataBytes() + tail.limit();
            FileIo.write(file, start + dataBytes(), tail);
            FileIo.write(file, end, origin.trailer());
        } catch (Pcm24.Overflow edited) {
            // Rare enough not to be worth a pass over the samples beforehand, and 32 bits read back the same.
            Files.delete(path);
            new Track(samples, Encoding.standard(samples.type(), encoding.channels(), encoding.rate()), parts, origin)
                    .write(path, workers);
        }
    }

    /** Everything before the first sample. */
    ByteBuffer head() {
        ByteBuffer before = chunks(parts.subList(0, dataIndex()), 0);
        long size = 4 + before.limit() + Riff.CHUNK_HEADER_BYTES + dataBytes() + tail().limit();
        String form = size > Riff.MAX_SIZE && origin.form().equals(Riff.RIFF) ? Riff.RF64 : origin.form();
        boolean large = !form.equals(Riff.RIFF);
        int sizesBytes = Riff.CHUNK_HEADER_BYTES + Riff.SIZES_BYTES;
        ByteBuffer head = ByteBuffer.allocate(
                        Riff.FILE_HEADER_BYTES + sizesBytes + before.limit() + Riff.CHUNK_HEADER_BYTES)
                .order(LITTLE_ENDIAN);
        header(head, form, large ? Riff.MAX_SIZE : size).put(Riff.WAVE.getBytes(US_ASCII));
        if (large) {
            header(head, Riff.SIZES, Riff.SIZES_BYTES)
                    .putLong(size + sizesBytes)
                    .putLong(dataBytes())
                    .putLong(samples.length())
                    .putInt(0);
        }
        return header(head.put(before), Riff.DATA, large ? Riff.MAX_SIZE : dataBytes())
                .flip();
    }

    /** The rest of the chunks after the last sample. */
    private ByteBuffer tail() {
        List<Origin.Part> after = parts.subList(dataIndex() + 1, parts.size());
        ByteBuffer tail = chunks(after, (int) (dataBytes() % 2));
        long lastSize = after.isEmpty()
                ? dataBytes()
                : content(after.get(after.size() - 1)).limit();
        boolean dropPad =
                origin.isUnpadded() && lastSize % 2 == 1 && !origin.trailer().hasRemaining();
        return tail.limit(tail.limit() - (dropPad ? 1 : 0));
    }

    private ByteBuffer chunks(List<Origin.Part> some, int leadingZeros) {
        int room = some.stream()
                .mapToInt(part -> Riff.CHUNK_HEADER_BYTES + content(part).limit() + 1)
                .sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(leadingZeros + room).order(LITTLE_ENDIAN).position(leadingZeros);
        for (Origin.Part part : some) {
            ByteBuffer content = content(part);
            header(bytes, part.id(), content.limit()).put(content).put(new byte[content.limit() % 2]);
        }
        return bytes.flip();
    }

    private ByteBuffer content(Origin.Part part) {
        ByteBuffer given = part.content();
        ByteBuffer content =
                given != null ? given : part.id().equals(Riff.FORMAT) ? encoding.bytes() : fact(samples.length());
        return content.duplicate();
    }

    private static ByteBuffer header(ByteBuffer into, String id, long size) {
        return into.put(id.getBytes(US_ASCII)).putInt((int) size);
    }

    private int dataIndex() {
        return parts.indexOf(new Origin.Part(Riff.DATA, null));
    }

    private long dataBytes() {
        return samples.length() * encoding.frameBytes();
    }
}
