package dev.barkport.bark;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Attributes;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Maps between a dataset and its metadata, at one place in a tree. Either version's keys are read in any file.
 *
 * @param version that of the tree
 * @param atRoot whether the dataset lies outside any entry
 */
record DatasetKeys(MetaFile version, boolean atRoot) {
    static final String FILETYPE = "filetype";
    static final String COLUMNS = "columns";
    static final String UNITS = "units";
    static final String SCALE = "unit_scale";
    static final String RATE = "sampling_rate";
    static final String OFFSET = "offset";
    static final String OFFSET_UNITS = "offset_units";
    static final Set<String> RESERVED =
            Set.of(FILETYPE, COLUMNS, UNITS, SCALE, RATE, OFFSET, OFFSET_UNITS, SampleKeys.DTYPE, SampleKeys.CHANNELS);

    /** What a data file holds. */
    enum Form {
        SAMPLES,
        TABLE,

        /** A kind of file that Bark does not define, such as a video. */
        BYTES
    }

    static Form form(Metadata metadata, String fileName) {
        String filetype = filetype(metadata);
        boolean channels = metadata.has(SampleKeys.CHANNELS) || SampleKeys.hasNumberedColumns(metadata);
        String lower = fileName.toLowerCase(Locale.ROOT);
        if (filetype.equals(TableKeys.CSV)) {
            return Form.TABLE;
        } else if (filetype.equals(SampleKeys.RAW) || metadata.has(SampleKeys.DTYPE)) {
            return Form.SAMPLES;
        } else if (lower.endsWith(Names.TABLE)) {
            return Form.TABLE;
        } else if (filetype.isEmpty() && (channels || metadata.has(COLUMNS) || metadata.has(UNITS))) {
            return channels ? Form.SAMPLES : Form.TABLE;
        }
        return filetype.isEmpty() && lower.endsWith(Names.SAMPLES) ? Form.SAMPLES : Form.BYTES;
    }

    /** Whether a dataset that has this kind of metadata file must have a timebase. */
    boolean isTimed(MetaFile metaFile) {
        return !atRoot && metaFile != MetaFile.ASIDE;
    }

    /** The tree's own kind of metadata file if Bark has a place for the dataset, and else the one it passes over. */
    MetaFile usualMetaFile(Dataset dataset) {
        boolean hasPlace;
        if (dataset instanceof Sampled sampled) {
            int values = sampled.samples().valuesPerFrame();
            hasPlace = isRate(sampled.timebase().rate()) && values > 0 && values <= Limits.COLUMNS;
        } else {
            hasPlace = dataset instanceof Events || (atRoot && dataset.content() instanceof Table);
        }
        return hasPlace && !(atRoot && version == MetaFile.V0_1) ? version : MetaFile.ASIDE;
    }

    static boolean isRate(@Nullable Value rate) {
        return rate instanceof Value.Numeric number
                && number.doubleValue() > 0
                && Double.isFinite(number.doubleValue());
    }

    static Metadata write(Dataset dataset, MetaFile metaFile) {
        Map<String, Value> keys = new LinkedHashMap<>();
        if (dataset.content() instanceof Table table) {
            TableKeys.write(table, metaFile, keys);
        } else {
            SampleKeys.write(dataset, metaFile, keys);
        }
        if (dataset instanceof Sampled sampled) {
            write(sampled.timebase(), Timebase.SAMPLES, keys);
        } else if (dataset instanceof Events events) {
            write(events.timebase(), Timebase.symbol(events.timeUnits()), keys);
        }
        Metadata metadata = Metadata.of(keys, dataset.attributes(), RESERVED);
        // After a cut, the attribute would make the file look damaged, so it is left to the hint.
        boolean outdated = dataset.content() instanceof Samples samples
                && SampleKeys.contradictsLength(metadata.get(SampleKeys.LENGTH), samples);
        return outdated ? metadata.without(SampleKeys.LENGTH) : metadata;
    }

    /** The offset must be in the units of the dataset's own times. */
    private static void write(Timebase timebase, String timeUnits, Map<String, Value> keys) {
        if (timebase.rate() != null) {
            keys.put(RATE, timebase.rate());
        }
        if (timebase.offset() != null) {
            double converted = timebase.offsetIn(timeUnits);
            String offsetUnits = Timebase.symbol(timebase.offsetUnits());
            boolean asItIs = offsetUnits.equals(timeUnits) || !Double.isFinite(converted);
            double whole = Math.rint(converted);
            keys.put(
                    OFFSET,
                    asItIs
                            ? timebase.offset()
                            : Value.Numeric.of(Math.abs(converted - whole) <= 2 * Math.ulp(whole) ? whole : converted));
            keys.put(OFFSET_UNITS, Value.of(asItIs && !offsetUnits.isEmpty() ? offsetUnits : timeUnits));
        }
    }

    /** The dataset that metadata makes of bare content, with no origin yet. */
    Dataset read(String name, Content content, Metadata metadata, MetaFile metaFile, String place, Warnings warnings)
            throws BarkportException {
        Dataset dataset = described(name, content, metadata, metaFile, place, warnings);
        Set<String> spent = new HashSet<>(RESERVED);
        spent.removeIf(key -> metadata.has(key) && isLeftOver(key, metadata, dataset));
        for (String key : List.of(UNITS, SCALE)) {
            if (!spent.contains(key) && !(dataset instanceof Untimed)) {
                warnings.warn(
                        TableKeys.OUT_OF_STEP,
                        place + "@" + key,
                        metadata.get(key)
                                + " is not applied, since 'columns' says otherwise, and is kept as an attribute;"
                                + " put what is right under 'columns', and delete this key");
            }
        }
        return dataset.withAttributes(metadata.attributes(spent));
    }

