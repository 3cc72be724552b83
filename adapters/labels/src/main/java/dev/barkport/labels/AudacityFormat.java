package dev.barkport.labels;

import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.util.List;

/** The labels that Audacity imports and exports: start, stop and text between tabs. */
public final class AudacityFormat extends LabelFormat {
    static final String ID = "audacity";

    /** For {@link java.util.ServiceLoader}. */
    public AudacityFormat() {}

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Audacity labels";
    }

    @Override
    public String extension() {
        return ".txt";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(LabelChoice.OPTION, "COLUMN", "the column to write as labels; name by default"));
    }

    @Override
    Match detectText(String head) {
        return AudacityReader.beginsWithLabel(head) ? Match.POSSIBLE : Match.NO;
    }

    @Override
    List<Events> read(String text, String file, String dataset, Context context) throws IOException {
        return List.of(AudacityReader.read(text, file, dataset, context));
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return AudacityWriter.plan(recording, targetName, context);
    }
}
