package dev.barkport.bark.dataset;

import dev.barkport.bark.csv.CsvColumn;
import dev.barkport.bark.csv.CsvWriter;
import dev.barkport.bark.csv.HeaderNames;
import dev.barkport.bark.keys.BarkOrigin;
import dev.barkport.bark.keys.DataFileType;
import dev.barkport.bark.keys.DatasetKeys;
import dev.barkport.bark.keys.MetadataValues;
import dev.barkport.bark.keys.SampleKeys;
import dev.barkport.bark.keys.UnitsComment;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.spec.WarningSink;
import dev.barkport.bark.tree.MemberName;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.MetadataOutput;
import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Writes a dataset as a data file and a metadata file. */
public record BarkDatasetWriter(DatasetKeys keys, BarkWriteOptions options, Context context) {
    /** A way to describe the dataset, and what reading that gives. */
    private record MetadataDraft(MetadataFileKind metaFile, BarkMetadata metadata, Dataset asRead) {}

    /** Refuses a dataset that is past a limit of the reader. */
    public static void check(Dataset dataset, String place) throws BarkportException {
        if (dataset instanceof Sampled sampled && sampled.channels().size() > BarkLimits.CHANNELS) {
            throw BarkLimits.exceeded(place, "the dataset", BarkLimits.CHANNELS, "channels");
        } else if (dataset.content() instanceof Table table) {
            long fields = 0;
            for (Column column : table.columns()) {
                fields += CsvColumn.fieldCount(column.type());
            }
            if (fields > BarkLimits.COLUMNS) {
                throw BarkLimits.exceeded(place, "as CSV, the table", BarkLimits.COLUMNS, "columns");
            } else if (table.rowBytes() > BarkLimits.ROW_BYTES) {
                throw BarkLimits.exceeded(place, "a row of this table", BarkLimits.ROW_BYTES, "bytes");
            }
        }
    }

    /** Composes the header and the metadata without writing them, and refuses either if it is past a limit. */
    public void checkMetadataLimits(Dataset dataset, MemberName name, String place) throws IOException {
        MetadataDraft draft = bestDraft(withSafeHeader(dataset), name, options.origin(dataset.attributes()), place);
        if (draft.asRead().content() instanceof Table table) {
            CsvWriter.checkHeader(table, place);
        }
        metadata(dataset, draft, name, hint -> hint, false).encode(place);
    }

    public void write(Dataset dataset, MemberName name, Path folder, String place) throws IOException {
        BarkOrigin origin = options.origin(dataset.attributes());
        MetadataDraft draft = bestDraft(withSafeHeader(dataset), name, origin, place);
        Path file = folder.resolve(name.file());
        UnaryOperator<Hint> layout;
        boolean bareFormulas = false;
        if (draft.asRead().content() instanceof Table table) {
            boolean guard = options.guards(origin);
            CsvWriter written = CsvWriter.write(table, file, guard, place, context.workers());
            if (guard && written.sawFormulas()) {
                context.note(
                        "csv-guarded",
                        place,
                        "text that a spreadsheet would run has a ' before it, which barkport removes on reading; -O bark.csv=verbatim turns this off");
            }
            bareFormulas = !guard && written.sawFormulas();
            layout = written.layout()::addTo;
        } else {
            Samples samples = (Samples) dataset.content();
            RawSampleFile.write(samples, frame(draft.metadata(), name, place).dtype(), file, context.workers());
            layout = hint -> RawSampleFile.withShape(hint, samples);
        }
        metadata(dataset, draft, name, layout, bareFormulas)
                .write(draft.metaFile().beside(file), place);
    }

    /** The draft, with a hint for whatever reading it would not give back. */
    private MetadataOutput metadata(
            Dataset dataset, MetadataDraft draft, MemberName name, UnaryOperator<Hint> layout, boolean bareFormulas) {
        Dataset asRead = keys.withOrigin(
                draft.asRead(), name.unusualFile(dataset), draft.metadata(), draft.metaFile(), bareFormulas);
        Dataset actual = dataset.withAttributes(options.expected(dataset.attributes(), asRead.attributes()));
        BarkMetadata hinted = draft.metadata()
                .withHint(asRead.attributes(), seen -> layout.apply(Hint.between(asRead.withAttributes(seen), actual)));
        String comment = asRead.content() instanceof Table table ? UnitsComment.of(table, hinted) : "";
        return new MetadataOutput(draft.metaFile(), hinted, comment);
    }

    private static Dataset withSafeHeader(Dataset dataset) {
        if (dataset instanceof Events events) {
            return events.withTable(HeaderNames.madeSafe(events.table()));
        }
        return dataset.content() instanceof Table table
                ? Untimed.of(dataset.name(), HeaderNames.madeSafe(table)).withAttributes(dataset.attributes())
                : dataset;
    }

    /** The metadata that the origin asks for, if it describes the dataset as well as the usual metadata does; else the usual. */
    private MetadataDraft bestDraft(Dataset dataset, MemberName name, BarkOrigin origin, String place)
            throws BarkportException {
        MetadataFileKind metaFile = keys.usualMetaFile(dataset);
        MetadataDraft usual =
                draft(dataset, name, metaFile, origin.withBareKeys(DatasetKeys.write(dataset, metaFile)), place);
        if (origin.isEmpty()) {
            return usual;
        }
        try {
            MetadataFileKind former = origin.metaFile().orElse(metaFile);
            BarkMetadata metadata = MetadataValues.withNumbers(origin.applyTo(DatasetKeys.write(dataset, former)));
            MetadataDraft asOriginal = draft(dataset, name, former, metadata, place);
            Attributes stored =
                    BarkMetadata.of(Map.of(), dataset.attributes(), Set.of()).attributes(Set.of());
            Dataset plain = dataset.withName(name.name()).withAttributes(stored);
            boolean same = Hint.between(asOriginal.asRead(), plain).isEmpty()
                    || Hint.between(asOriginal.asRead(), usual.asRead()).isEmpty();
            return same && describes(asOriginal, name, place) ? asOriginal : usual;
        } catch (BarkportException noLongerFits) {
            return usual;
        }
    }

    private MetadataDraft draft(
            Dataset dataset, MemberName name, MetadataFileKind metaFile, BarkMetadata metadata, String place)
            throws BarkportException {
        return new MetadataDraft(
                metaFile,
                metadata,
                keys.read(name.name(), dataset.content(), metadata, metaFile, place, WarningSink.IGNORED));
    }

    /** Whether the reader will take the data file for what it is. */
    private boolean describes(MetadataDraft draft, MemberName name, String place) throws BarkportException {
        boolean table = DataFileType.of(draft.metadata(), name.file()) == DataFileType.TABLE;
        if (draft.asRead().content() instanceof Samples samples) {
            SampleKeys.FrameFormat frame = frame(draft.metadata(), name, place);
            return !table && frame.dtype().type() == samples.type() && frame.values() == samples.valuesPerFrame();
        }
        boolean textStart =
                draft.asRead() instanceof Untimed && ((Table) draft.asRead().content()).indexOf(Events.START) >= 0;
        return table && !(textStart && keys.isTimed(draft.metaFile()));
    }

    private static SampleKeys.FrameFormat frame(BarkMetadata metadata, MemberName name, String place)
            throws BarkportException {
        return DataFileType.of(metadata, name.file()) == DataFileType.BYTES
                ? SampleKeys.FrameFormat.BYTE
                : SampleKeys.frame(metadata, place);
    }
}
