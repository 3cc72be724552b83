package dev.barkport.cli.preview;

import java.util.List;
import java.util.stream.IntStream;

/** Chooses the numbers to write along an axis. */
final class AxisTicks {
    /** The part of a step by which rounding may have moved the last tick beyond the axis. */
    private static final double TOLERANCE = 1e-4;

    private AxisTicks() {}

    /** The multiples of 1, 2 or 5 times a power of ten that cut a range into at most {@code maxSteps}. */
    static List<Double> between(double start, double stop, int maxSteps) {
        double rough = (stop - start) / maxSteps;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        double first = Math.ceil(start / step);
        return IntStream.rangeClosed(0, maxSteps)
                .mapToObj(i -> (first + i) * step)
                .filter(tick -> tick <= stop + TOLERANCE * step)
                .toList();
    }
}
