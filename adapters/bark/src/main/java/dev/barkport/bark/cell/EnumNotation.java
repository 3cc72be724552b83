package dev.barkport.bark.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.DataType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;

/** The members of an enumeration by name, if all names are simple words, and anything else by its code. */
final class EnumNotation implements CellNotation {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_](?:[\\p{L}\\p{N}_ .+/-]*[\\p{L}\\p{N}_.+/-])?");

    /** Names are searched one by one for each cell, so a larger enumeration is written as codes. */
    private static final int MAX_NAMES = 1024;

    private final IntegerNotation numbers;
    private final byte[][] names;
    private final long[] codes;

    EnumNotation(DataType.Enumeration type) {
        boolean simple = type.members().size() <= MAX_NAMES
                && type.members().keySet().stream().allMatch(WORD.asMatchPredicate());
        Map<String, Long> members = simple ? type.members() : Map.of();
        numbers = new IntegerNotation(type.base());
        names = members.keySet().stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
        codes = members.values().stream().mapToLong(Long::longValue).toArray();
    }

    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        long code = numbers.type().getLong(values, at);
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] == code) {
                text.add(names[i], 0, names[i].length);
                return CellTraits.TEXT;
            }
        }
        return numbers.write(values, at, count, text);
    }

    @Override
    public int read(CellScanner cell, ByteSink values) {
        for (int i = 0; i < names.length; i++) {
            if (Arrays.equals(names[i], 0, names[i].length, cell.bytes, cell.from, cell.to)) {
                values.addLong(numbers.type(), codes[i]);
                return CellTraits.TEXT;
            }
        }
        return numbers.read(cell, values);
    }
}
