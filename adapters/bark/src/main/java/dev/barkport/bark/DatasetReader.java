package dev.barkport.bark;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;

/** Reads a data file and its metadata file as a dataset. */
record DatasetReader(DatasetKeys keys, MetadataFiles metadataFiles, Context context) {
    Dataset read(Folder.DatasetFile file, Names.Name name) throws IOException {
        Metadata stored = metadataFiles.read(file.metaPath());
        String place = file.metaPath().toString();
        Hint hint = Hint.decode(stored.get(Hint.NAME), place, context);
        Dataset dataset = hint.restore(asWritten(file, name, stored, hint), place, context);
        warnOfTimebase(dataset, file, place);
        return dataset;
    }

    /** The dataset as Bark's own tools see it, but for the hint's layout. */
    Dataset asWritten(Folder.DatasetFile file, Names.Name name, Metadata stored, Hint hint) throws IOException {
        Metadata metadata = DatasetKeys.withNumbers(stored.withoutHint());
        String place = file.metaPath().toString();
        DatasetKeys.Form form = DatasetKeys.form(metadata, file.name());
        Content content;
        boolean bareFormulas = false;
        if (form == DatasetKeys.Form.TABLE) {
            CsvReader.Opened opened = new CsvReader(
                            metadata,
                            place,
                            TableLayout.of(hint, place, context),
                            keys.isTimed(file.metaFile()),
                            context)
                    .open(file.path(), file.size());
            content = opened.table();
            bareFormulas = opened.bareFormulas();
        } else if (form == DatasetKeys.Form.SAMPLES) {
            content = SampleFile.open(file, SampleKeys.frame(metadata, place), metadata, hint, context);
        } else {
            context.note(
                    "unknown-filetype",
                    file.path().toString(),
                    "this is neither raw samples nor CSV, and is carried as an array of bytes");
            content = SampleFile.open(file, SampleKeys.Frame.BYTE, metadata, Hint.NONE, context);
        }
        Dataset dataset = keys.read(name.name(), content, metadata, file.metaFile(), place, context::warn);
        return keys.withSpelling(dataset, name, metadata, file.metaFile(), bareFormulas);
    }

    private void warnOfTimebase(Dataset dataset, Folder.DatasetFile file, String place) {
        if (dataset instanceof Events events
                && !DatasetKeys.isRate(Value.of(events.timebase().perSecond(events.timeUnits())))) {
            context.warn(
                    "unknown-timebase",
                    place,
                    events.timeUnits().equals(Timebase.SAMPLES)
                            ? "events are timed in samples, with no usable sampling_rate; their values are carried as they are"
                            : "the units of 'start' are no units of time; its values are carried as they are");
        } else if (dataset instanceof Untimed && dataset.content() instanceof Table && keys.isTimed(file.metaFile())) {
            context.warn(
                    "unknown-timebase",
                    file.path().toString(),
                    "there is no column 'start', so the table is carried without times");
        } else if (dataset instanceof Events events) {
            warnOfOffset(events.timebase(), events.timeUnits(), place);
        } else if (dataset instanceof Sampled sampled
                && DatasetKeys.isRate(sampled.timebase().rate())) {
            warnOfOffset(sampled.timebase(), Timebase.SAMPLES, place);
        }
    }

    private void warnOfOffset(Timebase timebase, String timeUnits, String place) {
        if (Double.isNaN(timebase.offsetIn(timeUnits))) {
            context.warn(
                    "unknown-timebase",
                    place + "@" + DatasetKeys.OFFSET,
                    "an offset of " + timebase.offset() + " in '" + timebase.offsetUnits()
                            + "' cannot be placed in time, so other tools will not apply it; give it in s, or in samples with a sampling_rate");
        }
    }
}
