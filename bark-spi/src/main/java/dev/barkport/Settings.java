package dev.barkport;

import dev.barkport.format.Context;
import dev.barkport.internal.view.AttributeEdit;
import dev.barkport.internal.view.ChannelViews;
import dev.barkport.internal.view.DanglingLinks;
import dev.barkport.internal.view.FloatView;
import dev.barkport.internal.view.Selection;
import dev.barkport.internal.view.TimeWindow;
import dev.barkport.internal.view.TimestampViews;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How to read, change and write a recording. Each method matches a flag of the command line, changes this object and
 * returns it. Changes apply in the order: selection, attributes, timestamp and zone, time window, floats, channels.
 */
public final class Settings {
    @Nullable
    String from;

    @Nullable
    String to;

    final Map<String, String> options = new LinkedHashMap<>();

    @Nullable
    ZoneId zone;

    private @Nullable Timestamp timestamp;
    private @Nullable LocalDateTime localTimestamp;

    int threads = Runtime.getRuntime().availableProcessors();
    Listener listener = new Listener() {};
    boolean verify;
    boolean dryRun;
    boolean overwrite;
    boolean allowLoss;
    boolean strict;
    boolean sync = true;
    boolean copyOtherFiles;
    Predicate<Path> accountedFor = file -> false;

    private final List<String> entries = new ArrayList<>();
    private final List<String> datasets = new ArrayList<>();
    private final List<AttributeEdit> edits = new ArrayList<>();
    private @Nullable TimeWindow window;
    private boolean toFloat;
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

    /**
     * Copies the files of a folder source that are not converted, such as videos and notes, and checks the copies. They keep
     * their relative paths, in a folder beside the target that has its name followed by {@code .files}.
     */
    public Settings copyOtherFiles(boolean on) {
        copyOtherFiles = on;
        return this;
    }

    /**
     * Names the files in a folder source that the caller converts or copies itself, as a batch does. They do not count as
     * left behind. The test is given paths as resolved against the source's.
     */
    public Settings accountedFor(Predicate<Path> files) {
        accountedFor = files;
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

    /** Makes all samples floats in their units, with the scale applied: float32, unless that would lose digits. */
    public Settings toFloat(boolean on) {
        toFloat = on;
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
        edits.add(new AttributeEdit(key, value));
        return this;
    }

    /**
     * Moves the earliest entry to this start; the others keep their distance from it. Where only some entries lack a date,
     * just those are moved.
     */
    public Settings timestamp(Timestamp start) {
        timestamp = start;
        localTimestamp = null;
        return this;
    }

    /** The same, for a start as the clocks showed it in the {@link #zone}, which must be given too. */
    public Settings timestamp(LocalDateTime start) {
        timestamp = null;
        localTimestamp = start;
        return this;
    }

    /** Names the place of recording: times without a zone are taken in it, and timestamps get its UTC offset. */
    public Settings zone(ZoneId place) {
        zone = place;
        return this;
    }

    boolean sets(String key) {
        if (key.equals("timestamp")) {
            return timestamp != null || localTimestamp != null;
        }
        return edits.stream().anyMatch(edit -> edit.sets(key));
    }

    Predicate<String> selectedEntries() {
        return Selection.keepsEntry(entries);
    }

    Recording view(Recording recording, Context context) throws IOException {
        Recording view = recording;
        if (!entries.isEmpty()) {
            view = Selection.entries(view, entries);
        }
        if (!datasets.isEmpty()) {
            view = Selection.datasets(view, datasets);
        }
        view = AttributeEdit.applyAll(edits, view);
        if (timestamp != null) {
            view = TimestampViews.startAt(view, timestamp, context);
        } else if (localTimestamp != null) {
            view = TimestampViews.startAt(view, TimestampViews.resolve(localTimestamp, context), context);
        }
        if (zone != null) {
            view = TimestampViews.inZone(view, zone);
        }
        if (window != null) {
            view = window.apply(view);
        }
        if (toFloat) {
            view = FloatView.of(view, context);
        }
        if (splitChannels) {
            view = ChannelViews.split(view, context);
        }
        if (mergeChannels) {
            view = ChannelViews.merge(view);
        }
        if (!entries.isEmpty() || !datasets.isEmpty() || splitChannels || mergeChannels) {
            DanglingLinks.warnOfBroken(recording, view, context);
        }
        return view;
    }
}
