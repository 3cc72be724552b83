package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.labels.text.Choices;
import dev.barkport.labels.text.LabelText;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Praat's TextGrid, in which each tier is an event dataset. */
public final class TextGridFormat extends LabelFormat {
    static final String ID = "textgrid";
    private static final String EMPTY_OPTION = "empty";
    private static final String BINARY_START = "ooBinaryFile\bTextGrid";

    /** For {@link java.util.ServiceLoader}. */
    public TextGridFormat() {}

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Praat TextGrid: tiers of intervals and points";
    }

    @Override
    public String extension() {
        return ".TextGrid";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(LabelChoice.OPTION, "COLUMN", "the column to write as labels; name by default"),
                new Option(EMPTY_OPTION, "gap|keep", "take intervals with no text for gaps (default), or for events"));
    }

    static boolean keepsEmptyIntervals(Context context) throws BarkportException {
        return !Choices.isDefault(context, ID, EMPTY_OPTION, "gap", "keep");
    }

    @Override
    Match detectText(String head) {
        return head.startsWith(BINARY_START) || TextGridReader.isTextGrid(head) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        if (LabelText.head(source).startsWith(BINARY_START)) {
            throw LabelText.fault(source.toString(), "this TextGrid is binary", TextGridReader.SAVE_AS_TEXT);
        }
        return super.open(source, context);
    }

    @Override
    List<Events> read(String text, String file, String dataset, Context context) throws IOException {
        return TextGridReader.read(text, file, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return TextGridWriter.plan(recording, targetName, context);
    }
}
