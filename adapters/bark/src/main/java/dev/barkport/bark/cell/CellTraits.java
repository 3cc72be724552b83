package dev.barkport.bark.cell;

/** What a cell looks like, as bits, so that those of a column can be gathered with {@code |} to give its type. */
public final class CellTraits {
    public static final int EMPTY = 1;
    public static final int INTEGER = 1 << 1;
    public static final int NEGATIVE = 1 << 2;

    /** An integer that only uint64 holds. */
    public static final int ONLY_UINT64 = 1 << 3;

    /** An integer that float64 would round. */
    public static final int BEYOND_DOUBLE = 1 << 4;

    /** A number with a leading zero, such as {@code 007}, which is more likely a label. */
    public static final int ZERO_PADDED = 1 << 5;

    /** A real number with no decimal mark, such as {@code 1e5}. */
    static final int EXPONENT = 1 << 6;

    public static final int POINT = 1 << 7;
    public static final int COMMA = 1 << 8;

    /** Like {@code 1.234}, where the point might set off thousands. */
    public static final int GROUPING_POINT = 1 << 9;

    /** Like {@code 1,234}. */
    public static final int GROUPING_COMMA = 1 << 10;

    public static final int NOT_FINITE = 1 << 11;

    /** A word for a missing number, such as {@code NA}. */
    public static final int MISSING_WORD = 1 << 12;

    public static final int BOOLEAN = 1 << 13;
    public static final int TEXT = 1 << 14;

    /** A spreadsheet would run it, or would once its leading apostrophes are gone. */
    public static final int FORMULA = 1 << 15;

    public static final int NOT_UTF_8 = 1 << 16;
    public static final int NUL = 1 << 17;

    /** It holds a character of several bytes that is sound UTF-8. */
    public static final int UTF_8_SEQUENCE = 1 << 18;

    /** The type that was asked for cannot hold it exactly. */
    public static final int DOES_NOT_FIT = 1 << 19;

    /** A value in a spelling that would not be written back, such as {@code +5}, {@code -0} or {@code TRUE}. */
    public static final int UNUSUAL_SPELLING = 1 << 20;

    /** How many of the bits above there are. */
    public static final int COUNT = 21;

    public static final int ANY_POINT = POINT | GROUPING_POINT;
    public static final int ANY_COMMA = COMMA | GROUPING_COMMA;
    public static final int REALS = EXPONENT | ANY_POINT | ANY_COMMA;
    public static final int NUMBERS = INTEGER | REALS;

    private CellTraits() {}

    public static boolean hasAny(int traits, int wanted) {
        return (traits & wanted) != 0;
    }
}
