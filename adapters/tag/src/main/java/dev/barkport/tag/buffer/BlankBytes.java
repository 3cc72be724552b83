package dev.barkport.tag.buffer;

import java.nio.ByteBuffer;

/** Recognizes unused card space, which reads as 0x00 or as 0xff. */
public final class BlankBytes {
    private BlankBytes() {}

    public static boolean isBlank(byte value) {
        return value == 0 || value == -1;
    }

    /** Whether the bytes are all 0x00 or all 0xff. */
    public static boolean isBlank(ByteBuffer bytes, int at, int length) {
        return isBlank(bytes.get(at)) && isFilled(bytes, at, length, bytes.get(at));
    }

    public static boolean isNull(ByteBuffer bytes, int at, int length) {
        return isFilled(bytes, at, length, (byte) 0);
    }

    private static boolean isFilled(ByteBuffer bytes, int at, int length, byte value) {
        for (int i = at; i < at + length; i++) {
            if (bytes.get(i) != value) {
                return false;
            }
        }
        return true;
    }
}
