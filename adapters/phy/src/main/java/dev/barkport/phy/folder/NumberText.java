package dev.barkport.phy.folder;

import dev.barkport.model.Value;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as Python and MATLAB print them. Digits with a leading zero are a name, not a number. */
final class NumberText {
    private static final Pattern INTEGER = Pattern.compile("-?(0|[1-9]\\d{0,99})");
    private static final Pattern REAL = Pattern.compile("-?((0|[1-9]\\d*+)(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");

    private NumberText() {}

    static Value.@Nullable Numeric parse(String text) {
        if (INTEGER.matcher(text).matches()) {
            return new Value.Int(new BigInteger(text));
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan" -> Value.of(Double.NaN);
            case "inf", "infinity" -> Value.of(Double.POSITIVE_INFINITY);
            case "-inf", "-infinity" -> Value.of(Double.NEGATIVE_INFINITY);
            default -> REAL.matcher(text).matches() ? Value.of(Double.parseDouble(text)) : null;
        };
    }
}
