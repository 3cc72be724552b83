package dev.barkport.tag.buffer;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the values lie in a record, which is a sample or the header of a buffer. It is parsed from a format string such
 * as {@code T3B8u}; see "Data Format" in the specification.
 *
 * @param timeOffset the offset of the first {@code T}, or -1
 * @param values every other field but padding
 */
public record RecordLayout(int size, int timeOffset, List<RecordField> values, List<Padding> padding) {
    /** Far more than any tag has, and little enough that a mistyped header cannot exhaust the memory. */
    public static final int MAX_BUFFER_BYTES = 16 << 20;

    /** Of one record, and of all devices together, for the same reason. */
    public static final int MAX_CHANNELS = 65_536;

    /** A format character after an optional count, which older headers use. Eight digits cannot overflow an int. */
    private static final Pattern ITEM = Pattern.compile("(?s)(\\d{0,8}+)(\\S)");

    /** Consecutive bytes that hold nothing. */
    public record Padding(int offset, int size) {}

    /** Throws {@link IllegalArgumentException}, with a message for the user, if the format is malformed. */
    public static RecordLayout parse(String format) {
        List<RecordField> values = new ArrayList<>();
        List<Padding> padding = new ArrayList<>();
        int size = 0;
        int time = -1;
        // Records are always little-endian, so Python's marks for that say nothing new.
        Matcher item = ITEM.matcher(format.strip().replaceFirst("^[<=]", ""));
        while (item.find()) {
            int count = item.group(1).isEmpty() ? 1 : Integer.parseInt(item.group(1));
            int width = item.group(2).length() == 1
                    ? RecordField.sizeOf(item.group(2).charAt(0))
                    : 0;
            if (width == 0 && !item.group(2).matches("\\d")) {
                throw new IllegalArgumentException("'" + item.group(2) + "' is not a format character");
            } else if (width == 0 || size + (long) count * width > MAX_BUFFER_BYTES) {
                throw new IllegalArgumentException(
                        "the count in '" + item.group() + "' is too large or counts nothing");
            }
            char code = item.group(2).charAt(0);
            if (code == 'X' || code == 'x') {
                addPadding(padding, size, count);
            } else if (values.size() + padding.size() + count > MAX_CHANNELS + 1) {
                throw new IllegalArgumentException("it has more than " + MAX_CHANNELS + " fields");
            } else {
                for (int i = 0; i < count; i++) {
                    if (code == 'T' && time < 0) {
                        time = size;
                    } else {
                        values.add(new RecordField(code, size + i * width));
                    }
                }
            }
            size += count * width;
        }
        return new RecordLayout(size, time, values, padding);
    }

    /** Adds padding, joined to any that ends where it begins. */
    private static void addPadding(List<Padding> padding, int offset, int size) {
        Padding last = padding.isEmpty() ? null : padding.get(padding.size() - 1);
        if (last != null && last.offset() + last.size() == offset) {
            padding.set(padding.size() - 1, new Padding(last.offset(), last.size() + size));
        } else {
            padding.add(new Padding(offset, size));
        }
    }

    public boolean isTimed() {
        return timeOffset >= 0;
    }

    /** Whether the padding of the record at this index is null, as far as it lies before {@code limit}. */
    public boolean isPaddedWithNull(ByteBuffer bytes, int at, int limit) {
        for (int i = 0; i < padding.size(); i++) {
            int start = at + padding.get(i).offset();
            if (!BlankBytes.isNull(bytes, start, Math.min(padding.get(i).size(), limit - start))) {
                return false;
            }
        }
        return true;
    }
}
