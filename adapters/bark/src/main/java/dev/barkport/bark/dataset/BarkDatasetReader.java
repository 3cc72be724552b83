package dev.barkport.bark.dataset;

import dev.barkport.bark.csv.CsvLayoutHint;
import dev.barkport.bark.csv.CsvReader;
import dev.barkport.bark.keys.DataFileType;
import dev.barkport.bark.keys.DatasetKeys;
import dev.barkport.bark.keys.MetadataValues;
import dev.barkport.bark.keys.SampleKeys;
import dev.barkport.bark.keys.StoredHint;
import dev.barkport.bark.keys.TableKeys;
import dev.barkport.bark.keys.UnitsComment;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.tree.DatasetFile;
import dev.barkport.bark.tree.MemberName;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.MetadataReader;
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
public record BarkDatasetReader(
        DatasetKeys keys, MetadataReader metadataReader, SharedDescriptions descriptions, Context context) {
    /** The dataset, or null after a loss. */
    @Nullable
    public Dataset read(DatasetFile file, MemberName name) throws IOException {
        String text = MetadataReader.text(file.metaPath(), context);
        BarkMetadata stored = metadataReader.parse(text, file.metaPath(), context);
        if (DataFileType.of(stored, file.name()) == DataFileType.TABLE && CsvReader.isBlank(file.path(), file.size())) {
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
        MemberName expected = storedHint.expectsName(file.name()) ? name.inFull() : name;
        Hint hint = storedHint.decode(place, context);
        Dataset asWritten = asWritten(file, expected, stored, hint);
        if (asWritten.content() instanceof Table table) {
            hint = storedHint.withoutUnitsStatedBy(table).decode(place, context);
            UnitsComment.check(table, stored, text, file.metaPath(), context);
        }
        Dataset dataset = hint.restore(asWritten, place, context);
        warnOfTimebase(dataset, file, place);
        warnOfFractionalOffset(dataset, stored, place);
        return descriptions.share(stored, dataset);
    }

    /** The dataset as its files state it. Of the hint, only the layout is applied.  */
    public Dataset asWritten(DatasetFile file, MemberName name, BarkMetadata stored, Hint hint) throws IOException {
        BarkMetadata metadata = MetadataValues.withNumbers(stored.withoutHint());
        String place = file.metaPath().toString();
        DataFileType form = DataFileType.of(metadata, file.name());
        Content content;
        boolean bareFormulas = false;
        if (form == DataFileType.TABLE) {
            CsvReader.OpenedTable opened = new CsvReader(
                            TableKeys.describer(metadata, place),
                            CsvLayoutHint.of(hint, place, context),
                            keys.isTimed(file.metaFile()),
                            context)
                    .open(file.path(), file.size());
            content = opened.table();
            bareFormulas = opened.bareFormulas();
        } else if (form == DataFileType.SAMPLES) {
            SampleKeys.FrameFormat frame = SampleKeys.frame(metadata, place);
            content = RawSampleFile.open(file, frame, metadata, hint, context);
            RawSampleFile.warnOfStatedByteOrder(file, frame.dtype(), metadata, context);
            RawSampleFile.warnOfStatedColumnOrder(file, (Samples) content, metadata, context);
            RawSampleFile.warnOfStatedLength(file, (Samples) content, metadata, context);
            if (file.metaFile() != MetadataFileKind.ASIDE) {
                FileSignatures.warnOfHeader(file.path(), context);
            }
        } else {
            reportUnknownFiletype(file, metadata);
            content = RawSampleFile.open(file, SampleKeys.FrameFormat.BYTE, metadata, Hint.NONE, context);
        }
        Dataset dataset = keys.read(name.name(), content, metadata, file.metaFile(), place, context::warn);
        return keys.withOrigin(dataset, name.unusualFile(dataset), metadata, file.metaFile(), bareFormulas);
    }

    private void reportUnknownFiletype(DatasetFile file, BarkMetadata metadata) {
        String message = "this is neither raw samples nor CSV, and is carried as an array of bytes";
        if (metadata.has(BarkKeys.SAMPLING_RATE) || file.name().endsWith(".pcm")) {
            context.warn(
                    "unknown-filetype",
                    file.path().toString(),
                    message + " with no times; if it holds raw samples, give its metadata a dtype and channels");
        } else {
            context.note("unknown-filetype", file.path().toString(), message);
        }
    }

    /** An offset with no units is in samples by the specification, but a fraction suggests that seconds were meant. */
    private void warnOfFractionalOffset(Dataset dataset, BarkMetadata metadata, String place) {
        if (dataset instanceof Sampled sampled
                && !metadata.has(BarkKeys.OFFSET_UNITS)
                && sampled.timebase().offsetIn(Timebase.SAMPLES) % 1 != 0) {
            context.warn(
                    "unknown-timebase",
                    place + "@" + BarkKeys.OFFSET,
                    "an offset of " + sampled.timebase().offset()
                            + " is taken as samples, though it is no whole number; if it is in seconds, add 'offset_units: s'");
        }
    }

    private void warnOfTimebase(Dataset dataset, DatasetFile file, String place) {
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
                && MetadataValues.isRate(sampled.timebase().rate())) {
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
                    place + "@" + BarkKeys.OFFSET,
                    "an offset of " + timebase.offset() + " in '" + timebase.offsetUnits()
                            + "' cannot be placed in time, so other tools will not apply it; give it in s, or in samples with a sampling_rate");
        }
    }
}
