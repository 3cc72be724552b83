package dev.barkport.labels;

import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.labels.text.LabelFileName;
import dev.barkport.labels.text.LabelText;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What the label formats share: a file is one entry of events, and is no recording in its own right. */
abstract class LabelFormat implements Format {
    /** How sure the format is of a file that begins with this text. */
    abstract Match detectText(String head);

    /** The event datasets of a file; {@code dataset} is the name for one that the file does not name. */
    abstract List<Events> read(String text, String file, String dataset, Context context) throws IOException;

    @Override
    public boolean holdsRecordings() {
        return false;
    }

    @Override
    public boolean timesEventsBySound() {
        return true;
    }

    @Override
    public Match detect(Path path) throws IOException {
        return detectText(LabelText.head(path));
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        LabelFileName name = LabelFileName.of(source);
        Context entry = context.forEntry(name.entry());
        List<Events> datasets = read(LabelText.read(source, entry), source.toString(), name.dataset(), entry);
        return name.recording(entry.missingTimestamp(name.entry()), datasets);
    }
}
