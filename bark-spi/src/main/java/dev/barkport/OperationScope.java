package dev.barkport;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.Workers;
import dev.barkport.internal.context.FileAccount;
import dev.barkport.internal.context.FormatContext;
import dev.barkport.internal.context.NoticeLog;
import dev.barkport.internal.context.ScratchSpace;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.view.Selection;
import dev.barkport.internal.view.TimestampViews;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** What one call of {@link Barkport} gives its formats: settings, threads, scratch space and a place for notices. */
final class OperationScope implements Closeable {

    /** Enough to show a pattern; a fault that is in every entry must not fill the screen. */
    private static final int LISTED_PER_CODE = 8;

    private static final int LISTED_PER_CODE_WHEN_VALIDATING = 100_000;

    /** What one thread may hold at once: two blocks of the widest recordings, and a decoded chunk. */
    private static final long BYTES_PER_THREAD = 64L << 20;

    private final Settings settings;
    private final FormatContext.Purpose purpose;
    private final Workers workers;
    private final ScratchSpace scratch;
    private final NoticeLog notices;
    private final FileAccount account;
    private final Queue<Context.Check> postponedChecks = new ConcurrentLinkedQueue<>();
    private boolean severalSources;

    /** The files of all sources, where one source may lie in the folder of another. */
    private final Set<Path> converted = new HashSet<>();

    /** Scratch files go under {@code scratchParent}, or else among the system's temporary files. */
    OperationScope(Settings settings, FormatContext.Purpose purpose, @Nullable Path scratchParent) {
        this.settings = settings;
        this.purpose = purpose;
        this.workers = workers(settings.threads);
        this.account =
                new FileAccount(file -> isAccountedFor(file) || (settings.copyOtherFiles && FileCopy.canCopy(file)));
        this.scratch = new ScratchSpace(scratchParent);
        this.notices = new NoticeLog(
                purpose == FormatContext.Purpose.VALIDATING ? LISTED_PER_CODE_WHEN_VALIDATING : LISTED_PER_CODE);
    }

    /** As many of the wanted threads as the heap affords. */
    static Workers workers(int wanted) {
        return new Workers((int)
                Math.min(wanted, Math.max(1, Runtime.getRuntime().maxMemory() / BYTES_PER_THREAD)));
    }

    Context context(String formatId) {
        return context(formatId, Map.of());
    }

    /** With values for the format's options that the user does not give. */
    Context context(String formatId, Map<String, String> defaults) {
        Map<String, String> options = new HashMap<>(defaults);
        settings.options.forEach((key, value) -> {
            if (key.startsWith(formatId + ".")) {
                options.put(key.substring(formatId.length() + 1), value);
            }
        });
        return new FormatContext(
                options,
                Optional.ofNullable(settings.zone),
                settings::sets,
                purpose,
                settings.append || severalSources,
                workers,
                scratch,
                notices,
                account,
                settings.selectedEntries(),
                name -> Selection.keepsDataset(settings.datasets, name),
                settings.listener::cancelled,
                postponedChecks);
    }

    /** Opens a source, and names each of its files that is not converted. */
    Recording open(RecordingSource source, SourceState state) throws IOException {
        Path folder = source.folder();
        if (folder != null) {
            account.open(folder);
        }
        Recording recording = source.open(context(source.formatId()));
        account.close(state.unclaimed(), notices);
        return recording;
    }

    /** The files of the opened sources that are not converted, with their sizes, without those that the caller accounts for. */
    SortedMap<Path, Long> otherFiles() {
        SortedMap<Path, Long> files = account.files();
        files.keySet().removeIf(this::isAccountedFor);
        return files;
    }

    /** Call this before opening several sources. The files of one then do not count as left behind in the folder of another. */
    void expectSeveral(List<RecordingSource> sources) throws IOException {
        severalSources = true;
        for (RecordingSource source : sources) {
            source.files()
                    .get()
                    .forEach(file -> converted.add(file.toAbsolutePath().normalize()));
        }
    }

    private boolean isAccountedFor(Path file) {
        return settings.accountedFor.test(file)
                || converted.contains(file.toAbsolutePath().normalize());
    }

    /** One source may tell the start that another lacks, so this warns anew of just the given entries that still have none. */
    void reviseMissingTimestamps(List<Entry> entries) {
        if (notices.withdrawWarnings(FormatContext.MISSING_TIMESTAMP)) {
            Context context = context("");
            entries.stream()
                    .filter(entry -> TimestampViews.isUndated(entry.timestamp()))
                    .forEach(entry -> {
                        if (entry.timestamp().instant().equals(Instant.EPOCH)) {
                            context.missingTimestamp(entry.name());
                        } else {
                            context.warn(
                                    FormatContext.MISSING_TIMESTAMP,
                                    entry.name(),
                                    "no date is stored, so its start counts from 1970-01-01; --timestamp sets one");
                        }
                    });
        }
    }

    /** Names tables that the converter made itself. If the sink has no place for them, no recorded data is lost. */
    void markDerived(Set<String> paths) {
        notices.markDerived(paths);
    }

    /** Runs some work and, side by side with it, the checks that a reader has postponed. Their failures come first. */
    void runBesideChecks(List<Context.Check> work) throws IOException {
        List<Context.Check> all = new ArrayList<>(postponedChecks);
        postponedChecks.clear();
        all.addAll(work);
        workers.forEach(all.size(), index -> all.get((int) index).run());
    }

    Workers workers() {
        return workers;
    }

    List<Notice> notices() {
        return notices.all();
    }

    /** Tells the listener what it has not heard yet. */
    void announce() {
        notices.takeNew().forEach(settings.listener::notice);
    }

    /** Announces the notices, and stops if one is of a level that the settings do not accept. */
    void enforce() throws BarkportException {
        announce();
        for (Notice notice : notices.all()) {
            if (notice.level() == Notice.Level.LOSS && !settings.allowLoss) {
                throw new BarkportException(
                        "loss",
                        notice.place(),
                        "stopped, because data would be lost: " + notice.message(),
                        "--allow-loss goes on without it");
            } else if (notice.level() == Notice.Level.WARNING && settings.strict) {
                throw new BarkportException(
                        "strict",
                        notice.place(),
                        "stopped at a warning: " + notice.message(),
                        "mend its cause, or leave out --strict");
            }
        }
    }

    @Override
    public void close() throws IOException {
        announce();
        scratch.close();
    }
}
