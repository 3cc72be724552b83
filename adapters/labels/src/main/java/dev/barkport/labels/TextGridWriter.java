package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.labels.export.LabelExport;
import dev.barkport.labels.export.LabelTrack;
import dev.barkport.labels.export.WritableText;
import dev.barkport.labels.praat.Tier;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.LabelFileName;
import dev.barkport.labels.text.LabelList;
import dev.barkport.model.Cells;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the long text form in UTF-8, with as many tiers for each event dataset as its overlaps need. */
final class TextGridWriter {
    /** Praat needs a span of some length, even if nothing lies in it. */
    private static final double EMPTY_SPAN_SECONDS = 1;

    private final Context context;
    private final boolean keepsEmpty;
    private final List<Tier> tiers = new ArrayList<>();
    private final UniqueNames names = new UniqueNames("_", List.of(Tier.SOUND_DATASET));

    /** The span of the grid, which covers the sound and every label. */
    private double begin;

    private double end;

    private TextGridWriter(Context context) throws BarkportException {
        this.context = context;
        this.keepsEmpty = TextGridFormat.keepsEmptyIntervals(context);
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        List<LabelTrack> tracks = LabelExport.ofOneEntry(recording, targetName, context);
        LabelChoice choice = new LabelChoice(TextGridFormat.ID, tracks, context);
        TextGridWriter writer = new TextGridWriter(context);
        List<List<Tier>> tiersOfTracks = new ArrayList<>();
        for (LabelTrack track : tracks) {
            writer.cover(track);
            tiersOfTracks.add(Tier.of(track, writer.texts(track, choice.labels(track, List.of()))));
        }
        writer.name(tiersOfTracks);
        if (writer.end == writer.begin) {
            writer.end += EMPTY_SPAN_SECONDS;
        }
        List<Events> expected =
                writer.tiers.stream().map(TextGridWriter::asRead).toList();
        return new Plan(LabelFileName.of(targetName).recording(Timestamp.EPOCH, expected), writer::write);
    }

    private void cover(LabelTrack track) {
        end = Math.max(end, track.sound().seconds());
        for (int row = 0; row < track.size(); row++) {
            begin = Math.min(begin, track.start(row));
            end = Math.max(end, track.stop(row));
            if (track.stop(row) < track.start(row)) {
                context.loss(
                        "label-dropped",
                        track.place(),
                        "the label at " + Decimals.format(track.start(row)) + " s stops before it starts, which Praat"
                                + " cannot hold; a .csv keeps it");
            }
        }
    }

    /** An interval with no text would pass for a gap, so it gets the name of its dataset. */
    private Cells texts(LabelTrack track, IntFunction<String> labels) {
        String[] texts = new String[track.size()];
        boolean isFilled = false;
        for (int row = 0; row < texts.length; row++) {
            String label = labels.apply(row);
            if (label.isEmpty() && !keepsEmpty && track.stop(row) > track.start(row)) {
                label = Tier.datasetName(track.name());
                isFilled = true;
            }
            texts[row] = WritableText.PRAAT.of(label, track, context);
        }
        if (isFilled) {
            context.warn(
                    "unlabelled-interval",
                    track.place(),
                    "intervals with no label get the dataset's name, to tell them from gaps; -O textgrid.empty=keep"
                            + " leaves them empty");
        }
        return Cells.of(texts);
    }

    /** The first tier of each track gets its name before any further tier takes one. */
    private void name(List<List<Tier>> tiersOfTracks) {
        List<Tier> firsts = tiersOfTracks.stream().map(own -> named(own.get(0))).toList();
        for (int index = 0; index < firsts.size(); index++) {
            List<Tier> further =
                    tiersOfTracks.get(index).stream().skip(1).map(this::named).toList();
            tiers.add(firsts.get(index));
            tiers.addAll(further);
            if (!further.isEmpty()) {
                context.note(
                        "further-tiers",
                        firsts.get(index).track().place(),
                        "a tier holds either intervals or points, and none that overlap, so these labels take "
                                + (further.size() + 1) + " tiers");
            }
        }
    }

    private Tier named(Tier tier) {
        return tier.withName(names.claim(Tier.datasetName(tier.name())));
    }

    private static Events asRead(Tier tier) {
        LabelList labels = new LabelList();
        for (int index = 0; index < tier.size(); index++) {
            if (tier.holdsPoints() || !tier.text(index).isEmpty()) {
                labels.add(tier.start(index), tier.stop(index), tier.text(index));
            }
        }
        return tier.holdsPoints() ? labels.toPoints(tier.name()) : labels.toIntervals(tier.name());
    }

    private void write(Path target) throws IOException {
        try (Writer out = Files.newBufferedWriter(target)) {
            out.write("File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n");
            out.write(span(begin, end) + "tiers? <exists>\nsize = " + tiers.size() + "\nitem []:\n");
            for (int index = 0; index < tiers.size(); index++) {
                Tier tier = tiers.get(index);
                out.write("    item [" + (index + 1) + "]:\n");
                out.write("        class = " + quoted(tier.holdsPoints() ? Tier.POINT_CLASS : Tier.INTERVAL_CLASS)
                        + "\n");
                out.write("        name = " + quoted(tier.name()) + "\n"
                        + span(begin, end).indent(8));
                if (tier.holdsPoints()) {
                    writePoints(tier, out);
                } else {
                    writeIntervals(tier, out);
                }
            }
        }
    }

    private void writePoints(Tier tier, Writer out) throws IOException {
        out.write("        points: size = " + tier.size() + "\n");
        for (int index = 0; index < tier.size(); index++) {
            context.checkCancelled();
            out.write("        points [" + (index + 1) + "]:\n");
            out.write("            number = " + Decimals.format(tier.start(index)) + "\n");
            out.write("            mark = " + quoted(tier.text(index)) + "\n");
        }
    }

    /** An interval tier covers the whole span, so each gap is an interval with no text. */
    private void writeIntervals(Tier tier, Writer out) throws IOException {
        IntToDoubleFunction gapStart = index -> index == 0 ? begin : tier.stop(index - 1);
        IntToDoubleFunction gapStop = index -> index == tier.size() ? end : tier.start(index);
        IntPredicate hasGapBefore = index -> gapStart.applyAsDouble(index) < gapStop.applyAsDouble(index);
        long gaps = IntStream.rangeClosed(0, tier.size()).filter(hasGapBefore).count();
        out.write("        intervals: size = " + (tier.size() + gaps) + "\n");
        for (int index = 0, number = 0; index <= tier.size(); index++) {
            context.checkCancelled();
            if (hasGapBefore.test(index)) {
                out.write(interval(++number, gapStart.applyAsDouble(index), gapStop.applyAsDouble(index), ""));
            }
            if (index < tier.size()) {
                out.write(interval(++number, tier.start(index), tier.stop(index), tier.text(index)));
            }
        }
    }

    private static String interval(int number, double start, double stop, String text) {
        return "        intervals [" + number + "]:\n" + span(start, stop).indent(12) + "            text = "
                + quoted(text) + "\n";
    }

    private static String span(double start, double stop) {
        return "xmin = " + Decimals.format(start) + "\nxmax = " + Decimals.format(stop) + "\n";
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }
}
