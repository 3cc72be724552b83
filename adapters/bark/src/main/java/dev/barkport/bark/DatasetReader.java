package dev.barkport.bark;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a data file and its metadata file as a dataset. */
record DatasetReader(DatasetKeys keys, MetadataFiles metadataFiles, Context context) {
    /** The dataset, or null after a loss. */
    @Nullable
    Dataset read(Folder.DatasetFile file, Names.Name name) throws IOException {
        Metadata stored = metadataFiles.read(file.metaPath(), context);
        if (DatasetKeys.form(stored, file.name()) == DatasetKeys.Form.TABLE
                && CsvReader.isBlank(file.path(), file.size())) {
            context.leaveBehind(
                    Notice.Level.LOSS,
                    "bad-csv",
                    file.path(),
                    "the table is empty, without even a header; restore it, or give it a first line such as 'start'");
            context.leaveBehind(Notice.Level.NOTE, "left-behind", file.metaPath(), "this describes an empty file");
            return null;
        }
        String place = file.metaPath().toString();
        StoredHint storedHint = StoredHint.in(stored);
        Names.Name expected = storedHint.expectsName(file.name()) ? name.inFull() : name;
        Hint hint = storedHint.decode(place, context);
        Dataset asWritten = asWritten(file, expected, stored, hint);
        if (asWritten.content() instanceof Table table) {
            hint = storedHint.withoutUnitsStatedBy(table).decode(place, context);
            UnitsComment.check(table, stored, file.metaPath(), context);
        }
        Dataset dataset = hint.restore(asWritten, place, context);
        warnOfTimebase(dataset, file, place);
        warnOfFractionalOffset(dataset, stored, place);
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
            SampleFile.warnOfStatedLength(file, (Samples) content, metadata, context);
            if (file.metaFile() != MetaFile.ASIDE) {
                FileSignatures.warnOfHeader(file.path(), context);
            }
        } else {
            reportUnknownFiletype(file, metadata);
            content = SampleFile.open(file, SampleKeys.Frame.BYTE, metadata, Hint.NONE, context);
        }
        Dataset dataset = keys.read(name.name(), content, metadata, file.metaFile(), place, context::warn);
        return keys.withSpelling(dataset, name, metadata, file.metaFile(), bareFormulas);
    }

    private void reportUnknownFiletype(Folder.DatasetFile file, Metadata metadata) {
        String message = "this is neither raw samples nor CSV, and is carried as an array of bytes";
        if (metadata.has(DatasetKeys.RATE) || file.name().endsWith(".pcm")) {
            context.warn(
                    "unknown-filetype",
                    file.path().toString(),
                    message + " with no times; if it holds raw samples, give its metadata a dtype and channels");
        } else {
            context.note("unknown-filetype", file.path().toString(), message);
        }
    }

    /** An offset with no units is in samples by the specification, but a fraction suggests that seconds were meant. */
    private void warnOfFractionalOffset(Dataset dataset, Metadata metadata, String place) {
        if (dataset instanceof Sampled sampled
                && !metadata.has(DatasetKeys.OFFSET_UNITS)
                && sampled.timebase().offsetIn(Timebase.SAMPLES) % 1 != 0) {
            context.warn(
                    "unknown-timebase",
                    place + "@" + DatasetKeys.OFFSET,
                    "an offset of " + sampled.timebase().offset()
                            + " is taken as samples, though it is no whole number; if it is in seconds, add 'offset_units: s'");
        }
    }

    private void warnOfTimebase(Dataset dataset, Folder.DatasetFile file, String place) {
        if (dataset instanceof Events events && Double.isNaN(events.perSecond(Events.START))) {
            context.warn("unknown-timebase", place, whyUntimed(events, Events.START));
        } else if (dataset instanceof Events events
                && events.table().indexOf(Events.STOP) >= 0
                && Double.isNaN(events.perSecond(Events.STOP))) {
            context.warn("unknown-timebase", place, whyUntimed(events, Events.STOP));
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

    private static String whyUntimed(Events events, String column) {
        String units = events.table().column(column).units();
        if (events.timebase().perSecond(units) > 0) {
            return "the scale of '" + column + "' is not a positive number; its values are carried as they are";
        }
        return Timebase.symbol(units).equals(Timebase.SAMPLES)
                ? "events are timed in samples, with no usable sampling_rate; their values are carried as they are"
                : "the units of '" + column + "' are no units of time; its values are carried as they are";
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
