package dev.barkport.syncopy.object;

import dev.barkport.common.Values;
import dev.barkport.model.Channel;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.StoredArray;
import java.util.Collections;
import java.util.List;

/**
 * One data object, as it was read or is to be written.
 *
 * @param suffix what follows the container's base name in its file name: {@code _} and a tag, or nothing
 * @param extras further datasets of the data file, such as {@code waveform}, by their names there
 * @param attributes HDF5 attributes that Syncopy does not write, by the name of their dataset or {@link #ROOT}
 */
public record SpyObject(
        DataClass kind,
        String suffix,
        InfoFields info,
        StoredArray data,
        TrialDefinition trials,
        List<Untimed> extras,
        Value.Mapping attributes) {
    public static final String ROOT = "/";
    public static final String DATA = "data";
    public static final String TRIALS = "trialdefinition";

    /** An object with nothing but data and trials. */
    public static SpyObject of(DataClass kind, String suffix, InfoFields info, Samples data, TrialDefinition trials) {
        return new SpyObject(kind, suffix, info, StoredArray.of(data), trials, List.of(), Value.Mapping.EMPTY);
    }

    public SpyObject withInfo(InfoFields replacement) {
        return new SpyObject(kind, suffix, replacement, data, trials, extras, attributes);
    }

    public String tag() {
        return ObjectNames.tag(suffix, kind);
    }

    /** Objects are read in the order of this name. */
    public String suffixAndExtension() {
        return suffix + kind.extension();
    }

    /** The axis of {@code data} that runs along time, or over the events. */
    public int timeAxis() {
        return kind.isDiscrete() ? 0 : info.dimord().indexOf(DataClass.TIME);
    }

    /** What trials must not go past. */
    public long trialLimit() {
        return kind.isDiscrete() ? Long.MAX_VALUE - 1 : data.shape().get(timeAxis());
    }

    /** Whether the labels name the channels of these frames of {@code data}. */
    public boolean namesChannels(Samples frames) {
        return frames.frameShape().size() == 1 && info.hasLabels(InfoFields.CHANNEL, frames.channelCount());
    }

    public List<Channel> channels(Samples frames) {
        return namesChannels(frames)
                ? Values.texts(info.get(InfoFields.CHANNEL)).stream()
                        .map(label -> Channel.of(label, ""))
                        .toList()
                : Collections.nCopies(frames.channelCount(), Channel.UNKNOWN);
    }

    public Timebase timebase() {
        return new Timebase(info.rate(), null, "");
    }
}
