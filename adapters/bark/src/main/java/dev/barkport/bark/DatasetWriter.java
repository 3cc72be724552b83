package dev.barkport.bark;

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
record DatasetWriter(DatasetKeys keys, WriteOptions options, Context context) {
    /** A way to describe the dataset, and what reading that gives. */
    private record Draft(MetaFile metaFile, Metadata metadata, Dataset asRead) {}

    /** Refuses what no reader would take back. */
    static void check(Dataset dataset, String place) throws BarkportException {
        if (dataset instanceof Sampled sampled && sampled.channels().size() > Limits.CHANNELS) {
            throw Limits.exceeded(place, "the dataset", Limits.CHANNELS, "channels");
        } else if (dataset.content() instanceof Table table) {
            long fields = 0;
            for (Column column : table.columns()) {
                fields += CsvColumn.fieldCount(column.type());
            }
            if (fields > Limits.COLUMNS) {
                throw Limits.exceeded(place, "as CSV, the table", Limits.COLUMNS, "columns");
            } else if (table.rowBytes() > Limits.ROW_BYTES) {
                throw Limits.exceeded(place, "a row of this table", Limits.ROW_BYTES, "bytes");
            }
        }
    }

    /** Meets the limits of the header and the metadata, but for what only the cells of a table tell. */
    void rehearse(Dataset dataset, Names.Name name, String place) throws BarkportException {
        Draft draft = draft(withSafeHeader(dataset), name, options.spelling(dataset.attributes()), place);
        if (draft.asRead().content() instanceof Table table) {
            CsvWriter.header(CsvColumn.of(table), place);
        }
        metadata(dataset, draft, name, hint -> hint, false).encode(place);
    }

    void write(Dataset dataset, Names.Name name, Path folder, String place) throws IOException {
        Spelling spelling = options.spelling(dataset.attributes());
        Draft draft = draft(withSafeHeader(dataset), name, spelling, place);
        Path file = folder.resolve(name.file());
        UnaryOperator<Hint> layout;
        boolean bareFormulas = false;
        if (draft.asRead().content() instanceof Table table) {
            boolean guard = options.guards(spelling);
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
            SampleFile.write(samples, frame(draft.metadata(), name, place).dtype(), file, context.workers());
            layout = hint -> SampleFile.withShape(hint, samples);
        }
        metadata(dataset, draft, name, layout, bareFormulas)
                .write(draft.metaFile().beside(file), place);
    }

    private MetadataFiles.Output metadata(
            Dataset dataset, Draft draft, Names.Name name, UnaryOperator<Hint> layout, boolean bareFormulas) {
        Dataset asRead = keys.withSpelling(draft.asRead(), name, draft.metadata(), draft.metaFile(), bareFormulas);
        Dataset actual = dataset.withAttributes(options.expected(dataset.attributes(), asRead.attributes()));
        Metadata hinted = draft.metadata()
                .hinted(asRead.attributes(), seen -> layout.apply(Hint.between(asRead.withAttributes(seen), actual)));
        String comment = asRead.content() instanceof Table table ? UnitsComment.of(table, hinted) : "";
        return new MetadataFiles.Output(draft.metaFile(), hinted, comment);
    }

    private static Dataset withSafeHeader(Dataset dataset) {
        if (dataset instanceof Events events) {
            return events.withTable(CsvWriter.forHeader(events.table()));
        }
        return dataset.content() instanceof Table table
                ? Untimed.of(dataset.name(), CsvWriter.forHeader(table)).withAttributes(dataset.attributes())
                : dataset;
    }

    /** The metadata as it was spelled in Bark before, if that says no less than the usual metadata does. */
    private Draft draft(Dataset dataset, Names.Name name, Spelling spelling, String place) throws BarkportException {
        MetaFile metaFile = keys.usualMetaFile(dataset);
        Draft usual =
                draft(dataset, name, metaFile, spelling.withBareKeys(DatasetKeys.write(dataset, metaFile)), place);
        if (spelling.isEmpty()) {
            return usual;
        }
        try {
            MetaFile former = spelling.metaFile().orElse(metaFile);
            Metadata metadata = DatasetKeys.withNumbers(spelling.applyTo(DatasetKeys.write(dataset, former)));
            Draft spelled = draft(dataset, name, former, metadata, place);
            Attributes stored =
                    Metadata.of(Map.of(), dataset.attributes(), Set.of()).attributes(Set.of());
            Dataset plain = dataset.withName(name.name()).withAttributes(stored);
            boolean same = Hint.between(spelled.asRead(), plain).isEmpty()
                    || Hint.between(spelled.asRead(), usual.asRead()).isEmpty();
            return same && describes(spelled, name, place) ? spelled : usual;
        } catch (BarkportException noLongerFits) {
            return usual;
        }
    }

    private Draft draft(Dataset dataset, Names.Name name, MetaFile metaFile, Metadata metadata, String place)
            throws BarkportException {
        return new Draft(
                metaFile,
                metadata,
                keys.read(name.name(), dataset.content(), metadata, metaFile, place, Warnings.IGNORED));
    }

    /** Whether the reader will take the data file for what it is. */
    private boolean describes(Draft draft, Names.Name name, String place) throws BarkportException {
        boolean table = DatasetKeys.form(draft.metadata(), name.file()) == DatasetKeys.Form.TABLE;
        if (draft.asRead().content() instanceof Samples samples) {
            SampleKeys.Frame frame = frame(draft.metadata(), name, place);
            return !table && frame.dtype().type() == samples.type() && frame.values() == samples.valuesPerFrame();
        }
        boolean textStart =
                draft.asRead() instanceof Untimed && ((Table) draft.asRead().content()).indexOf(Events.START) >= 0;
        return table && !(textStart && keys.isTimed(draft.metaFile()));
    }

    private static SampleKeys.Frame frame(Metadata metadata, Names.Name name, String place) throws BarkportException {
        return DatasetKeys.form(metadata, name.file()) == DatasetKeys.Form.BYTES
                ? SampleKeys.Frame.BYTE
                : SampleKeys.frame(metadata, place);
    }
}
