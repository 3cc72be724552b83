package dev.barkport.arrays;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.common.FileIo;
import dev.barkport.model.ElementType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The header that MountainSort's page "MDA file format" describes: little-endian integers for the type, its size, the
 * number of axes and their lengths. A negative number of axes announces lengths of 64 bits.
 *
 * @param shape with the axis that varies fastest first
 */
record MdaHeader(ElementType type, List<Long> shape, boolean wide) {
    /** The types of the codes -1, -2 and so on. */
    static final List<ElementType> TYPES = List.of(
            ElementType.COMPLEX64,
            ElementType.UINT8,
            ElementType.FLOAT32,
            ElementType.INT16,
            ElementType.INT32,
            ElementType.UINT16,
            ElementType.FLOAT64,
            ElementType.UINT32);

    private static final int MAX_AXES = 50;
    private static final int FIXED_BYTES = 3 * Integer.BYTES;

    /** Lengths take 64 bits only where they must, since older readers know 32 alone. */
    static MdaHeader of(ElementType type, List<Long> shape) {
        return new MdaHeader(type, shape, Collections.max(shape) > Integer.MAX_VALUE);
    }

    /** Empty if the path is no file that begins with such a header. */
    static Optional<MdaHeader> read(Path path) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(FileIo.head(path, FIXED_BYTES + MAX_AXES * Long.BYTES))
                .order(LITTLE_ENDIAN);
        if (bytes.remaining() < FIXED_BYTES) {
            return Optional.empty();
        }
        int index = -1 - bytes.getInt();
        int size = bytes.getInt();
        long axes = bytes.getInt();
        boolean wide = axes < 0;
        if (index < 0
                || index >= TYPES.size()
                || size != TYPES.get(index).size()
                || axes == 0
                || Math.abs(axes) > MAX_AXES
                || Math.abs(axes) * extentBytes(wide) > bytes.remaining()) {
            return Optional.empty();
        }
        List<Long> shape = new ArrayList<>();
        while (shape.size() < Math.abs(axes)) {
            // arfx writes lengths up to 2^32 in 32 bits.
            shape.add(wide ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt()));
        }
        return Collections.min(shape) < 0
                ? Optional.empty()
                : Optional.of(new MdaHeader(TYPES.get(index), shape, wide));
    }

    private static int extentBytes(boolean wide) {
        return wide ? Long.BYTES : Integer.BYTES;
    }

    /** Where the data begin. */
    int size() {
        return FIXED_BYTES + shape.size() * extentBytes(wide);
    }

    byte[] encode() {
        ByteBuffer bytes = ByteBuffer.allocate(size()).order(LITTLE_ENDIAN);
        bytes.putInt(-1 - TYPES.indexOf(type)).putInt(type.size()).putInt(wide ? -shape.size() : shape.size());
        for (long extent : shape) {
            if (wide) {
                bytes.putLong(extent);
            } else {
                bytes.putInt((int) extent);
            }
        }
        return bytes.array();
    }
}
