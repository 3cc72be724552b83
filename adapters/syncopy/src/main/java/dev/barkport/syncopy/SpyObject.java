package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.model.Channel;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.util.Collections;
import java.util.List;

/**
 * One data object, as it was read or is to be written.
 *
 * @param suffix what follows the container's base name in its file name: {@code _} and a tag, or nothing
 * @param extras further datasets of the data file, such as {@code waveform}, by their names there
 * @param attributes HDF5 attributes that Syncopy does not write, by the name of their dataset or {@link #ROOT}
 */
record SpyObject(
        DataClass kind,
        String suffix,
        Info info,
        Grid data,
        Trials trials,
        List<Untimed> extras,
        Value.Mapping attributes) {
    static final String ROOT = "/";
    static final String DATA = "data";
    static final String TRIALS = "trialdefinition";

    /** An object with nothing but data and trials. */
    static SpyObject of(DataClass kind, String suffix, Info info, Samples data, Trials trials) {
        return new SpyObject(kind, suffix, info, Grid.of(data), trials, List.of(), Value.Mapping.EMPTY);
    }

    SpyObject withInfo(Info replacement) {
        return new SpyObject(kind, suffix, replacement, data, trials, extras, attributes);
    }

    String tag() {
        return ObjectNames.tag(suffix, kind);
    }

    /** Objects are read in the order of this name. */
    String nameAfterBase() {
        return suffix + kind.extension();
    }

    /** The axis of {@code data} that runs along time, or over the events. */
    int timeAxis() {
        return kind.isDiscrete() ? 0 : info.dimord().indexOf(DataClass.TIME);
    }

    /** What trials must not go past. */
    long trialLimit() {
        return kind.isDiscrete() ? Long.MAX_VALUE - 1 : data.shape().get(timeAxis());
    }

    /** Whether the labels name the channels of these frames of {@code data}. */
    boolean namesChannels(Samples frames) {
        return frames.frameShape().size() == 1 && info.labels(Info.CHANNEL, frames.channelCount());
    }

    List<Channel> channels(Samples frames) {
        return namesChannels(frames)
                ? Values.texts(info.get(Info.CHANNEL)).stream()
                        .map(label -> Channel.of(label, ""))
                        .toList()
                : Collections.nCopies(frames.channelCount(), Channel.UNKNOWN);
    }

    Timebase timebase() {
        return new Timebase(info.rate(), null, "");
    }
}
