package dev.barkport;

import dev.barkport.internal.view.AttributeEdit;
import dev.barkport.internal.view.Selection;
import dev.barkport.internal.view.TimeWindow;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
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
 * returns it. Changes apply in the order: selection, attributes, timestamp and zone, time window, floats, channels,
 * splitting at intervals, concatenating, splitting evenly.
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

    @Nullable
    LocalDateTime localTimestamp;

    int threads = Runtime.getRuntime().availableProcessors();
    Listener listener = new Listener() {};
    boolean verify;
    boolean digest;
    boolean dryRun;
    boolean overwrite;
    boolean append;
    boolean allowLoss;
    boolean strict;
    boolean sync = true;
    boolean copyOtherFiles;
    Predicate<Path> accountedFor = file -> false;

    final List<String> entries = new ArrayList<>();
    final List<String> datasets = new ArrayList<>();
    final List<AttributeEdit> edits = new ArrayList<>();

    @Nullable
    TimeWindow window;

    boolean toFloat;
    boolean splitChannels;
    boolean mergeChannels;
    final List<String> channels = new ArrayList<>();
    boolean concatenate;

    @Nullable
    String splitAt;

    double pad;

    /** In seconds; 0 for none. */
    double splitEvery;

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

    /** Verifies, and meanwhile takes the output's {@link Report#digest}, which is quicker than opening it again for that. */
    public Settings digest(boolean on) {
        digest = on;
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
     * Adds to the target if it exists, and skips what it already holds identically. The target is written anew, verified
     * and then replaced, so this takes the time and the disk space of converting all of it.
     */
    public Settings append(boolean on) {
        append = on;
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

    /**
     * Keeps the channels that match this pattern or one given earlier, in their stored order.
     *
     * @param glob for a name, or else for a number counted from 0; {@code 4-7} is a range of numbers
     */
    public Settings channel(String glob) {
        channels.add(glob);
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
     * Joins the entries end to end into one, moves their events to match, and adds the events {@code entries}, which tell
     * where each began. Sources are taken in their order, and the entries of each by start time and then by name.
     */
    public Settings concatenate(boolean on) {
        concatenate = on;
        return this;
    }

    /**
     * Makes an entry of each interval of the events of this name, with their labels as its attributes.
     *
     * @param padSeconds how much more to take before and after each; with this, points in time serve as well
     */
    public Settings splitAt(String dataset, double padSeconds) {
        if (!(padSeconds >= 0 && Double.isFinite(padSeconds))) {
            throw new IllegalArgumentException("the padding must be 0 or more seconds");
        }
        splitAt = dataset;
        pad = padSeconds;
        return this;
    }

    /** Cuts each entry into entries of this many seconds; the last may be shorter. */
    public Settings splitEvery(double seconds) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("a piece must last more than 0 seconds");
        }
        splitEvery = seconds;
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

    /** Whether a part of a source may be missing from the view, or have another path in it. */
    boolean renamesOrSelects() {
        boolean selects = !entries.isEmpty() || !datasets.isEmpty() || !channels.isEmpty();
        return selects || splitChannels || mergeChannels || concatenate || splitAt != null || splitEvery > 0;
    }
}
