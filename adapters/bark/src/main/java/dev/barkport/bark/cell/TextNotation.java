package dev.barkport.bark.cell;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Text, made safe for spreadsheets and decoders as the table's {@link TextEscaping} says. */
final class TextNotation implements CellNotation {
    private static final int ESCAPE_BYTES = "\\xHH".length();

    private final int width;
    private final TextEscaping escaping;
    private final ByteSink raw = new ByteSink(0);
    private final CellScanner scratch = new CellScanner();

    /** For text that is padded with NUL to {@code width} bytes, or for any text if that is 0. */
    TextNotation(int width, TextEscaping escaping) {
        this.width = width;
        this.escaping = escaping;
    }

    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        int length = count;
        while (width > 0 && length > 0 && values.get(at + length - 1) == 0) {
            length--;
        }
        raw.clear();
        raw.add(values, at, length);
        if (escaping.escaped()) {
            escape(Arrays.copyOf(raw.array(), length));
        }
        int traits = scratch.pointAt(raw.array(), 0, raw.size()).traits();
        if (escaping.guarded() && CellTraits.hasAny(traits, CellTraits.FORMULA)) {
            text.add('\'');
        }
        text.add(raw.array(), 0, raw.size());
        return traits;
    }

    private void escape(byte[] bytes) {
        raw.clear();
        for (int at = 0; at < bytes.length; ) {
            int length = Utf8Bytes.characterLength(bytes, at, bytes.length);
            if (length == 0 || bytes[at] == 0 || isEscape(bytes, at, bytes.length)) {
                raw.addAscii("\\x");
                addHex(bytes[at++], raw);
            } else {
                raw.add(bytes, at, at + length);
                at += length;
            }
        }
    }

    @Override
    public int read(CellScanner cell, ByteSink values) {
        int traits = cell.traits();
        int before = values.size();
        boolean guard =
                escaping.guarded() && CellTraits.hasAny(traits, CellTraits.FORMULA) && cell.bytes[cell.from] == '\'';
        int at = guard ? cell.from + 1 : cell.from;
        while (escaping.escaped() && at < cell.to) {
            boolean escape = isEscape(cell.bytes, at, cell.to);
            values.add(escape ? hexAt(cell.bytes, at + 2) : cell.bytes[at]);
            at += escape ? ESCAPE_BYTES : 1;
        }
        values.add(cell.bytes, at, cell.to);
        int length = values.size() - before;
        values.addZeros(Math.max(0, width - length));
        return width > 0 && length > width ? CellTraits.DOES_NOT_FIT : traits;
    }

    private static boolean isEscape(byte[] bytes, int at, int end) {
        return bytes[at] == '\\' && end - at >= ESCAPE_BYTES && bytes[at + 1] == 'x' && hexAt(bytes, at + 2) >= 0;
    }

    /** The byte that two hexadecimal digits spell, or a negative number. */
    static int hexAt(byte[] bytes, int at) {
        return Character.digit(bytes[at], 16) << 4 | Character.digit(bytes[at + 1], 16);
    }

    static void addHex(byte value, ByteSink text) {
        text.add(Character.forDigit((value >> 4) & 0xf, 16));
        text.add(Character.forDigit(value & 0xf, 16));
    }
}
