package dev.barkport.tag.buffer;

import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.nio.ByteBuffer;
import java.util.List;

/** Neighbouring channels of one type, which make one dataset. */
public record ChannelRun(List<RecordField> fields, List<String> names) {
    public ElementType type() {
        return fields.get(0).type();
    }

    /** The offset of its first channel in a sample. */
    public int start() {
        return fields.get(0).offset();
    }

    /** The bytes up to the end of its last channel, which may include a time or padding. */
    public int width() {
        RecordField last = fields.get(fields.size() - 1);
        return last.offset() + last.size() - start();
    }

    /** Its frames, from records in which its bytes begin at {@code offset}. */
    public Samples decode(Samples records, int offset) {
        List<Integer> shape = fields.size() == 1 ? List.of() : List.of(fields.size());
        int frameBytes = fields.size() * type().size();
        int stride = records.frameBytes();
        boolean contiguous = isContiguous();
        if (contiguous && stride == frameBytes) {
            return new Samples(type(), records.length(), shape, records::read);
        }
        return new Samples(type(), records.length(), shape, (first, into) -> {
            int frames = into.limit() / frameBytes;
            int step = Math.min(frames, records.blockFrames());
            byte[] stored = new byte[step * stride];
            byte[] decoded = new byte[step * frameBytes];
            for (int done = 0; done < frames; done += step) {
                int count = Math.min(step, frames - done);
                records.read(first + done, ByteBuffer.wrap(stored, 0, count * stride));
                if (contiguous) {
                    gather(stored, offset, stride, decoded, frameBytes, count);
                } else {
                    decodeFields(stored, offset, stride, decoded, count);
                }
                into.put(decoded, 0, count * frameBytes);
            }
        });
    }

    /** Whether its bytes can be copied as they are: no value needs widening, and nothing lies between them. */
    private boolean isContiguous() {
        int size = type().size();
        return width() == fields.size() * size && fields.stream().allMatch(field -> field.size() == size);
    }

    private static void gather(byte[] stored, int offset, int stride, byte[] frames, int frameBytes, int count) {
        for (int i = 0; i < count; i++) {
            System.arraycopy(stored, offset + i * stride, frames, i * frameBytes, frameBytes);
        }
    }

    private void decodeFields(byte[] stored, int offset, int stride, byte[] frames, int count) {
        int size = type().size();
        for (int channel = 0; channel < fields.size(); channel++) {
            fields.get(channel)
                    .decode(stored, offset - start(), stride, frames, channel * size, fields.size() * size, count);
        }
    }

    /** Puts frames into their places in whole samples, and tells whether every value fits. */
    public boolean encode(ByteBuffer frames, ByteBuffer samples, int sampleSize) {
        int size = type().size();
        int frameBytes = fields.size() * size;
        boolean fits = true;
        for (int channel = 0; channel < fields.size(); channel++) {
            RecordField field = fields.get(channel);
            for (int from = channel * size, to = 0; from < frames.limit(); from += frameBytes, to += sampleSize) {
                fits &= field.put(samples, to, RecordField.getBits(frames, from, size));
            }
        }
        return fits;
    }
}
