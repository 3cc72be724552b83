package dev.barkport;

import dev.barkport.format.Notice;
import dev.barkport.internal.view.Datasets;
import dev.barkport.model.Dataset;
import dev.barkport.model.Recording;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a conversion did, or in a dry run would do. */
public final class Report {
    private final String from;
    private final String to;
    private final int entries;
    private final int datasets;
    private final long bytes;
    private final List<Notice> notices;
    private final Map<Path, Long> leftBehind;
    private final Map<Path, Long> copied;
    private final boolean nothingToAdd;
    private final @Nullable String digest;

    Report(
            String from,
            String to,
            Recording recording,
            List<Notice> notices,
            Map<Path, Long> leftBehind,
            Map<Path, Long> copied,
            boolean nothingToAdd,
            @Nullable String digest) {
        this.digest = digest;
        this.nothingToAdd = nothingToAdd;
        List<Dataset> all = Datasets.all(recording);
        this.from = from;
        this.to = to;
        this.entries = recording.entries().size();
        this.datasets = all.size();
        this.bytes = all.stream().mapToLong(Datasets::bytes).sum();
        this.notices = notices;
        this.leftBehind = Collections.unmodifiableMap(leftBehind);
        this.copied = Collections.unmodifiableMap(copied);
    }

    /** The id of the source's format, or those of several joined by commas; empty for a recording in memory. */
    public String from() {
        return from;
    }

    /** The id of the target's format. */
    public String to() {
        return to;
    }

    /** Whether {@link Settings#append} found everything in the target already, which is therefore untouched. */
    public boolean nothingToAdd() {
        return nothingToAdd;
    }

    /** How many entries the target holds, also those that it held before appending. */
    public int entries() {
        return entries;
    }

    public int datasets() {
        return datasets;
    }

    /** The size of the data in memory; text of variable length is estimated. */
    public long bytes() {
        return bytes;
    }

    /**
     * What {@link Barkport#digest} gives for the target, if {@link Settings#digest} asked for it. It is empty if nothing was
     * written, or if the target opens only with options or with a loss.
     */
    public Optional<String> digest() {
        return Optional.ofNullable(digest);
    }

    public List<Notice> notices() {
        return notices;
    }

    /** The files of a folder source that are neither converted nor copied, sorted, with their sizes in bytes. */
    public Map<Path, Long> leftBehind() {
        return leftBehind;
    }

    /** The copies that {@link Settings#copyOtherFiles} asked for, sorted, with their sizes in bytes. */
    public Map<Path, Long> copied() {
        return copied;
    }
}
