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

/** The span of seconds that the lanes of one entry share, cut into bins of one unit of the drawing each. */
record TimeAxis(double start, double stop) {
    static final int BINS = 800;

    private static final int MAX_TICK_STEPS = 10;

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
                EventMarks.forEachSpan(events, (batch, row, from, to) -> {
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

    List<Double> ticks() {
        return AxisTicks.between(start, stop, MAX_TICK_STEPS);
    }

    /** The CSS that gives an element the place of a span of time. */
    String place(double from, double to) {
        return "left:" + Html.percent(x(from) / BINS) + ";width:" + Html.percent((x(to) - x(from)) / BINS);
    }

    /** The row of numbers that goes below lanes. */
    String html() {
        StringBuilder labels = new StringBuilder("<div class=\"times\">");
        for (double tick : ticks()) {
            labels.append("<span style=\"left:")
                    .append(Html.percent(x(tick) / BINS))
                    .append("\">")
                    .append(Amounts.decimal(tick))
                    .append(" s</span>");
        }
        return labels.append("</div>\n").toString();
    }

    /** An SVG path whose x is in bins, stretched over the element that holds it. */
    static String drawing(String style, int height, CharSequence path) {
        return path.isEmpty()
                ? ""
                : "<svg viewBox=\"0 0 " + BINS + " " + height + "\" preserveAspectRatio=\"none\"><path class=\"" + style
                        + "\" d=\"" + path + "\"/></svg>";
    }
}
