package dev.barkport.bark.keys;

import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.spec.WarningSink;
import dev.barkport.bark.yaml.BarkMetadata;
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
import java.util.Map;
import java.util.Set;

/**
 * Maps between a dataset and its metadata, at one place in a tree. Either version's keys are read in any file.
 *
 * @param version that of the tree
 * @param atRoot whether the dataset lies outside any entry
 */
public record DatasetKeys(MetadataFileKind version, boolean atRoot) {

    /** Whether a dataset that has this kind of metadata file must have a timebase. */
    public boolean isTimed(MetadataFileKind metaFile) {
        return !atRoot && metaFile != MetadataFileKind.ASIDE;
    }

    /** The tree's own kind of metadata file if Bark has a place for the dataset, and else {@link MetadataFileKind#ASIDE}. */
    public MetadataFileKind usualMetaFile(Dataset dataset) {
        boolean hasPlace;
        if (dataset instanceof Sampled sampled) {
            int values = sampled.samples().valuesPerFrame();
            hasPlace = MetadataValues.isRate(sampled.timebase().rate()) && values > 0 && values <= BarkLimits.COLUMNS;
        } else {
            hasPlace = dataset instanceof Events || (atRoot && dataset.content() instanceof Table);
        }
        return hasPlace && !(atRoot && version == MetadataFileKind.V0_1) ? version : MetadataFileKind.ASIDE;
    }

    /** The usual metadata of a dataset, in the keys of the version that the kind of file stands for. */
    public static BarkMetadata write(Dataset dataset, MetadataFileKind metaFile) {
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
        BarkMetadata metadata = BarkMetadata.of(keys, dataset.attributes(), BarkKeys.OF_DATASET);
        // After a cut, the attribute would make the file look damaged, so it is left to the hint.
        boolean outdated = dataset.content() instanceof Samples samples
                && SampleKeys.contradictsLength(metadata.get(BarkKeys.N_SAMPLES), samples);
        return outdated ? metadata.without(BarkKeys.N_SAMPLES) : metadata;
    }

    /** The offset must be in the units of the dataset's own times. */
    private static void write(Timebase timebase, String timeUnits, Map<String, Value> keys) {
        if (timebase.rate() != null) {
            keys.put(BarkKeys.SAMPLING_RATE, timebase.rate());
        }
        if (timebase.offset() == null) {
            return;
        }
        String offsetUnits = Timebase.symbol(timebase.offsetUnits());
        double converted = timebase.offsetIn(timeUnits);
        if (offsetUnits.equals(timeUnits) || !Double.isFinite(converted)) {
            keys.put(BarkKeys.OFFSET, timebase.offset());
            keys.put(BarkKeys.OFFSET_UNITS, Value.of(offsetUnits.isEmpty() ? timeUnits : offsetUnits));
        } else {
            // Converting multiplies and divides, and each may put a whole number off by one unit in the last place.
            double whole = Math.rint(converted);
            boolean isWhole = Math.abs(converted - whole) <= 2 * Math.ulp(whole);
            keys.put(BarkKeys.OFFSET, Value.Numeric.of(isWhole ? whole : converted));
            keys.put(BarkKeys.OFFSET_UNITS, Value.of(timeUnits));
        }
    }

    /** Describes samples or a table as the metadata says. The dataset has no origin yet. */
    public Dataset read(
            String name,
            Content content,
            BarkMetadata metadata,
            MetadataFileKind metaFile,
            String place,
            WarningSink warnings)
            throws BarkportException {
        Dataset dataset = described(name, content, metadata, metaFile, place, warnings);
        Set<String> consumed = new HashSet<>(BarkKeys.OF_DATASET);
        consumed.removeIf(key -> metadata.has(key) && staysAttribute(key, metadata, dataset));
        for (String key : List.of(BarkKeys.UNITS, BarkKeys.UNIT_SCALE)) {
            if (!consumed.contains(key) && !(dataset instanceof Untimed)) {
                warnings.warn(
                        TableKeys.OUT_OF_STEP,
                        place + "@" + key,
                        metadata.get(key)
                                + " is not applied, since 'columns' says otherwise, and is kept as an attribute;"
                                + " put what is right under 'columns', and delete this key");
            }
        }
        return dataset.withAttributes(metadata.attributes(consumed));
    }

