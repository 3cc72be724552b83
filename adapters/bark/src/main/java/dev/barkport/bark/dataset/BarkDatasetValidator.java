package dev.barkport.bark.dataset;

import dev.barkport.bark.csv.CsvColumn;
import dev.barkport.bark.keys.DataFileType;
import dev.barkport.bark.keys.MetadataValues;
import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.tree.DatasetFile;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.YamlScalars;
import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks a dataset against "Dataset attributes" of Bark 0.1, or "Dataset metadata" of 0.2. These are the rules that the
 * reader tolerates a breach of; the others show when it refuses.
 *
 * @param timed whether it lies in an entry; in a root, 0.2 allows data that has no times
 */
public record BarkDatasetValidator(DatasetFile file, BarkMetadata metadata, boolean timed, Context context) {
    /** A prefix, a unit and a power. */
    private static final String SI_UNIT = "(?:da|[QRYZEPTGMkhdcmuµμnpfazyrq])?"
            + "(?:mol|rad|kat|Ohm|ohm|cd|sr|Hz|Pa|Wb|lm|lx|Bq|Gy|Sv|°C|[mgsAKNJWCVFΩSTHL])(?:\\^?-?\\d|[²³])?";

    private static final Pattern SI = Pattern.compile("samples|(?:1|" + SI_UNIT + ")(?:[/*·. ]" + SI_UNIT + "){0,8}");

    /** What the metadata must say, whatever the data is. */
    public void checkKeys() {
        if (file.metaFile() == MetadataFileKind.V0_1) {
            checkKeysOf01();
        } else if (timed || DataFileType.of(metadata, file.name()) != DataFileType.BYTES) {
            require(
                    metadata.get(BarkKeys.COLUMNS) instanceof Value.Mapping,
                    BarkKeys.COLUMNS,
                    "a dataset must have the mapping 'columns'");
            Values.mapping(metadata.get(BarkKeys.COLUMNS))
                    .entries()
                    .forEach((name, column) -> require(
                            isUnits(Values.mapping(column).get(BarkKeys.UNITS)),
                            BarkKeys.COLUMNS,
                            "column '" + name + "' must have units, as text or null"));
        }
        require(
                !metadata.has(BarkKeys.SAMPLING_RATE) || MetadataValues.isRate(metadata.get(BarkKeys.SAMPLING_RATE)),
                BarkKeys.SAMPLING_RATE,
                "the rate must be a positive number, written like 30000 or 3.0e+4");
        require(
                !metadata.has(BarkKeys.OFFSET) || metadata.get(BarkKeys.OFFSET) instanceof Value.Numeric,
                BarkKeys.OFFSET,
                "the offset must be a number");
    }

    private void checkKeysOf01() {
        String filetype = Values.text(metadata.get(BarkKeys.FILETYPE), "");
        require(
                filetype.equals(BarkKeys.FILETYPE_CSV) || filetype.equals(BarkKeys.FILETYPE_RAW),
                BarkKeys.FILETYPE,
                "a dataset must have the filetype 'csv' or 'rawbinary'");
        Value units = metadata.values().get(BarkKeys.UNITS);
        require(
                units instanceof Value.Sequence list
                        ? list.items().stream().allMatch(BarkDatasetValidator::isUnits)
                        : isUnits(units),
                BarkKeys.UNITS,
                "a dataset must have units, as text or null");
        if (units instanceof Value.Sequence list && metadata.has(BarkKeys.UNIT_SCALE)) {
            require(
                    Values.items(metadata.get(BarkKeys.UNIT_SCALE)).size()
                            == list.items().size(),
                    BarkKeys.UNIT_SCALE,
                    "where units is a list, unit_scale must be one of the same length");
        }
        require(
                !metadata.has(BarkKeys.OFFSET) || metadata.has(BarkKeys.OFFSET_UNITS),
                BarkKeys.OFFSET_UNITS,
                "an offset must have offset_units");
        require(
                !metadata.has(BarkKeys.UUID) || YamlScalars.isUuid(Values.text(metadata.get(BarkKeys.UUID), "")),
                BarkKeys.UUID,
                "a dataset's uuid must be text of 36 characters");
        if (DataFileType.of(metadata, file.name()) == DataFileType.SAMPLES) {
            require(
                    metadata.get(BarkKeys.N_CHANNELS) instanceof Value.Int,
                    BarkKeys.N_CHANNELS,
                    "sampled data must have the integer n_channels");
            boolean bigEndian = NumpyType.parse(Values.text(metadata.get(BarkKeys.DTYPE), ""))
                    .filter(NumpyType::bigEndian)
                    .isPresent();
            require(!bigEndian, BarkKeys.DTYPE, "samples must be little-endian");
        }
    }

