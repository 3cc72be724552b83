package dev.barkport.tag;

import dev.barkport.format.Buffers;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.nio.ByteBuffer;
import java.util.List;

/** Neighbouring channels of one type, which make one dataset. */
record Run(List<Field> fields, List<String> names) {
    ElementType type() {
        return fields.get(0).type();
    }

    /** The first byte of a sample that it takes. */
    int start() {
        return fields.get(0).offset();
    }

    /** The bytes up to the end of its last channel, which may include a time or padding. */
    int width() {
        Field last = fields.get(fields.size() - 1);
        return last.offset() + last.size() - start();
    }

    /** Its frames, from samples of just its {@link #width} bytes. */
    Samples decode(Samples bytes) {
        List<Integer> shape = fields.size() == 1 ? List.of() : List.of(fields.size());
        int width = width();
        int size = type().size();
        if (width == fields.size() * size && fields.stream().allMatch(field -> field.size() == size)) {
            return new Samples(type(), bytes.length(), shape, bytes::read);
        }
        return new Samples(type(), bytes.length(), shape, (first, into) -> {
            int frameBytes = fields.size() * size;
            int frames = into.limit() / frameBytes;
            for (int done = 0; done < frames; done += bytes.blockFrames()) {
                int count = Math.min(bytes.blockFrames(), frames - done);
                ByteBuffer stored = Buffers.take(count * width);
                bytes.read(first + done, stored);
                for (int channel = 0; channel < fields.size(); channel++) {
                    decode(fields.get(channel), stored, into, done * frameBytes + channel * size);
                }
                Buffers.give(stored);
            }
        });
    }

    private void decode(Field field, ByteBuffer stored, ByteBuffer into, int at) {
        int size = type().size();
        int frameBytes = fields.size() * size;
        int width = width();
        int start = start();
        for (int from = 0, to = at; from < stored.limit(); from += width, to += frameBytes) {
            Field.putBits(into, to, size, field.get(stored, from - start));
        }
    }

    /** Puts frames into their places in whole samples, and tells whether every value fits. */
    boolean encode(ByteBuffer frames, ByteBuffer samples, int sampleSize) {
        int size = type().size();
        int frameBytes = fields.size() * size;
        boolean fits = true;
        for (int channel = 0; channel < fields.size(); channel++) {
            Field field = fields.get(channel);
            for (int from = channel * size, to = 0; from < frames.limit(); from += frameBytes, to += sampleSize) {
                fits &= field.put(samples, to, Field.getBits(frames, from, size));
            }
        }
        return fits;
    }
}
