package dev.barkport;

import dev.barkport.format.Context;
import dev.barkport.internal.view.Channels;
import dev.barkport.internal.view.Edit;
import dev.barkport.internal.view.Links;
import dev.barkport.internal.view.Selection;
import dev.barkport.internal.view.TimeWindow;
import dev.barkport.internal.view.Timestamps;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read, change and write a recording. Each method matches a flag of the command line, changes this object and
 * returns it. Changes apply in the order: selection, attributes, timestamp and zone, time window, channels.
 */
public final class Settings {
    @Nullable
    String from;

    @Nullable
    String to;

    final Map<String, String> options = new LinkedHashMap<>();

    @Nullable
    ZoneId zone;

    @Nullable
    Timestamp timestamp;

    int threads = Runtime.getRuntime().availableProcessors();
    Listener listener = new Listener() {};
    boolean verify;
    boolean dryRun;
    boolean overwrite;
    boolean allowLoss;
    boolean strict;
    boolean sync = true;

    private final List<String> entries = new ArrayList<>();
    private final List<String> datasets = new ArrayList<>();
    private final List<Edit> edits = new ArrayList<>();
    private @Nullable TimeWindow window;
    private boolean splitChannels;
    private boolean mergeChannels;

    /** The defaults: everything is converted, nothing is overwritten or lost, and the output is flushed to disk. */
    public Settings() {}

    /** Reads the source as this format, instead of detecting it. */
    public Settings from(String formatId) {
        from = formatId;
        return this;
    }

    /** Writes this format, instead of the one that the target's extension names. */
    public Settings to(String formatId) {
        to = formatId;
        return this;
    }

    /** Sets an option of a format, such as {@code bark.version}. */
    public Settings option(String key, String value) {
        options.put(key, value);
        return this;
    }

    /** Reads the output back and compares it with the source, before it becomes the target. */
    public Settings verify(boolean on) {
        verify = on;
        return this;
    }

    /** Plans and gives notices, but writes nothing. */
    public Settings dryRun(boolean on) {
        dryRun = on;
        return this;
    }

    /** Replaces an existing file, or a folder that holds a recording and nothing else, once the new one is whole. */
    public Settings overwrite(boolean on) {
        overwrite = on;
        return this;
    }

    /** Goes on although data is dropped or altered. */
    public Settings allowLoss(boolean on) {
        allowLoss = on;
        return this;
    }

    /** Stops at a warning. */
    public Settings strict(boolean on) {
        strict = on;
        return this;
    }

    /** Whether to wait until the output is on the disk. */
    public Settings sync(boolean on) {
        sync = on;
        return this;
    }

    /** How many threads may work at once; by default, one per processor. The output does not depend on it. */
    public Settings threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("there must be at least one thread");
        }
        threads = count;
        return this;
    }

    public Settings listener(Listener follower) {
        listener = follower;
        return this;
    }

    /** Keeps the entries that match this pattern or one given earlier. */
    public Settings entry(String glob) {
        entries.add(glob);
        return this;
    }

    /** Keeps the datasets whose name or {@code entry/name} matches this pattern or one given earlier. */
    public Settings dataset(String glob) {
        datasets.add(glob);
        return this;
    }

    /** Keeps the times from {@code start} to just before {@code stop}, in seconds since each entry's timestamp. */
    public Settings window(double start, double stop) {
        if (!(start < stop)) {
            throw new IllegalArgumentException("a window must start before it stops");
        }
        window = new TimeWindow(start, stop);
        return this;
    }

    /** Makes a dataset of each channel. */
    public Settings splitChannels(boolean on) {
        splitChannels = on;
        return this;
    }

    /** Makes one dataset of the single channels of an entry that share type, length, rate, offset and units. */
    public Settings mergeChannels(boolean on) {
        mergeChannels = on;
        return this;
    }

    /**
     * Sets an attribute.
     *
     * @param key {@code name} for every entry, {@code entry@name}, {@code entry/dataset@name}, or {@code @name} for the
     *     root; entry and dataset may be patterns
     */
    public Settings set(String key, Value value) {
        edits.add(new Edit(key, value));
        return this;
    }

    /** Moves the earliest entry to this start; the others keep their distance from it. */
    public Settings timestamp(Timestamp start) {
        timestamp = start;
        return this;
    }

    /** Names the place of recording: times without a zone are taken in it, and timestamps get its UTC offset. */
    public Settings zone(ZoneId place) {
        zone = place;
        return this;
    }

    Recording view(Recording recording, Context context) throws IOException {
        Recording view = entries.isEmpty() ? recording : Selection.entries(recording, entries);
        view = datasets.isEmpty() ? view : Selection.datasets(view, datasets);
        for (Edit edit : edits) {
            view = edit.apply(view);
        }
        view = timestamp == null ? view : Timestamps.startAt(view, timestamp);
        view = zone == null ? view : Timestamps.inZone(view, zone);
        view = window == null ? view : window.apply(view);
        view = splitChannels ? Channels.split(view, context) : view;
        view = mergeChannels ? Channels.merge(view) : view;
        if (!entries.isEmpty() || !datasets.isEmpty() || splitChannels || mergeChannels) {
            Links.warnOfBroken(recording, view, context);
        }
        return view;
    }
}
