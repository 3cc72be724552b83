package dev.barkport.syncopy.object;

import dev.barkport.common.Json;
import dev.barkport.common.TextFiles;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of an {@code .info} file, which "Structure of the Metadata File" lists. */
public record InfoFields(Value.Mapping fields) {
    public static final String FILENAME = "filename";
    public static final String DATACLASS = "dataclass";
    public static final String CHECKSUM = "file_checksum";
    public static final String ALGORITHM = "checksum_algorithm";
    public static final String ORDER = "order";
    public static final String DATA_SHAPE = "data_shape";
    public static final String TRIALS_SHAPE = "trl_shape";
    public static final String DIMORD = "dimord";
    public static final String VERSION = "_version";
    public static final String LOG = "_log";
    public static final String CFG = "cfg";
    public static final String USER = "info";
    public static final String RATE = "samplerate";
    public static final String CHANNEL = "channel";
    public static final String UNIT = "unit";
    public static final String FREQ = "freq";
    public static final String DATASETS = "_hdfFileDatasetProperties";

    /** The {@code _version} of an object that barkport has made. */
    public static final String OWN_VERSION = "barkport";

    /** The fields that describe the data file, and so are made anew with each. */
    public static final List<String> STORAGE_FIELDS = List.of(
            FILENAME,
            DATACLASS,
            "data_dtype",
            DATA_SHAPE,
            "data_offset",
            "trl_dtype",
            TRIALS_SHAPE,
            "trl_offset",
            CHECKSUM,
            ORDER,
            ALGORITHM);

    /** The file is parsed in memory; those of Syncopy take a few kilobytes. */
    private static final int MAX_BYTES = 16 << 20;

    /** Each value becomes an object in memory. */
    private static final int MAX_VALUES = 1 << 20;

    /** The fields of a new object that has no history, rate or labels yet. */
    public static InfoFields blank(DataClass kind, Collection<String> extras) {
        InfoFields info = new InfoFields(Value.Mapping.EMPTY)
                .with(DIMORD, Values.texts(kind.dimord()))
                .with(VERSION, Value.of(OWN_VERSION))
                .with(LOG, Value.of(""))
                .with(CFG, Value.Mapping.EMPTY)
                .with(USER, Value.Mapping.EMPTY)
                .with(RATE, Value.Null.INSTANCE);
        for (String axis : kind.labelledAxes()) {
            info = info.with(axis, Value.Null.INSTANCE);
        }
        return info.with(
                DATASETS,
                Values.texts(Stream.concat(Stream.of(SpyObject.DATA), extras.stream())
                        .toList()));
    }

    public static InfoFields read(Path file, Context context) throws IOException {
        String text = TextFiles.read(file, MAX_BYTES, context);
        checkSize(text, file);
        if (Json.parse(text, file.toString()) instanceof Value.Mapping fields) {
            return new InfoFields(fields);
        }
        throw new BarkportException(
                "bad-info", file.toString(), "it holds no JSON object", "restore it, or save the object again");
    }

    /** Refuses a text that would take too much memory to parse. Writing checks it too, so that all output can be read. */
    static void checkSize(String json, Path file) throws BarkportException {
        // Outside of strings, each value follows a comma or an opening bracket.
        int values = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (escaped) {
                escaped = false;
            } else if (c == '\\') {
                escaped = true;
            } else if (c == '"') {
                quoted = !quoted;
            } else if (!quoted && (c == ',' || c == '{' || c == '[')) {
                values++;
            }
        }
        if (values > MAX_VALUES || json.length() > MAX_BYTES) {
            throw new BarkportException(
                    "limit",
                    file.toString(),
                    "it holds more than " + MAX_VALUES + " values or " + MAX_BYTES + " bytes",
                    "move bulky values from 'info' into a dataset");
        }
    }

    /** {@link Value.Null} if the field is missing. */
    public Value get(String field) {
        return fields.entries().getOrDefault(field, Value.Null.INSTANCE);
    }

    public boolean has(String field) {
        return fields.entries().containsKey(field);
    }

    public InfoFields with(String field, Value value) {
        return new InfoFields(fields.with(field, value));
    }

    /** The extents in a field, which may be written as 10.0; empty if it is no list. */
    List<Long> shape(String field) {
        return Values.items(get(field)).stream()
                .map(extent -> extent instanceof Value.Real real ? Value.Numeric.of(real.value()) : extent)
                .map(extent -> Values.integer(extent, -1))
                .toList();
    }

    public boolean isColumnMajor() {
        return Values.text(get(ORDER), "").strip().equalsIgnoreCase("F");
    }

    public List<String> dimord() {
        return Values.texts(get(DIMORD));
    }

    public Value.@Nullable Numeric rate() {
        return Values.number(get(RATE));
    }

    /** Whether barkport made the object, so that its {@code info} has the keys of an export. Syncopy's saving keeps this. */
    public boolean isExport() {
        return get(VERSION).equals(Value.of(OWN_VERSION));
    }

    /** The user's dictionary. */
    public Value.Mapping user() {
        return Values.mapping(get(USER));
    }

    /** Whether a field has a label for each of so many items: numbers for frequencies, and else text. */
    public boolean hasLabels(String axis, long count) {
        return get(axis) instanceof Value.Sequence labels
                && labels.items().size() == count
                && labels.items().stream()
                        .allMatch(label ->
                                axis.equals(FREQ) ? label instanceof Value.Numeric : label instanceof Value.Text);
    }

    /** Whether Syncopy takes this rate: at least 1 for spikes and events, and else at least float64's epsilon. */
    public static boolean isValidRate(double hertz, DataClass kind) {
        return Double.isFinite(hertz) && hertz >= (kind.isDiscrete() ? 1 : Math.ulp(1.0));
    }
}
