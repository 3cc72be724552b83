package dev.barkport.labels;

import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.labels.export.LabelExport;
import dev.barkport.labels.export.LabelTrack;
import dev.barkport.labels.export.WritableText;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.LabelFileName;
import dev.barkport.labels.text.LabelList;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Table;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Writes the event datasets of one entry one after another, as Audacity exports several label tracks. */
final class AudacityWriter {
    private final Context context;
    private final LabelList labels = new LabelList();
    private final DoubleStream.Builder lows = DoubleStream.builder();
    private final DoubleStream.Builder highs = DoubleStream.builder();

    private AudacityWriter(Context context) {
        this.context = context;
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        List<LabelTrack> tracks = LabelExport.ofOneEntry(recording, targetName, context);
        LabelChoice choice = new LabelChoice(AudacityFormat.ID, tracks, context);
        AudacityWriter writer = new AudacityWriter(context);
        tracks.forEach(track -> writer.add(track, choice, tracks.size() > 1));
        if (tracks.size() > 1) {
            context.warn(
                    "datasets-merged",
                    targetName,
                    tracks.size() + " event datasets go into one list, in which an event with no label has its"
                            + " dataset's name; choose one with --dataset, or write a .TextGrid or .csv");
        }
        LabelFileName name = LabelFileName.of(targetName);
        Events events = writer.toEvents(name.dataset());
        return new Plan(
                name.recording(Timestamp.EPOCH, List.of(events)), target -> write(events.table(), target, context));
    }

    private void add(LabelTrack track, LabelChoice choice, boolean isOneOfSeveral) {
        Optional<Column> low = track.band(LabelList.LOW_FREQ);
        Optional<Column> high = track.band(LabelList.HIGH_FREQ);
        IntFunction<String> texts =
                choice.labels(track, Stream.concat(low.stream(), high.stream()).toList());
        for (int row = 0; row < track.size(); row++) {
            String text = texts.apply(row);
            String label = text.isEmpty() && isOneOfSeveral ? track.name() : text;
            labels.add(track.start(row), track.stop(row), WritableText.ONE_LINE.of(label, track, context));
            lows.add(frequency(track, low, row));
            highs.add(frequency(track, high, row));
        }
    }

    /** NaN where there is none that Audacity takes. */
    private static double frequency(LabelTrack track, Optional<Column> edge, int row) {
        double hertz = edge.isPresent() ? track.number(edge.get(), row) : Double.NaN;
        return hertz >= 0 && Double.isFinite(hertz) ? hertz : Double.NaN;
    }

    private Events toEvents(String dataset) throws IOException {
        Events plain = labels.toIntervals(dataset);
        double[] low = lows.build().toArray();
        double[] high = highs.build().toArray();
        if (DoubleStream.concat(Arrays.stream(low), Arrays.stream(high)).allMatch(Double::isNaN)) {
            return plain;
        }
        List<Column> columns = new ArrayList<>(plain.table().columns());
        List<Cells> cells = new ArrayList<>(plain.table().read(0, low.length));
        columns.addAll(List.of(LabelList.LOW_FREQ, LabelList.HIGH_FREQ));
        cells.addAll(List.of(Cells.of(low), Cells.of(high)));
        return LabelList.events(dataset, columns, cells);
    }

    private static void write(Table table, Path target, Context context) throws IOException {
        int low = table.indexOf(LabelList.LOW_FREQ.name());
        try (Writer out = Files.newBufferedWriter(target)) {
            table.forEachBatch((first, cells) -> {
                context.checkCancelled();
                for (int row = 0; row < cells.get(0).length(); row++) {
                    out.write(Decimals.format(cells.get(0).getDouble(row)) + "\t"
                            + Decimals.format(cells.get(1).getDouble(row)) + "\t"
                            + cells.get(2).getText(row) + "\n");
                    if (low >= 0) {
                        out.write(bandLine(
                                cells.get(low).getDouble(row),
                                cells.get(low + 1).getDouble(row)));
                    }
                }
            });
        }
    }

    private static String bandLine(double low, double high) {
        return Double.isNaN(low) && Double.isNaN(high)
                ? ""
                : AudacityReader.BAND_MARK + "\t" + edge(low) + "\t" + edge(high) + "\n";
    }

    private static String edge(double hertz) {
        return Decimals.format(Double.isNaN(hertz) ? AudacityReader.NO_FREQUENCY : hertz);
    }
}
