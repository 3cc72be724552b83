package dev.barkport.labels;

import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.labels.export.TableLayout;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.util.List;

/** The selection tables of Raven and Raven Lite, which detectors such as BirdNET write too. */
public final class RavenFormat extends LabelFormat {
    static final String ID = "raven";

    /** For {@link java.util.ServiceLoader}. */
    public RavenFormat() {}

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Raven selection tables";
    }

    @Override
    public String extension() {
        return ".selections.txt";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        LabelChoice.OPTION,
                        "COLUMN",
                        "the column to read as labels; by default Annotation, or the like"),
                TableLayout.TEXT_OPTION);
    }

    @Override
    Match detectText(String head) {
        return RavenReader.header(head).isPresent() ? Match.CERTAIN : Match.NO;
    }

    @Override
    List<Events> read(String text, String file, String dataset, Context context) throws IOException {
        return List.of(RavenReader.read(text, file, dataset, context));
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return RavenWriter.plan(recording, targetName, context);
    }
}
