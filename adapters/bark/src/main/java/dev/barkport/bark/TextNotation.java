package dev.barkport.bark;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Text in a cell: quoted where CSV needs it, and by the table's {@link Style} made safe for spreadsheets and decoders. */
final class TextNotation implements Notation {
    private static final int ESCAPE_BYTES = 4;

    private final int width;
    private final Style style;
    private final ByteSink raw = new ByteSink(0);
    private final Cell scratch = new Cell();

    /**
     * What is done to all text of one table.
     *
     * @param guarded a formula has an apostrophe before it
     * @param escaped NUL and bytes that are not UTF-8 are written {@code \xHH}, as is a backslash that starts the like
     */
    record Style(boolean guarded, boolean escaped) {}

    /** For text that is padded with NUL to {@code width} bytes, or for any text if that is 0. */
    TextNotation(int width, Style style) {
        this.width = width;
        this.style = style;
    }

    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        int length = count;
        while (width > 0 && length > 0 && values.get(at + length - 1) == 0) {
            length--;
        }
        raw.clear();
        raw.add(values, at, length);
        if (style.escaped()) {
            escape(Arrays.copyOf(raw.array(), length));
        }
        int kinds = scratch.point(raw.array(), 0, raw.size()).kinds();
        addQuoted(raw.array(), raw.size(), style.guarded() && Kinds.any(kinds, Kinds.FORMULA), text);
        return kinds;
    }

    /** Semicolons and tabs are quoted too, since spreadsheets split at them in some countries. */
    static void addQuoted(byte[] bytes, int length, boolean guard, ByteSink text) {
        boolean quote = length > 0 && (bytes[0] == ' ' || bytes[length - 1] == ' ');
        for (int i = 0; i < length && !quote; i++) {
            byte b = bytes[i];
            quote = b == ',' || b == '"' || b == ';' || (b >= 0 && b < ' ');
        }
        text.addAscii(quote ? (guard ? "\"'" : "\"") : (guard ? "'" : ""));
        for (int i = 0; i < length; i++) {
            if (bytes[i] == '"') {
                text.add('"');
            }
            text.add(bytes[i]);
        }
        text.addAscii(quote ? "\"" : "");
    }

    private void escape(byte[] bytes) {
        raw.clear();
        for (int at = 0; at < bytes.length; ) {
            int length = characterLength(bytes, at, bytes.length);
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
    public int read(Cell cell, ByteSink values) {
        int kinds = cell.kinds();
        int before = values.size();
        boolean guard = style.guarded() && Kinds.any(kinds, Kinds.FORMULA) && cell.bytes[cell.from] == '\'';
        int at = guard ? cell.from + 1 : cell.from;
        while (style.escaped() && at < cell.to) {
            boolean escape = isEscape(cell.bytes, at, cell.to);
            values.add(escape ? hexAt(cell.bytes, at + 2) : cell.bytes[at]);
            at += escape ? ESCAPE_BYTES : 1;
        }
        values.add(cell.bytes, at, cell.to);
        int length = values.size() - before;
        values.addZeros(Math.max(0, width - length));
        return width > 0 && length > width ? Kinds.MISFIT : kinds;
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

    /** The {@link Kinds} that tell how text is encoded. */
    static int encodingKinds(byte[] bytes, int from, int to) {
        int kinds = 0;
        for (int at = from; at < to; ) {
            int length = characterLength(bytes, at, to);
            kinds |= length == 0 ? Kinds.NOT_UTF_8 : length > 1 ? Kinds.UTF_8_SEQUENCE : bytes[at] == 0 ? Kinds.NUL : 0;
            at += Math.max(1, length);
        }
        return kinds;
    }

    /** The bytes of the UTF-8 character at an index, or 0 if there is none. */
    private static int characterLength(byte[] bytes, int at, int end) {
        int lead = bytes[at] & 0xff;
        if (lead < 0x80) {
            return 1;
        }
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
        int shortest = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
        return length == shortest && code <= Character.MAX_CODE_POINT && (code < 0xd800 || code > 0xdfff) ? length : 0;
    }
}
