package dev.barkport.hdf5.base;

import java.nio.ByteBuffer;

/** Items at even distances in a little-endian buffer. */
public record StridedBuffer(ByteBuffer bytes, int start, int stride) {
    public int at(int item) {
        return start + item * stride;
    }

    /** The items that lie {@code offset} bytes into these. */
    public StridedBuffer shift(int offset) {
        return new StridedBuffer(bytes, start + offset, stride);
    }

    /** Copies items of {@code size} bytes. */
    public void copyTo(StridedBuffer target, int size, int count) {
        ByteBuffer into = target.bytes;
        if (stride == size && target.stride == size) {
            into.put(target.start, bytes, start, size * count);
            return;
        }
        // A loop for each size of number, since a bulk copy of a few bytes is far slower.
        switch (size) {
            case Byte.BYTES -> {
                for (int i = 0; i < count; i++) {
                    into.put(target.at(i), bytes.get(at(i)));
                }
            }
            case Short.BYTES -> {
                for (int i = 0; i < count; i++) {
                    into.putShort(target.at(i), bytes.getShort(at(i)));
                }
            }
            case Integer.BYTES -> {
                for (int i = 0; i < count; i++) {
                    into.putInt(target.at(i), bytes.getInt(at(i)));
                }
            }
            case Long.BYTES -> {
                for (int i = 0; i < count; i++) {
                    into.putLong(target.at(i), bytes.getLong(at(i)));
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    into.put(target.at(i), bytes, at(i), size);
                }
            }
        }
    }
}
