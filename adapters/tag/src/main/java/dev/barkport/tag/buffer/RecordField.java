package dev.barkport.tag.buffer;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;

/**
 * One value in a sample or in the header of a buffer, with its type as in the table under "Data Format". Values are
 * passed as the bits of that {@link #type} in a long, so that no number is ever rounded.
 *
 * @param code its format character
 * @param offset its first byte within the record
 */
public record RecordField(char code, int offset) {
    /** The bytes that a format character takes; 0 if it is none. */
    static int sizeOf(char code) {
        return switch (code) {
            case 'b', 'B', 'c', 'x', 'X' -> 1;
            case 'h', 'H' -> 2;
            case 'u', 'U' -> 3;
            case 'i', 'I', 'l', 'L', 'f', 'T' -> 4;
            case 'd' -> 8;
            case 'F' -> 16;
            default -> 0;
        };
    }

    public int size() {
        return sizeOf(code);
    }

    public ElementType type() {
        return switch (code) {
            case 'b' -> ElementType.INT8;
            case 'B', 'c' -> ElementType.UINT8;
            case 'h' -> ElementType.INT16;
            case 'H' -> ElementType.UINT16;
            case 'u', 'i', 'l' -> ElementType.INT32;
            case 'f' -> ElementType.FLOAT32;
            case 'd', 'F' -> ElementType.FLOAT64;
            default -> ElementType.UINT32;
        };
    }

    /** Whether it is a single byte, as a device's id is. */
    public boolean canBeId() {
        return size() == 1;
    }

    /** Whether {@code channel_names} counts it. */
    public boolean isNamed() {
        return code != 'T';
    }

    /** The value in the record that starts at the given index. */
    public long get(ByteBuffer records, int start) {
        int at = start + offset;
        return switch (code) {
            case 'u' -> (records.get(at + 2) << 16) | records.getChar(at);
            case 'U' -> ((records.get(at + 2) & 0xff) << 16) | records.getChar(at);
            case 'F' -> Double.doubleToRawLongBits(Float128.toDouble(records, at));
            default -> getBits(records, at, size());
        };
    }

    /** Copies its values out of {@code count} records, the first of which starts at {@code start}, into frames. */
    void decode(byte[] records, int start, int stride, byte[] frames, int framesStart, int frameBytes, int count) {
        if (size() == 3) {
            // 24-bit samples are common enough for a loop of their own. The fourth byte extends the sign.
            int sign = code == 'u' ? -1 : 0;
            for (int i = 0, from = start + offset, to = framesStart; i < count; i++, from += stride, to += frameBytes) {
                frames[to] = records[from];
                frames[to + 1] = records[from + 1];
                frames[to + 2] = records[from + 2];
                frames[to + 3] = (byte) ((records[from + 2] >> 7) & sign);
            }
            return;
        }
        ByteBuffer source = ByteBuffer.wrap(records).order(LITTLE_ENDIAN);
        ByteBuffer target = ByteBuffer.wrap(frames).order(LITTLE_ENDIAN);
        int size = type().size();
        for (int i = 0; i < count; i++) {
            putBits(target, framesStart + i * frameBytes, size, get(source, start + i * stride));
        }
    }

    /** Stores a value in the record that starts at the given index, and tells whether it fits. */
    public boolean put(ByteBuffer records, int start, long bits) {
        int at = start + offset;
        switch (code) {
            case 'u', 'U' -> {
                records.putShort(at, (short) bits).put(at + 2, (byte) (bits >> 16));
                return get(records, start) == bits;
            }
            case 'F' -> Float128.put(records, at, Double.longBitsToDouble(bits));
            default -> putBits(records, at, size(), bits);
        }
        return true;
    }

    /** The bits of a value of 1, 2, 4 or 8 bytes, with its sign extended. */
    public static long getBits(ByteBuffer bytes, int at, int size) {
        return switch (size) {
            case 1 -> bytes.get(at);
            case 2 -> bytes.getShort(at);
            case 4 -> bytes.getInt(at);
            default -> bytes.getLong(at);
        };
    }

    public static void putBits(ByteBuffer bytes, int at, int size, long bits) {
        switch (size) {
            case 1 -> bytes.put(at, (byte) bits);
            case 2 -> bytes.putShort(at, (short) bits);
            case 4 -> bytes.putInt(at, (int) bits);
            default -> bytes.putLong(at, bits);
        }
    }
}