    /** Whether one of Bark's keys says something that the dataset has no field for, and so must be an attribute. */
    private static boolean isLeftOver(String key, Metadata metadata, Dataset dataset) {
        boolean table = dataset.content() instanceof Table;
        boolean array = dataset instanceof Untimed && !table;
        boolean byColumn =
                table ? metadata.get(COLUMNS) instanceof Value.Mapping : SampleKeys.hasNumberedColumns(metadata);
        return switch (key) {
            case FILETYPE -> !List.of(TableKeys.CSV, SampleKeys.RAW).contains(filetype(metadata));
            case COLUMNS -> !byColumn || (array && !Descriptions.areBlank(metadata));
            case UNITS, SCALE -> array || (byColumn && !Descriptions.isApplied(key, metadata, dataset));
            case SampleKeys.DTYPE, SampleKeys.CHANNELS -> table;
            default -> dataset instanceof Untimed;
        };
    }

    private static String filetype(Metadata metadata) {
        return Values.text(metadata.get(FILETYPE), "").strip().toLowerCase(Locale.ROOT);
    }

    private Dataset described(
            String name, Content content, Metadata metadata, MetaFile metaFile, String place, Warnings warnings)
            throws BarkportException {
        if (content instanceof Table bare) {
            Table table = TableKeys.describe(bare, metadata, place, warnings);
            String units = TableKeys.timeUnits(table).orElse(null);
            if (units != null && (isTimed(metaFile) || TableKeys.isTimeUnit(units))) {
                return new Events(name, table, timebase(metadata, units, place), Attributes.NONE);
            }
            return Untimed.of(name, table);
        }
        Samples samples = (Samples) content;
        boolean raw = metadata.has(SampleKeys.DTYPE);
        if (raw && isTimed(metaFile) && !isRate(number(metadata.get(RATE), RATE, place))) {
            throw malformed(
                    place,
                    RATE,
                    metadata.has(RATE) ? "the rate is not a positive number" : "sampled data has no rate",
                    "give the samples per second");
        } else if (raw && metadata.has(RATE)) {
            Timebase timebase = timebase(metadata, Timebase.SAMPLES, place);
            return new Sampled(name, samples, timebase, SampleKeys.describe(samples, metadata, place), Attributes.NONE);
        }
        return Untimed.of(name, samples);
    }

    /** The dataset with the origin that gives its files back. */
    Dataset withSpelling(Dataset dataset, Names.Name name, Metadata found, MetaFile metaFile, boolean bareFormulas) {
        Metadata usual = write(dataset, metaFile);
        Spelling spelling = Spelling.between(usual, withUsualTimeUnits(found, usual, dataset))
                .withFile(name, Names.extension(dataset))
                .withMetaFile(metaFile, usualMetaFile(dataset))
                .withVerbatim(bareFormulas);
        return dataset.withAttributes(spelling.addTo(dataset.attributes()));
    }

    /** Units of time such as {@code seconds} mean nothing to Bark's tools, so an origin does not bring them back. */
    private static Metadata withUsualTimeUnits(Metadata found, Metadata usual, Dataset dataset) {
        List<String> keys = new ArrayList<>();
        if (isSpelledOut(Values.text(found.get(OFFSET_UNITS), "")) && !(dataset instanceof Untimed)) {
            keys.addAll(List.of(OFFSET, OFFSET_UNITS));
        }
        if (dataset.content() instanceof Table table
                && table.columns().stream()
                        .anyMatch(column -> TableKeys.isTime(column.name()) && isSpelledOut(column.units()))) {
            keys.addAll(List.of(UNITS, SCALE, COLUMNS));
        }
        Metadata repaired = found;
        for (String key : keys) {
            Value value = usual.values().get(key);
            repaired = value == null ? repaired.without(key) : repaired.with(key, value);
        }
        return repaired;
    }

    private static boolean isSpelledOut(String units) {
        return !Timebase.symbol(units).equals(units);
    }

    /** Repairs numbers such as {@code 3e4}, which YAML 1.1 takes for text and the writer will not spell so. */
    static Metadata withNumbers(Metadata metadata) {
        Metadata repaired = metadata;
        for (String key : List.of(RATE, OFFSET, SCALE, SampleKeys.CHANNELS)) {
            if (metadata.get(key) instanceof Value.Text text) {
                repaired = repaired.with(key, YamlScalars.asNumber(text));
            }
        }
        return repaired;
    }

    private static Timebase timebase(Metadata metadata, String timeUnits, String place) throws BarkportException {
        String offsetUnits = units(metadata.get(OFFSET_UNITS), place);
        return new Timebase(
                number(metadata.get(RATE), RATE, place),
                number(metadata.get(OFFSET), OFFSET, place),
                offsetUnits.isEmpty() ? timeUnits : offsetUnits);
    }

    static Value.@Nullable Numeric number(@Nullable Value value, String key, String place) throws BarkportException {
        if (value == null || value instanceof Value.Null) {
            return null;
        } else if (YamlScalars.asNumber(value) instanceof Value.Numeric number) {
            return number;
        }
        throw malformed(place, key, value + " is not a number", "write a plain number such as 30000 or 0.5");
    }

    /** Empty if unknown. */
    static String units(@Nullable Value value, String place) throws BarkportException {
        if (value instanceof Value.Sequence || value instanceof Value.Mapping) {
            throw malformed(place, UNITS, value + " is not the name of a unit", "write one such as s or uV, or null");
        }
        return value == null || value instanceof Value.Null ? "" : Values.text(value, value.toString());
    }

    static BarkportException malformed(String place, String key, String problem, String remedy) {
        return new BarkportException("bad-metadata", place + "@" + key, problem, remedy);
    }
}
