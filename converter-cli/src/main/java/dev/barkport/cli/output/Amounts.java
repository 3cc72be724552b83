package dev.barkport.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Numbers as people read them, the same in every locale. */
public final class Amounts {
    private static final List<String> BYTE_UNITS = List.of("B", "kB", "MB", "GB", "TB", "PB", "EB");

    private Amounts() {}

    public static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /** Three significant digits. */
    public static String bytes(long bytes) {
        BigDecimal rounded = new BigDecimal(bytes, new MathContext(3));
        int unit = (rounded.toBigInteger().toString().length() - 1) / 3;
        return rounded.movePointLeft(3 * unit).stripTrailingZeros().toPlainString() + " " + BYTE_UNITS.get(unit);
    }

    /** How many files there are, and their total size: {@code 3 files (2.1 GB)}. */
    static String files(Map<Path, Long> sizes) {
        return count(sizes.size(), "file", "files") + " (" + bytes(sum(sizes)) + ")";
    }

    static long sum(Map<Path, Long> sizes) {
        return sizes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** At most ten significant digits, with no exponent. */
    public static String decimal(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** {@code 1:05} or {@code 2:01:05}. */
    static String clock(long seconds) {
        return seconds < 3600
                ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
