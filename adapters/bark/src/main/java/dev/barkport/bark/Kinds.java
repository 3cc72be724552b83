package dev.barkport.bark;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Timebase;

/** What a cell looks like, as bits, so that those of a column can be gathered with {@code |} to give its type. */
final class Kinds {
    static final int EMPTY = 1;
    static final int INTEGER = 1 << 1;
    static final int NEGATIVE = 1 << 2;

    /** An integer that only uint64 holds. */
    static final int UNSIGNED = 1 << 3;

    /** An integer that float64 would round. */
    static final int WIDE = 1 << 4;

    /** A number with a leading zero, such as {@code 007}, which is more likely a label. */
    static final int ZERO_PADDED = 1 << 5;

    static final int EXPONENT = 1 << 6;
    static final int POINT = 1 << 7;
    static final int COMMA = 1 << 8;

    /** Like {@code 1.234}, where the point might set off thousands. */
    static final int GROUPING_POINT = 1 << 9;

    static final int GROUPING_COMMA = 1 << 10;
    static final int NOT_FINITE = 1 << 11;

    /** A word for a missing number, such as {@code NA}. */
    static final int MISSING = 1 << 12;

    static final int BOOLEAN = 1 << 13;
    static final int TEXT = 1 << 14;

    /** A spreadsheet would run it, or would once its leading apostrophes are gone. */
    static final int FORMULA = 1 << 15;

    static final int NOT_UTF_8 = 1 << 16;
    static final int NUL = 1 << 17;

    /** It holds a character of several bytes that is sound UTF-8. */
    static final int UTF_8_SEQUENCE = 1 << 18;

    /** The type that was asked for cannot hold it exactly. */
    static final int MISFIT = 1 << 19;

    /** A value in a spelling that would not be written back, such as {@code +5}, {@code -0} or {@code TRUE}. */
    static final int DRESSED = 1 << 20;

    static final int COUNT = 21;
    static final int POINTS = POINT | GROUPING_POINT;
    static final int COMMAS = COMMA | GROUPING_COMMA;
    static final int REALS = EXPONENT | POINTS | COMMAS;
    static final int NUMBERS = INTEGER | REALS;

    private Kinds() {}

    static boolean any(int kinds, int wanted) {
        return (kinds & wanted) != 0;
    }

    /** Whether a column is known to hold numbers, so that doubtful cells count as numbers too. */
    static boolean isQuantity(String name, String units) {
        return !units.isEmpty() || TableKeys.isTime(name);
    }

    /** The type of a column that has no hint: as pandas has it, except that no label is altered and no integer rounded. */
    static DataType infer(int kinds, String name, String units, boolean decimalComma) {
        boolean quantity = isQuantity(name, units);
        boolean label = name.equals(TableKeys.LABEL);
        if (kinds == BOOLEAN || (kinds == (BOOLEAN | DRESSED) && !label)) {
            return ElementType.BOOL;
        } else if (any(kinds, TEXT | BOOLEAN)
                || (any(kinds, ZERO_PADDED) && !quantity)
                || (any(kinds, DRESSED) && !any(kinds, REALS) && !quantity)
                || (any(kinds, COMMAS) && !quantity && !decimalComma)) {
            return DataType.Text.VARIABLE;
        } else if (any(kinds, INTEGER) && !any(kinds, EMPTY | REALS | NOT_FINITE | MISSING)) {
            DataType large = any(kinds, NEGATIVE) ? DataType.Text.VARIABLE : ElementType.UINT64;
            return any(kinds, UNSIGNED) ? large : ElementType.INT64;
        } else if (kinds == 0 && units.equals(Timebase.SAMPLES)) {
            return ElementType.INT64;
        }
        boolean numbers = !label && any(kinds, any(kinds, MISSING) ? REALS : NUMBERS);
        return (quantity || numbers) && !any(kinds, WIDE) ? ElementType.FLOAT64 : DataType.Text.VARIABLE;
    }
}
