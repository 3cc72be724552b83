package dev.barkport.arf.dataset;

import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeValues;
import dev.barkport.arf.attribute.StoredAttributes;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads one stored dataset: decodes it, applies its hint, and gives notice of whatever is left out or in doubt. */
public final class ArfDatasetReader {
    /** The option that says in which units the source states offsets that ought to be in samples. */
    public static final String OFFSETS_OPTION = "offsets";

    /** Each channel is an object in the model, so a transposed array must not be taken for millions of them. */
    private static final int MAX_CHANNELS = 1 << 20;

    /** Open Ephys's scale, which arfx-oephys copies to every channel. That program writes offsets in seconds. */
    private static final String BIT_VOLTS = "bit_volts";

    private final Hdf5Dataset source;
    private final StoredAttributes stored;
    private final String place;
    private final Context context;

    public ArfDatasetReader(Hdf5Dataset source, StoredAttributes stored, Context context) {
        this.source = source;
        this.stored = stored;
        this.place = source.place();
        this.context = context;
    }

    /** Refuses a value of the option {@code offsets} that means nothing. */
    public static void checkOptions(Context context) throws BarkportException {
        String choice = context.option(OFFSETS_OPTION).orElse("samples");
        if (!choice.equals("samples") && !choice.equals("seconds")) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "arf." + OFFSETS_OPTION,
                    "'" + choice + "' is no unit of offsets",
                    "use samples or seconds");
        }
    }

    /**
     * Reads the dataset, which must have no {@link Hdf5Dataset#obstacle}.
     *
     * @param foreign whether another program than barkport wrote the file
     */
    public Dataset read(boolean inEntry, boolean foreign) throws IOException {
        if (!source.type().isExact()) {
            StoredAttributes.warnOfInexactType(source.type(), place, context);
        }
        Content content = StorableColumns.restoreTypes(source.content(), stored.hint(), place, context);
        checkChannelCount(content);
        NativeDataset found = NativeDataset.of(source, stored.values(), content, inEntry);
        Dataset decoded = DatasetDecoder.decode(found, DatasetKind.of(found, foreign));
        Dataset dataset =
                ArfEventTimes.withStoredTimes(decoded, stored.hint().restore(decoded, place, context), place, context);
        if (dataset instanceof Untimed) {
            if (inEntry && stored.hint().layout().get(DatasetEncoder.UNTIMED) == null) {
                context.warn(
                        "no-timebase",
                        place,
                        "it has neither a sampling rate nor event times, and is carried as untimed data");
            }
            return dataset;
        }
        warnOfUnusedAttributes(decoded);
        if (dataset instanceof Events events) {
            warnOfDoubtfulTimes(events);
        } else if (dataset instanceof Sampled sampled) {
            warnOfStatedLength(sampled);
            noteUnappliedScale(sampled);
        }
        // An offset that a hint restates was converted by barkport, and so is in the right units.
        Timebase timebase = DatasetOffsets.timebaseOf(dataset);
        boolean asStored = timebase.equals(DatasetOffsets.timebaseOf(decoded));
        Value offsetUnits = AttributeValues.scalar(stored.values().get(ArfSpec.OFFSET_UNITS));
        if (asStored
                && timebase.offset() != null
                && offsetUnits instanceof Value.Text units
                && !units.value().isBlank()) {
            return withStatedOffsetUnits(dataset, units.value(), foreign);
        }
        return asStored && Timebase.symbol(timebase.offsetUnits()).equals(Timebase.SAMPLES)
                ? settleOffset(dataset)
                : dataset;
    }

    private void checkChannelCount(Content content) throws BarkportException {
        if (content instanceof Samples samples
                && samples.channelCount() > MAX_CHANNELS
                && ArfSpec.isRate(stored.values().get(ArfSpec.RATE))) {
            throw new BarkportException(
                    "too-large",
                    place,
                    samples.channelCount() + " channels exceed the limit of " + MAX_CHANNELS,
                    "store it with time as its first axis");
        }
    }

    /** An attribute of ARF's that the decoder left among the user's own had a form that it could not use. */
    private void warnOfUnusedAttributes(Dataset decoded) {
        for (String name : List.of(ArfSpec.OFFSET, ArfSpec.UNITS, ArfSpec.SCALE)) {
            Value value = AttributeValues.plain(decoded.attributes().get(name));
            if (!(value instanceof Value.Null)) {
                context.warn(
                        "unused-attribute",
                        place + "@" + name,
                        value + " does not fit this dataset as its " + name
                                + ", so it is taken to have none; the value is carried as an ordinary attribute");
            }
        }
    }

    /** Some programs write times that cannot be right. They are carried unchanged, since any repair would be a guess. */
    private void warnOfDoubtfulTimes(Events events) throws IOException {
        String fault;
        if (Double.isFinite(events.perSecond(Events.START))) {
            if (context.describing() || !stored.hint().isEmpty() || !ArfEventTimes.hasFractionalSamples(events)) {
                return;
            }
            fault = "in samples, but are no whole numbers and may be seconds";
        } else if (Double.isFinite(events.timebase().perSecond(events.timeUnits()))) {
            fault = "scaled by " + events.table().column(Events.START).scale();
        } else if (Timebase.symbol(events.timeUnits()).equals(Timebase.SAMPLES)) {
            fault = "in samples, but no sampling rate is given";
        } else {
            fault = "in '" + events.timeUnits() + "', which is no unit of time";
        }
        context.warn("doubtful-times", place, "its times are " + fault + "; they are carried unchanged");
    }

    private void warnOfStatedLength(Sampled sampled) {
        Value stated = stored.values().get(ArfSpec.N_SAMPLES);
        if (ArfSpec.contradictsLength(stated, sampled.samples().length())) {
            context.warn(
                    "length-mismatch",
                    place,
                    "it holds " + sampled.samples().length() + " samples per channel, but " + ArfSpec.N_SAMPLES
                            + " says " + AttributeValues.scalar(stated)
                            + "; check that it is whole, and that time is its first axis");
        }
    }

    /** The factor is not taken for the scale, since it stays on samples that have been multiplied by it. */
    private void noteUnappliedScale(Sampled sampled) {
        String key = settingKey(ArfSpec.SCALE);
        if (AttributeValues.scalar(sampled.attributes().get(BIT_VOLTS)) instanceof Value.Numeric factor
                && factor.doubleValue() != 1
                && sampled.channels().stream().allMatch(channel -> channel.scale() == null)
                && !context.userSets(key)) {
            context.note(
                    "unapplied-scale",
                    place + "@" + BIT_VOLTS,
                    "this factor is carried as an attribute, and not even --to-float applies it; if the samples are raw counts, --set '"
                            + key + "=" + factor + "' makes it their scale");
        }
    }

    /** How {@code --set} names a field of this dataset. */
    private String settingKey(String field) {
        return (place.contains("/") ? "" : "/") + place + "@" + field;
    }

    /**
     * Reads an offset in the units that its dataset states. Release 1.0.0 copied that attribute without heeding it, so in
     * a file of barkport's it may be outdated, and gives a warning instead.
     */
    private Dataset withStatedOffsetUnits(Dataset dataset, String units, boolean foreign) {
        String usual = DatasetOffsets.unitsFor(dataset);
        if (Timebase.symbol(units).equals(usual)) {
            return dataset;
        }
        // Once the units are settled, the attribute would contradict the offset that is written.
        Dataset settled = dataset.withAttributes(dataset.attributes().without(ArfSpec.OFFSET_UNITS));
        String key = settingKey(ArfSpec.OFFSET_UNITS);
        boolean ofTime = Double.isFinite(Timebase.of(1).perSecond(units));
        if (context.userSets(key) || context.userSets(settingKey(ArfSpec.OFFSET))) {
            return settled;
        } else if (foreign && ofTime) {
            return DatasetOffsets.takenIn(Timebase.symbol(units), settled);
        } else if (usual.equals(Timebase.SAMPLES)
                && context.option(OFFSETS_OPTION).isPresent()) {
            return settleOffset(settled);
        }
        Value.Numeric offset = DatasetOffsets.timebaseOf(dataset).offset();
        if (offset != null && offset.doubleValue() != 0) {
            context.warn(
                    "doubtful-offset",
                    place + "@" + ArfSpec.OFFSET,
                    offset + " is read in '" + usual + "', as ARF asks, but " + ArfSpec.OFFSET_UNITS + " says '" + units
                            + "'; --set '" + key + "=" + (ofTime ? units : "UNITS") + "' reads it so");
        }
        return dataset;
    }

    /** Reads an offset in the units that the user gave, or else in samples, with a warning if it looks like seconds. */
    private Dataset settleOffset(Dataset dataset) {
        Optional<String> choice = context.option(OFFSETS_OPTION);
        if (choice.isPresent()) {
            return choice.get().equals("seconds") ? DatasetOffsets.takenIn(Timebase.SECONDS, dataset) : dataset;
        }
        if (DatasetOffsets.timebaseOf(dataset).offset() instanceof Value.Real offset && offset.value() != 0) {
            boolean fromOpenEphys = stored.values().containsKey(BIT_VOLTS);
            if (fromOpenEphys || (offset.value() % 1 != 0 && stored.hint().isEmpty())) {
                context.warn(
                        "doubtful-offset",
                        place + "@" + ArfSpec.OFFSET,
                        offset + " is read as samples, but may be seconds, as arfx-oephys writes them;"
                                + " -O arf.offsets=seconds reads it so, and -O arf.offsets=samples confirms samples");
            }
        }
        return dataset;
    }
}
