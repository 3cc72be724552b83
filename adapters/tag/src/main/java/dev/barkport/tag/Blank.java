package dev.barkport.tag;

import java.nio.ByteBuffer;

/** Recognizes unused card space, which reads as 0x00 or as 0xff. */
final class Blank {
    private Blank() {}

    static boolean is(byte value) {
        return value == 0 || value == -1;
    }

    static boolean is(ByteBuffer bytes, int at, int length) {
        return is(bytes.get(at)) && isFilled(bytes, at, length, bytes.get(at));
    }

    static boolean isFilled(ByteBuffer bytes, int at, int length, byte value) {
        for (int i = at; i < at + length; i++) {
            if (bytes.get(i) != value) {
                return false;
            }
        }
        return true;
    }
}