    /** Whether one of Bark's keys says something that the dataset has no field for, and so must be an attribute. */
    private static boolean staysAttribute(String key, BarkMetadata metadata, Dataset dataset) {
        boolean table = dataset.content() instanceof Table;
        boolean array = dataset instanceof Untimed && !table;
        boolean byColumn = table
                ? metadata.get(BarkKeys.COLUMNS) instanceof Value.Mapping
                : SampleKeys.hasNumberedColumns(metadata);
        return switch (key) {
            case BarkKeys.FILETYPE ->
                !List.of(BarkKeys.FILETYPE_CSV, BarkKeys.FILETYPE_RAW).contains(DataFileType.stated(metadata));
            case BarkKeys.COLUMNS -> !byColumn || (array && !ColumnDescriptions.areBlank(metadata));
            case BarkKeys.UNITS, BarkKeys.UNIT_SCALE ->
                array || (byColumn && !ColumnDescriptions.isApplied(key, metadata, dataset));
            case BarkKeys.DTYPE, BarkKeys.N_CHANNELS -> table;
            default -> dataset instanceof Untimed;
        };
    }

    private Dataset described(
            String name,
            Content content,
            BarkMetadata metadata,
            MetadataFileKind metaFile,
            String place,
            WarningSink warnings)
            throws BarkportException {
        if (content instanceof Table bare) {
            Table table = TableKeys.describe(bare, metadata, place, warnings);
            String units = TableKeys.timeUnits(table).orElse(null);
            if (units != null && (isTimed(metaFile) || BarkColumns.isTimeUnit(units))) {
                return new Events(name, table, timebase(metadata, units, place), Attributes.NONE);
            }
            return Untimed.of(name, table);
        }
        Samples samples = (Samples) content;
        boolean raw = metadata.has(BarkKeys.DTYPE);
        if (raw
                && isTimed(metaFile)
                && !MetadataValues.isRate(
                        MetadataValues.number(metadata.get(BarkKeys.SAMPLING_RATE), BarkKeys.SAMPLING_RATE, place))) {
            throw MetadataValues.malformed(
                    place,
                    BarkKeys.SAMPLING_RATE,
                    metadata.has(BarkKeys.SAMPLING_RATE)
                            ? "the rate is not a positive number"
                            : "sampled data has no rate",
                    "give the samples per second");
        } else if (raw && metadata.has(BarkKeys.SAMPLING_RATE)) {
            Timebase timebase = timebase(metadata, Timebase.SAMPLES, place);
            return new Sampled(name, samples, timebase, SampleKeys.describe(samples, metadata, place), Attributes.NONE);
        }
        return Untimed.of(name, samples);
    }

    /** Adds the origin by which the data file and its metadata are written back as found. */
    public Dataset withOrigin(
            Dataset dataset, String unusualFile, BarkMetadata found, MetadataFileKind metaFile, boolean bareFormulas) {
        BarkMetadata usual = write(dataset, metaFile);
        BarkOrigin origin = BarkOrigin.between(usual, withUsualTimeUnits(found, usual, dataset))
                .withFile(unusualFile)
                .withMetaFile(metaFile, usualMetaFile(dataset))
                .withVerbatim(bareFormulas);
        return dataset.withAttributes(origin.addTo(dataset.attributes()));
    }

    /** Units of time such as {@code seconds} mean nothing to Bark's tools, so an origin does not bring them back. */
    private static BarkMetadata withUsualTimeUnits(BarkMetadata found, BarkMetadata usual, Dataset dataset) {
        List<String> keys = new ArrayList<>();
        if (isSpelledOut(Values.text(found.get(BarkKeys.OFFSET_UNITS), "")) && !(dataset instanceof Untimed)) {
            keys.addAll(List.of(BarkKeys.OFFSET, BarkKeys.OFFSET_UNITS));
        }
        if (dataset.content() instanceof Table table
                && table.columns().stream()
                        .anyMatch(column -> BarkColumns.isTime(column.name()) && isSpelledOut(column.units()))) {
            keys.addAll(List.of(BarkKeys.UNITS, BarkKeys.UNIT_SCALE, BarkKeys.COLUMNS));
        }
        BarkMetadata repaired = found;
        for (String key : keys) {
            Value value = usual.values().get(key);
            repaired = value == null ? repaired.without(key) : repaired.with(key, value);
        }
        return repaired;
    }

    private static boolean isSpelledOut(String units) {
        return !Timebase.symbol(units).equals(units);
    }

    private static Timebase timebase(BarkMetadata metadata, String timeUnits, String place) throws BarkportException {
        String offsetUnits = MetadataValues.units(metadata.get(BarkKeys.OFFSET_UNITS), place);
        return new Timebase(
                MetadataValues.number(metadata.get(BarkKeys.SAMPLING_RATE), BarkKeys.SAMPLING_RATE, place),
                MetadataValues.number(metadata.get(BarkKeys.OFFSET), BarkKeys.OFFSET, place),
                offsetUnits.isEmpty() ? timeUnits : offsetUnits);
    }
}
