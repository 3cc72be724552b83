package dev.barkport.labels.text;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.util.regex.Pattern;

/** Reads the times of one file, which must agree on their decimal mark. */
public final class TimeParser {
    /** In such a number the comma may as well separate thousands. */
    private static final Pattern GROUPED = Pattern.compile("\\s*-?[1-9]\\d{0,2},\\d{3}\\s*");

    private final String file;
    private boolean hasPoint;
    private boolean hasComma;
    private boolean isCommaDecimal;

    public TimeParser(String file) {
        this.file = file;
    }

    public double parse(String text, long line) throws BarkportException {
        double time = Decimals.parse(text);
        if (!Double.isFinite(time)) {
            throw LabelText.fault(
                    file + ":" + line,
                    text.isBlank() ? "a time is missing" : LabelText.quote(text) + " is not a time",
                    "write a plain number there, such as 61.25");
        }
        hasPoint |= text.contains(".");
        if (text.contains(",")) {
            hasComma = true;
            isCommaDecimal |= !GROUPED.matcher(text).matches();
        }
        if (hasPoint && hasComma) {
            throw LabelText.fault(
                    file + ":" + line,
                    LabelText.quote(text) + " has another decimal mark than the times before it",
                    "use either points or commas, and do not separate thousands");
        }
        return time;
    }

    /** Whether another cell is a finite number, with the decimal mark that the times have. */
    public boolean isNumber(String text) {
        return Double.isFinite(Decimals.parse(text)) && !text.contains(hasComma ? "." : ",");
    }

    /** Whether all times so far were written as whole numbers. */
    public boolean hasOnlyIntegers() {
        return !hasPoint && !hasComma;
    }

    public void report(Context context) {
        if (hasComma && !isCommaDecimal) {
            context.warn(
                    "assumed-decimal-comma",
                    file,
                    "the commas in its times are read as decimal marks; if they separate thousands, remove them");
        }
    }

    /** Warns of an interval that stops before it starts. */
    public static void reportReversed(String place, Context context) {
        context.warn("reversed-interval", place, "this label stops before it starts, and is kept so");
    }
}
