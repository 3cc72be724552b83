package dev.barkport.syncopy.view;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The trials of exported AnalogData as datasets, before any hint corrects them. */
public final class AnalogTrials {
    /** Shorter trials are quicker to read channel by channel, out of the scratch copy that they share. */
    private static final int MIN_BYTES_TO_READ_WHOLE = 1 << 20;

    private final SpyObject object;
    private final Samples frames;
    private final List<Channel> channels;
    private final List<Samples> columns;

    /** The frames of each long trial, which all its channels name as their whole. */
    private final Map<Long, Samples> wholeTrials = new HashMap<>();

    /** Throws {@link IllegalArgumentException}, as do the other methods, for what no export gives. */
    public AnalogTrials(SpyObject object, Context context) {
        if (object.kind() != DataClass.ANALOG || !object.data().hasFramesAlong(object.timeAxis())) {
            throw new IllegalArgumentException("this is no exported AnalogData");
        }
        this.object = object;
        frames = object.data().framesAlong(object.timeAxis());
        // Copied once here, so that the dataset of each trial can share it.
        channels = List.copyOf(object.channels(frames));
        columns = context.split(frames, Collections.nCopies(frames.channelCount(), 1));
    }

    /** All channels of a trial. */
    public Sampled trial(long trial, String name) {
        return ofTrial(name, frames, channels, trial);
    }

    /** One channel of a trial, named by its label. */
    public Sampled channel(long trial, long column) {
        if (column < 0 || column >= channels.size()) {
            throw new IllegalArgumentException("there is no channel " + column);
        }
        Sampled channel =
                ofTrial(channels.get((int) column).name(), columns.get((int) column), List.of(Channel.UNKNOWN), trial);
        if (channel.samples().length() * frames.frameBytes() < MIN_BYTES_TO_READ_WHOLE) {
            return channel;
        }
        Samples whole = wholeTrials.computeIfAbsent(
                trial, unseen -> trial(trial, channel.name()).samples());
        return channel.withSamples(channel.samples().asPartOf(whole, (int) column));
    }

    private Sampled ofTrial(String name, Samples samples, List<Channel> described, long index) {
        TrialDefinition trials = object.trials();
        int trial = (int) index;
        if (index < 0 || index >= trials.count() || !trials.isWithin(trial, samples.length())) {
            throw new IllegalArgumentException("there is no trial " + index);
        }
        Samples ofTrial = samples.slice(trials.start(trial), trials.stop(trial) - trials.start(trial));
        return new Sampled(name, ofTrial, trials.timebase(trial, object.timebase()), described, Attributes.NONE);
    }
}
