package dev.barkport.cli.preview;

import dev.barkport.cli.output.InfoTree;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The drawing of an event dataset: a box with a label for each event while there are few enough to tell apart, and else a
 * mark on each bin that holds any.
 *
 * @param html fills a strip of {@link #HEIGHT}
 * @param boxes how many of them it holds
 * @param boundaries an SVG path of height 1, with a line where each box starts and stops
 * @param annotates whether there are events with labels or durations, unlike spikes
 */
record EventMarks(String html, int boxes, String boundaries, boolean annotates) {
    static final int HEIGHT = 26;

    /** More boxes than this would be only a few pixels wide each. */
    private static final int MAX_BOXES = 150;

    /** A point beyond this bin has its label on its left, so that it stays on the page. */
    private static final int LAST_ROOM_FOR_LABEL = TimeAxis.BINS * 9 / 10;

    /** Receives one event, with its times in seconds; they are equal for a point. */
    @FunctionalInterface
    interface SpanConsumer {
        void accept(List<Cells> batch, int row, double start, double stop);
    }

    /** Passes over events whose start is not finite. */
    static void forEachSpan(Events events, SpanConsumer consumer) throws IOException {
        Table table = events.table();
        int starts = table.indexOf(Events.START);
        int stops = table.indexOf(Events.STOP);
        boolean intervals = stops >= 0 && table.columns().get(stops).type() instanceof ElementType;
        double startsPerSecond = events.perSecond(Events.START);
        double stopsPerSecond = intervals ? events.perSecond(Events.STOP) : startsPerSecond;
        double offset = events.toSeconds(0);
        table.forEachBatch((first, batch) -> {
            for (int row = 0; row < batch.get(starts).length(); row++) {
                double start = batch.get(starts).getDouble(row) / startsPerSecond + offset;
                double stop = intervals ? batch.get(stops).getDouble(row) / stopsPerSecond + offset : start;
                if (Double.isFinite(start)) {
                    consumer.accept(batch, row, start, Double.isFinite(stop) ? Math.max(start, stop) : start);
                }
            }
        });
    }

    /** Draws no boxes if that would take more than {@code boxesLeft}. */
    static EventMarks of(Events events, TimeAxis axis, int boxesLeft) throws IOException {
        Table table = events.table();
        int labels = labelColumn(table.columns());
        boolean annotates = table.length() > 0 && (labels >= 0 || table.indexOf(Events.STOP) >= 0);
        if (!annotates || table.length() > Math.min(MAX_BOXES, boxesLeft)) {
            return new EventMarks(coveredBins(events, axis), 0, "", annotates);
        }
        StringBuilder boxes = new StringBuilder();
        BitSet boundaries = new BitSet();
        forEachSpan(events, (batch, row, start, stop) -> {
            String label = labels < 0
                    ? ""
                    : Html.escape(InfoTree.shortened(batch.get(labels).getText(row)));
            boxes.append(box(axis, start, stop, label));
            boundaries.set((int) Math.round(axis.x(start)));
            boundaries.set((int) Math.round(axis.x(stop)));
        });
        String lines = boundaries.stream().mapToObj(x -> "M" + x + " 0v1").collect(Collectors.joining());
        return new EventMarks(boxes.toString(), (int) table.length(), lines, true);
    }

    /** Shows as much of the label as fits; pointing at it shows the rest. */
    private static String box(TimeAxis axis, double start, double stop, String label) {
        String style = stop > start ? "interval" : axis.x(start) < LAST_ROOM_FOR_LABEL ? "point" : "point last";
        return "<span class=\"" + style + "\" style=\"" + axis.place(start, stop) + "\" title=\"" + label + "\">"
                + label + "</span>";
    }

    private static int labelColumn(List<Column> columns) {
        return IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).type() instanceof DataType.Text
                        || columns.get(i).type() instanceof DataType.Enumeration
                        || columns.get(i).name().equals("name"))
                .findFirst()
                .orElse(-1);
    }

    private static String coveredBins(Events events, TimeAxis axis) throws IOException {
        BitSet covered = new BitSet();
        forEachSpan(events, (batch, row, start, stop) -> covered.set(axis.bin(start), axis.bin(stop) + 1));
        StringBuilder path = new StringBuilder();
        for (int bin = covered.nextSetBit(0); bin >= 0; bin = covered.nextSetBit(covered.nextClearBit(bin))) {
            path.append('M')
                    .append(bin)
                    .append(" 4v18h")
                    .append(covered.nextClearBit(bin) - bin)
                    .append("V4z");
        }
        return TimeAxis.drawing("events", HEIGHT, path);
    }

    PreviewLane lane(String caption) {
        return new PreviewLane(caption, "", HEIGHT, html);
    }
}
