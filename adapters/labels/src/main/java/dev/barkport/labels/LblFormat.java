package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.util.List;

/** The label files of aplot, which are only read. */
public final class LblFormat extends LabelFormat {
    /** For {@link java.util.ServiceLoader}. */
    public LblFormat() {}

    @Override
    public String id() {
        return "lbl";
    }

    @Override
    public String description() {
        return "aplot labels";
    }

    @Override
    public String extension() {
        return ".lbl";
    }

    @Override
    public boolean writes() {
        return false;
    }

    @Override
    Match detectText(String head) {
        return head.startsWith("signal ") && head.lines().anyMatch(LblReader::endsHeader) ? Match.POSSIBLE : Match.NO;
    }

    @Override
    List<Events> read(String text, String file, String dataset, Context context) throws IOException {
        return List.of(LblReader.read(text, file, dataset, context));
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        throw new BarkportException(
                BarkportException.USAGE, targetName, "the format 'lbl' is only read", "choose another target");
    }
}
