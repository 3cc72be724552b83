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
 */
record Track(Samples samples, Encoding encoding, Surround surround, Origin origin) {
    /** The content of a {@code fact} chunk. */
    static ByteBuffer fact(long frames) {
        return ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN).putInt(0, (int) Math.min(frames, Riff.MAX_SIZE));
    }

    /** With one more chunk just before the samples. */
    Track with(Part part) {
        List<Part> more = new ArrayList<>(surround.parts());
        more.add(dataIndex(), part);
        return new Track(samples, encoding, surround.withParts(more), origin);
    }

    void write(Path path, SoundLevel level, Workers workers) throws IOException {
        try (FileChannel file = FileIo.create(path)) {
            ByteBuffer head = head();
            long start = head.limit();
            FileIo.write(file, 0, head);
            boolean is24Bits = encoding.sampleBytes() == Pcm24.BYTES;
            workers.stream(is24Bits ? Pcm24.narrow(samples) : samples, (first, frames) -> {
                // Only samples that came from a sound file are stored in 24 bits, so their level is right.
                if (!is24Bits) {
                    level.measure(frames);
                }
                FileIo.write(file, start + first * encoding.frameBytes(), frames);
            });
            ByteBuffer tail = tail();
            long end = start + dataBytes() + tail.limit();
            FileIo.write(file, start + dataBytes(), tail);
            FileIo.write(file, end, surround.trailer().duplicate());
        } catch (Pcm24.Overflow edited) {
            // Rare enough not to be worth a pass over the samples beforehand, and 32 bits read back the same.
            Files.delete(path);
            Encoding wide = Encoding.standard(samples.type(), encoding.channels(), encoding.rate());
            new Track(samples, wide, surround, origin).write(path, level, workers);
        }
    }

    /** Everything before the first sample. */
    ByteBuffer head() {
        ByteBuffer before = Part.join(new byte[0], filled(0, dataIndex()));
        long size = 4 + before.limit() + Riff.CHUNK_HEADER_BYTES + dataBytes() + tail().limit();
        String form = size > Riff.MAX_SIZE && origin.form().equals(Riff.RIFF) ? Riff.RF64 : origin.form();
        boolean large = !form.equals(Riff.RIFF);
        int sizesBytes = Riff.CHUNK_HEADER_BYTES + Riff.SIZES_BYTES;
        ByteBuffer head = ByteBuffer.allocate(
                        Riff.FILE_HEADER_BYTES + sizesBytes + before.limit() + Riff.CHUNK_HEADER_BYTES)
                .order(LITTLE_ENDIAN);
        Part.header(head, form, large ? Riff.MAX_SIZE : size).put(Riff.WAVE.getBytes(US_ASCII));
        if (large) {
            Part.header(head, Riff.SIZES, Riff.SIZES_BYTES)
                    .putLong(size + sizesBytes)
                    .putLong(dataBytes())
                    .putLong(samples.length())
                    .putInt(0);
        }
        return Part.header(head.put(before), Riff.DATA, large ? Riff.MAX_SIZE : dataBytes())
                .flip();
    }

    /** The rest of the chunks after the last sample. */
    private ByteBuffer tail() {
        List<Part> after = filled(dataIndex() + 1, surround.parts().size());
        ByteBuffer tail = Part.join(new byte[(int) (dataBytes() % 2)], after);
        long lastSize =
                after.isEmpty() ? dataBytes() : after.get(after.size() - 1).size();
        boolean dropPad =
                origin.isUnpadded() && lastSize % 2 == 1 && !surround.trailer().hasRemaining();
        return tail.limit(tail.limit() - (dropPad ? 1 : 0));
    }

    /** A range of the chunks, each with its content. */
    private List<Part> filled(int from, int to) {
        return surround.parts().subList(from, to).stream()
                .map(part -> part.content() != null
                        ? part
                        : new Part(part.id(), part.equals(Part.FORMAT) ? encoding.bytes() : fact(samples.length())))
                .toList();
    }

    private int dataIndex() {
        return surround.parts().indexOf(Part.DATA);
    }

    private long dataBytes() {
        return samples.length() * encoding.frameBytes();
    }
}
