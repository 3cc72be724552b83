package dev.barkport.tag;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a format string such as {@code T3B8u} says of the bytes of a sample or of a buffer's header.
 *
 * @param time the offset of the first {@code T}, or -1
 * @param values every other field but padding
 */
record Layout(int size, int time, List<Field> values, List<Padding> padding) {
    /** Consecutive bytes that hold nothing. */
    record Padding(int offset, int size) {}

    /** Throws {@link IllegalArgumentException}, with a message for the user, if the format is malformed. */
    static Layout parse(String format) {
        List<Field> values = new ArrayList<>();
        List<Padding> padding = new ArrayList<>();
        int size = 0;
        int time = -1;
        Matcher item =
                Pattern.compile("(?s)(\\d{0,8}+)(\\S)").matcher(format.strip().replaceFirst("^[<=]", ""));
        while (item.find()) {
            int count = item.group(1).isEmpty() ? 1 : Integer.parseInt(item.group(1));
            int width = item.group(2).length() == 1 ? Field.sizeOf(item.group(2).charAt(0)) : 0;
            if (width == 0 && !item.group(2).matches("\\d")) {
                throw new IllegalArgumentException("'" + item.group(2) + "' is not a format character");
            } else if (width == 0 || size + (long) count * width > Device.MAX_BUFFER_BYTES) {
                throw new IllegalArgumentException(
                        "the count in '" + item.group() + "' is too large or counts nothing");
            }
            char code = item.group(2).charAt(0);
            if (code == 'X' || code == 'x') {
                pad(padding, size, count);
            } else if (values.size() + padding.size() + count > Header.MAX_CHANNELS + 1) {
                throw new IllegalArgumentException("it has more than " + Header.MAX_CHANNELS + " fields");
            } else {
                for (int i = 0; i < count; i++) {
                    if (code == 'T' && time < 0) {
                        time = size;
                    } else {
                        values.add(new Field(code, size + i * width));
                    }
                }
            }
            size += count * width;
        }
        return new Layout(size, time, values, padding);
    }

    private static void pad(List<Padding> padding, int offset, int size) {
        Padding last = padding.isEmpty() ? null : padding.get(padding.size() - 1);
        if (last != null && last.offset() + last.size() == offset) {
            padding.set(padding.size() - 1, new Padding(last.offset(), last.size() + size));
        } else {
            padding.add(new Padding(offset, size));
        }
    }

    boolean isTimed() {
        return time >= 0;
    }

    /** Whether the padding of the record at this index is null, as far as it lies before {@code limit}. */
    boolean isPaddedWithNull(ByteBuffer bytes, int at, int limit) {
        for (int i = 0; i < padding.size(); i++) {
            int start = at + padding.get(i).offset();
            if (!Blank.isFilled(bytes, start, Math.min(padding.get(i).size(), limit - start), (byte) 0)) {
                return false;
            }
        }
        return true;
    }
}
