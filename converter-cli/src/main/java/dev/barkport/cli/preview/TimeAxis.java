package dev.barkport.cli.preview;

import dev.barkport.cli.output.Amounts;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The span of seconds that the lanes of one entry share, cut into bins of one unit of the drawing each. */
record TimeAxis(double start, double stop) {
    static final int BINS = 800;

    /** Room for the captions, left of bin 0. */
    static final int MARGIN = 130;

    /** Whether a member is a dataset whose times are known in seconds. */
    static boolean canPlace(Node node) {
        if (node instanceof Sampled sampled) {
            return sampled.timebase().hertz() > 0
                    && Double.isFinite(sampled.seconds() + sampled.timebase().offsetIn(Timebase.SECONDS));
        }
        return node instanceof Events events && Double.isFinite(events.toSeconds(1));
    }

    static TimeAxis spanning(List<Dataset> datasets) throws IOException {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        for (Dataset dataset : datasets) {
            if (dataset instanceof Sampled sampled && sampled.samples().length() > 0) {
                times.accept(sampled.timebase().offsetIn(Timebase.SECONDS));
                times.accept(sampled.timebase().offsetIn(Timebase.SECONDS) + sampled.seconds());
            } else if (dataset instanceof Events events) {
                EventLane.forEachSpan(events, (batch, row, from, to) -> {
                    times.accept(from);
                    times.accept(to);
                });
            }
        }
        double start = times.getCount() == 0 ? 0 : times.getMin();
        return new TimeAxis(start, times.getMax() > start ? times.getMax() : start + Math.max(1, Math.abs(start)));
    }

    /** The position of a time in the drawing. */
    double x(double seconds) {
        return (seconds - start) / (stop - start) * BINS;
    }

    int bin(double seconds) {
        return (int) Math.max(0, Math.min(BINS - 1, x(seconds)));
    }

    /** About eight round times. */
    List<Double> ticks() {
        double rough = (stop - start) / 10;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        double first = Math.ceil(start / step);
        return IntStream.range(0, 12)
                .mapToObj(i -> (first + i) * step)
                .filter(time -> x(time) <= BINS + 0.01)
                .toList();
    }

    String svg() {
        StringBuilder labels = new StringBuilder(open(18));
        for (double tick : ticks()) {
            labels.append("<text class=\"tick\" y=\"13\" x=\"")
                    .append(Math.round(x(tick)))
                    .append("\">")
                    .append(Amounts.decimal(tick))
                    .append(" s</text>");
        }
        return labels.append("</svg>\n").toString();
    }

    /** The start tag of a drawing on this axis. */
    static String open(int height) {
        return "<svg viewBox=\"" + -MARGIN + " 0 " + (MARGIN + BINS + 30) + " " + height + "\">";
    }
}
