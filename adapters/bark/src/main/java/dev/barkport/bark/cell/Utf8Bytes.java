package dev.barkport.bark.cell;

/** Checks bytes against UTF-8, as RFC 3629 defines it in section 3, without decoding them into strings. */
public final class Utf8Bytes {
    private Utf8Bytes() {}

    /** The {@link CellTraits} that tell how text is encoded. */
    public static int encodingTraits(byte[] bytes, int from, int to) {
        int traits = 0;
        for (int at = from; at < to; ) {
            int length = characterLength(bytes, at, to);
            if (length == 0) {
                traits |= CellTraits.NOT_UTF_8;
            } else if (length > 1) {
                traits |= CellTraits.UTF_8_SEQUENCE;
            } else if (bytes[at] == 0) {
                traits |= CellTraits.NUL;
            }
            at += Math.max(1, length);
        }
        return traits;
    }

    /** The bytes of the UTF-8 character at an index, or 0 if there is none. */
    static int characterLength(byte[] bytes, int at, int end) {
        int lead = bytes[at] & 0xff;
        if (lead < 0x80) {
            return 1;
        }
        // The first byte has as many leading ones as the character has bytes.
        int length = Integer.numberOfLeadingZeros(~lead << 24);
        if (lead < 0xc2 || length > 4 || length > end - at) {
            return 0;
        }
        int code = lead & (0x7f >> length);
        for (int i = 1; i < length; i++) {
            if ((bytes[at + i] & 0xc0) != 0x80) {
                return 0;
            }
            code = code << 6 | (bytes[at + i] & 0x3f);
        }
        boolean surrogate = code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
        return length == shortestLength(code) && code <= Character.MAX_CODE_POINT && !surrogate ? length : 0;
    }

    private static int shortestLength(int codeBeyondAscii) {
        if (codeBeyondAscii < 0x800) {
            return 2;
        }
        return codeBeyondAscii < 0x10000 ? 3 : 4;
    }
}
