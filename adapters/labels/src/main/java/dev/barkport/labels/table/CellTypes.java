package dev.barkport.labels.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.labels.text.Decimals;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives a column of text the type that holds all of its cells: int64, float64 or text. */
final class CellTypes {
    private static final Pattern INTEGER = Pattern.compile("-?\\d+");

    /** An id such as 007 or +49 is text. */
    private static final Pattern IDENTIFIER = Pattern.compile("(\\+|-?0)\\d+");

    /** A float64 holds every integer of this many digits. */
    private static final int EXACT_DIGITS = 15;

    private static final Map<String, Double> INFINITIES =
            Map.of("inf", Double.POSITIVE_INFINITY, "-inf", Double.NEGATIVE_INFINITY);

    private CellTypes() {}

    /** The cells are gone through several times.  */
    static Cells infer(Supplier<Stream<String>> cells, Predicate<String> isNumber) {
        Supplier<Stream<String>> stripped = () -> cells.get().map(String::strip);
        if (stripped.get().allMatch(Decimals::isMissing)) {
            return text(cells.get());
        } else if (stripped.get().allMatch(CellTypes::isInt64)) {
            return Cells.of(stripped.get().mapToLong(Long::parseLong).toArray());
        } else if (stripped.get().allMatch(cell -> isFloat64(cell, isNumber))) {
            return Cells.of(stripped.get()
                    .mapToDouble(cell -> INFINITIES.getOrDefault(cell, Decimals.parse(cell)))
                    .toArray());
        }
        return text(cells.get());
    }

    static Cells text(Stream<String> cells) {
        Cells.Builder text = Cells.builder(DataType.Text.VARIABLE);
        cells.forEachOrdered(cell -> text.add(ByteBuffer.wrap(cell.getBytes(UTF_8))));
        return text.build();
    }

    private static boolean isInt64(String cell) {
        try {
            return Long.toString(Long.parseLong(cell)).equals(cell);
        } catch (NumberFormatException other) {
            return false;
        }
    }

    private static boolean isFloat64(String cell, Predicate<String> isNumber) {
        if (Decimals.isMissing(cell) || INFINITIES.containsKey(cell)) {
            return true;
        }
        boolean isLongInteger =
                cell.length() > EXACT_DIGITS && INTEGER.matcher(cell).matches();
        return isNumber.test(cell)
                && !isLongInteger
                && !IDENTIFIER.matcher(cell).matches();
    }
}
