package dev.barkport.labels;

import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.labels.export.LabelExport;
import dev.barkport.labels.export.LabelTrack;
import dev.barkport.labels.export.TableLayout;
import dev.barkport.labels.export.WritableText;
import dev.barkport.labels.table.TableLabels;
import dev.barkport.labels.table.TextTable;
import dev.barkport.labels.table.TimeScale;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.FormulaGuard;
import dev.barkport.labels.text.LabelFileName;
import dev.barkport.labels.text.LabelList;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the events of one entry as a selection table: Raven's seven columns, the labels, and any others. */
final class RavenWriter {
    private static final String SPECTROGRAM = "Spectrogram 1";

    /** The top of a selection when there is no sound to tell it: that of the audible range. */
    private static final double DEFAULT_HIGH_HERTZ = 20_000;

    private final List<LabelTrack> tracks;
    private final Context context;

    /** Whether there is one track, with the numbers that Raven gave its selections. */
    private final boolean isNumbered;

    private int selections;

    private RavenWriter(List<LabelTrack> tracks, Context context) {
        this.tracks = tracks;
        this.context = context;
        this.isNumbered = tracks.size() == 1
                && numbering(tracks.get(0), RavenReader.SELECTION).isPresent();
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        RavenWriter writer = new RavenWriter(LabelExport.ofOneEntry(recording, targetName, context), context);
        TextTable table = writer.layOut().toTable(RavenFormat.ID, targetName, WritableText.ONE_LINE, context);
        TextTable asRead = RavenReader.mergeViews(table, context);
        LabelFileName name = LabelFileName.of(targetName);
        Events expected = new TableLabels(
                        asRead,
                        RavenReader.findLabels(asRead, Optional.empty()),
                        TimeScale.BY_HEADER,
                        FormulaGuard::remove)
                .toEvents(name.dataset());
        return new Plan(name.recording(Timestamp.EPOCH, List.of(expected)), target -> write(table, target, context));
    }

    private TableLayout layOut() {
        TableLayout layout = new TableLayout(tracks);
        layout.add(
                RavenReader.SELECTION,
                isNumbered
                        ? TableLayout.cellsOf(track -> numbering(track, RavenReader.SELECTION))
                        : track -> row -> Integer.toString(++selections));
        layout.add(RavenReader.VIEW, track -> row -> SPECTROGRAM);
        layout.add(RavenReader.CHANNEL, track -> {
            Column channel = numbering(track, RavenReader.CHANNEL).orElse(null);
            return row -> channel == null ? "1" : track.text(channel, row);
        });
        layout.add(RavenReader.BEGIN, track -> row -> Decimals.format(track.start(row)));
        layout.add(RavenReader.END, track -> row -> Decimals.format(track.stop(row)));
        layout.add("Low Freq (Hz)", track -> frequencies(track, LabelList.LOW_FREQ, 0));
        layout.add("High Freq (Hz)", track -> {
            double nyquist = track.sound().hertz() / 2;
            return frequencies(track, LabelList.HIGH_FREQ, Double.isFinite(nyquist) ? nyquist : DEFAULT_HIGH_HERTZ);
        });
        layout.add(RavenReader.ANNOTATION, TableLayout.cellsOf(LabelTrack::labelColumn));
        layout.addIfVaried("Dataset", LabelTrack::name);
        layout.addOthers(this::placedColumns);
        return layout;
    }

    private List<Column> placedColumns(LabelTrack track) {
        return Stream.of(
                        numbering(track, RavenReader.SELECTION).filter(column -> isNumbered),
                        numbering(track, RavenReader.CHANNEL),
                        track.band(LabelList.LOW_FREQ),
                        track.band(LabelList.HIGH_FREQ),
                        track.labelColumn())
                .flatMap(Optional::stream)
                .toList();
    }

    /** One of Raven's columns of numbers, if the track has it. In a table with no rows it has no such type. */
    private static Optional<Column> numbering(LabelTrack track, String name) {
        return track.column(name)
                .filter(column -> track.size() == 0 || (column.type() instanceof ElementType type && type.isInteger()));
    }

    /** Every selection needs a band, so a label without one spans the whole spectrogram. */
    private IntFunction<String> frequencies(LabelTrack track, Column edge, double otherwise) {
        Column column = track.band(edge).orElse(null);
        IntToDoubleFunction hertz = row -> column == null ? Double.NaN : track.number(column, row);
        if (edge.equals(LabelList.HIGH_FREQ)
                && !IntStream.range(0, track.size()).mapToDouble(hertz).allMatch(Double::isFinite)) {
            context.note(
                    "whole-band",
                    track.place(),
                    "labels with no frequency band span 0 to " + Decimals.format(otherwise) + " Hz");
        }
        return row -> Decimals.format(Double.isFinite(hertz.applyAsDouble(row)) ? hertz.applyAsDouble(row) : otherwise);
    }

    private static void write(TextTable table, Path target, Context context) throws IOException {
        try (Writer out = Files.newBufferedWriter(target)) {
            out.write(line(table.header()));
            for (int row = 0; row < table.rows(); row++) {
                context.checkCancelled();
                out.write(line(table.row(row)));
            }
        }
    }

    /** A cell that begins with a quote is quoted, or pandas and spreadsheets would read on into the next rows. */
    private static String line(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.startsWith("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(Collectors.joining("\t", "", "\n"));
    }
}
