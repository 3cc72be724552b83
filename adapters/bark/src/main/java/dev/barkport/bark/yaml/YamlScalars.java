package dev.barkport.bark.yaml;

import dev.barkport.common.Values;
import dev.barkport.model.Value;
import java.math.BigInteger;
import java.time.YearMonth;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an unquoted scalar means. That is what it means to PyYAML, which follows YAML 1.1, except for the forms that turn
 * an id or a time of day into an unrelated number: {@code 0123}, {@code 12:30} and {@code 2017_02} stay text.
 */
public final class YamlScalars {
    /** Python refuses to parse an integer of more digits, and doing so takes quadratic time. */
    private static final int MAX_NUMBER_CHARS = 4300;

    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern INTEGER = Pattern.compile("[-+]?(?:0|[1-9][0-9]*)");
    private static final Pattern HEXADECIMAL = Pattern.compile("0x[0-9a-fA-F]+");
    private static final Pattern REAL = Pattern.compile("(?:[-+]?[0-9]+\\.[0-9]*|\\.[0-9]+)(?:[eE][-+][0-9]+)?");
    private static final Pattern ANY_DECIMAL =
            Pattern.compile("[-+]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?");
    private static final Pattern DATE = Pattern.compile("(\\d{4})-(?:(\\d\\d)-(\\d\\d)|(\\d\\d?)-(\\d\\d?)(?:[Tt]| +)"
            + "(?:[01]?\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d*)?(?: *(?:Z|[-+](?:[01]?\\d|2[0-3])(?::[0-5]\\d)?))?)");

    private YamlScalars() {}

    static Value resolve(String text) {
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> Value.Null.INSTANCE;
            case "true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON" -> Value.of(true);
            case "false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF" -> Value.of(false);
            case ".nan", ".NaN", ".NAN" -> Value.of(Double.NaN);
            case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Value.of(Double.POSITIVE_INFINITY);
            case "-.inf", "-.Inf", "-.INF" -> Value.of(Double.NEGATIVE_INFINITY);
            // Digits, signs and the point all sort at or before '9'.
            default -> text.charAt(0) > '9' || text.length() > MAX_NUMBER_CHARS ? Value.of(text) : numberOrDate(text);
        };
    }

    private static Value numberOrDate(String text) {
        if (INTEGER.matcher(text).matches()) {
            return new Value.Int(new BigInteger(text));
        } else if (REAL.matcher(text).matches()) {
            return Value.of(Double.parseDouble(text));
        } else if (HEXADECIMAL.matcher(text).matches()) {
            return new Value.Int(new BigInteger(text.substring(2), 16));
        }
        return isDate(text) ? new Value.Date(text) : Value.of(text);
    }

    /** Whether this is a uuid in its usual form of 36 characters. */
    public static boolean isUuid(String text) {
        return UUID_TEXT.matcher(text).matches();
    }

    /** Whether PyYAML makes a date of this; it fails on one that is not in the calendar. */
    static boolean isDate(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return false;
        }
        // A date alone has its month in group 2, and one with a time in group 4.
        int monthGroup = date.group(2) == null ? 4 : 2;
        int year = Integer.parseInt(date.group(1));
        int month = Integer.parseInt(date.group(monthGroup));
        int day = Integer.parseInt(date.group(monthGroup + 1));
        return year > 0
                && month >= 1
                && month <= 12
                && YearMonth.of(year, month).isValidDay(day);
    }

    /** For a place where only a number makes sense: text such as {@code 3e4} as that number, and else the value. */
    public static Value asNumber(Value value) {
        String text = Values.text(value, "").strip().replace("_", "");
        if (text.isEmpty()
                || text.length() > MAX_NUMBER_CHARS
                || !ANY_DECIMAL.matcher(text).matches()) {
            return value;
        }
        return INTEGER.matcher(text).matches()
                ? new Value.Int(new BigInteger(text))
                : Value.of(Double.parseDouble(text));
    }
}