    private static boolean isUnits(@Nullable Value value) {
        return value instanceof Value.Text || value instanceof Value.Null;
    }

    /** What the data must be, given its metadata. */
    public void checkContent(Dataset dataset) throws IOException {
        if (dataset instanceof Sampled sampled) {
            for (Channel channel : sampled.channels()) {
                require(
                        !BarkColumns.isTimeUnit(channel.units()),
                        BarkKeys.UNITS,
                        "sampled data must not have the units 's' or 'samples'");
                checkSi(channel.units());
            }
            checkOffset(sampled.timebase(), Timebase.SAMPLES);
        } else if (dataset.content() instanceof Table table) {
            checkColumns(table);
            if (dataset instanceof Events events) {
                checkTimes(events);
            } else if (timed) {
                context.violation("csv-header", file.path() + ":1", "events must have a column 'start'");
            }
        }
    }

    private void checkColumns(Table table) {
        table.columns().forEach(column -> checkSi(column.units()));
        List<String> names = CsvColumn.fieldNames(CsvColumn.of(table));
        if (file.metaFile() == MetadataFileKind.V0_1) {
            boolean listed = metadata.get(BarkKeys.UNITS) instanceof Value.Sequence list
                    ? list.items().size() == names.size()
                    : names.size() == 1;
            require(
                    listed,
                    BarkKeys.UNITS,
                    "units must be a list with an item for each of the " + names.size() + " columns");
        } else if (metadata.get(BarkKeys.COLUMNS) instanceof Value.Mapping columns) {
            Set<String> present = new HashSet<>(names);
            names.forEach(name ->
                    require(columns.get(name) != null, BarkKeys.COLUMNS, "column '" + name + "' must be described"));
            columns.entries()
                    .keySet()
                    .forEach(name -> require(
                            present.contains(name), BarkKeys.COLUMNS, "the table has no column '" + name + "'"));
        }
    }

    private void checkTimes(Events events) throws IOException {
        require(BarkColumns.isTimeUnit(events.timeUnits()), BarkKeys.UNITS, "events must be timed in 's' or 'samples'");
        checkOffset(events.timebase(), events.timeUnits());
        if (events.timeUnits().equals(Timebase.SAMPLES)) {
            require(
                    !timed || events.timebase().rate() != null,
                    BarkKeys.SAMPLING_RATE,
                    "events that are timed in samples must have a rate");
            require(
                    file.metaFile() == MetadataFileKind.V0_2 || areWhole(events.table()),
                    BarkKeys.UNITS,
                    "times that are not whole numbers must be in 's'");
        }
    }

    private static boolean areWhole(Table table) throws IOException {
        int start = table.indexOf(Events.START);
        boolean floats = table.columns().get(start).type() instanceof ElementType type && type.isFloat();
        for (long first = 0; floats && first < table.length(); first += table.batchRows()) {
            Cells times = table.read(first, (int) Math.min(table.batchRows(), table.length() - first))
                    .get(start);
            for (int row = 0; row < times.length(); row++) {
                if (Math.abs(times.getDouble(row) % 1) > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private void checkOffset(Timebase timebase, String timeUnits) {
        require(
                timebase.offset() == null || timebase.offsetUnits().equals(timeUnits),
                BarkKeys.OFFSET_UNITS,
                "the offset must be in the dataset's units of time, '" + timeUnits + "'");
    }

    /** Only a warning: units such as dB are in wide use, and are carried over from other formats as they are. */
    private void checkSi(String units) {
        if (!units.isEmpty() && !SI.matcher(units).matches()) {
            context.warn(
                    "units-not-si",
                    file.metaPath() + "@" + BarkKeys.UNITS,
                    "'" + units + "' is not an SI abbreviation, which Bark asks for");
        }
    }

    private void require(boolean rule, String key, String message) {
        if (!rule) {
            context.violation("dataset-" + key.replace('_', '-'), file.metaPath() + "@" + key, message);
        }
    }
}
