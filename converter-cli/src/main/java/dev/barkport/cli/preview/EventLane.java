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
import java.util.Locale;
import java.util.stream.IntStream;

/** Draws events: points as ticks, and intervals as boxes with their labels while there are few enough to tell apart. */
final class EventLane {

    /** More boxes than this would be only a few units wide each. */
    private static final int MAX_BOXES = 150;

    private static final int HEIGHT = 26;

    /** The mean width of a letter in the page's font, in units of the drawing. */
    private static final double LETTER_WIDTH = 6.5;

    /** A point has no box to bound its label. */
    private static final int POINT_LABEL_LETTERS = 12;

    private EventLane() {}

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

    static PreviewLane of(Events events, TimeAxis axis) throws IOException {
        List<Column> columns = events.table().columns();
        int labels = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).type() instanceof DataType.Text
                        || columns.get(i).type() instanceof DataType.Enumeration
                        || columns.get(i).name().equals("name"))
                .findFirst()
                .orElse(-1);
        boolean few = events.table().length() <= MAX_BOXES;
        StringBuilder shapes = new StringBuilder();
        BitSet covered = new BitSet();
        forEachSpan(events, (batch, row, start, stop) -> {
            if (few && (stop > start || labels >= 0)) {
                shapes.append(box(
                        axis.x(start),
                        axis.x(stop),
                        labels < 0 ? "" : InfoTree.shortened(batch.get(labels).getText(row))));
            } else {
                covered.set(axis.bin(start), axis.bin(stop) + 1);
            }
        });
        shapes.append("<path class=\"events\" d=\"");
        for (int bin = covered.nextSetBit(0); bin >= 0; bin = covered.nextSetBit(covered.nextClearBit(bin))) {
            shapes.append('M')
                    .append(bin)
                    .append(" 4v18h")
                    .append(covered.nextClearBit(bin) - bin)
                    .append("V4z");
        }
        return new PreviewLane("", "", HEIGHT, shapes.append("\"/>").toString());
    }

    /** An interval shows as much of its label as fits; pointing at it shows the rest. */
    private static String box(double left, double right, String label) {
        int letters = right > left ? (int) ((right - left - 2) / LETTER_WIDTH) : POINT_LABEL_LETTERS;
        String shown = label;
        if (label.length() > letters) {
            shown = letters < 2 ? "" : label.substring(0, letters - 1) + "…";
        }
        return String.format(
                Locale.ROOT,
                "<g><title>%s</title><rect x=\"%.1f\" y=\"4\" width=\"%.1f\" height=\"18\"/><text x=\"%.1f\" y=\"17\">%s</text></g>",
                PreviewPage.escape(label),
                left,
                Math.max(0.5, right - left),
                left + 2,
                PreviewPage.escape(shown));
    }
}
