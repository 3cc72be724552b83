package dev.barkport;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Plan;
import dev.barkport.internal.context.FormatContext;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.files.FileTrees;
import dev.barkport.internal.files.Staging;
import dev.barkport.internal.view.Datasets;
import dev.barkport.internal.view.MeteredView;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One conversion: open, combine, view, plan, write to a staging folder, flush, verify, copy other files, rename. */
final class Conversion {
    private final List<RecordingSource> sources;
    private final Format sink;
    private final Path target;
    private final Settings settings;
    private final TargetRules rules;
    private final AtomicLong done = new AtomicLong();
    private volatile Listener.@Nullable Stage stage;
    private volatile long total;
    private @Nullable String digest;

    Conversion(FormatRegistry registry, List<RecordingSource> sources, Path target, Settings settings)
            throws IOException {
        if (settings.append && settings.overwrite) {
            throw new BarkportException(
                    BarkportException.USAGE, "", "--append and --overwrite exclude each other", "give one of them");
        }
        boolean appends = settings.append && Files.exists(target);
        Optional<Format> present = appends && settings.to == null ? registry.detect(target) : Optional.empty();
        this.sources = sources;
        this.sink = registry.sink(target, present.isPresent() ? present.get().id() : settings.to);
        // Whoever appends through a link means the recording that it leads to.
        this.target = appends && Files.isSymbolicLink(target) ? target.toRealPath() : target;
        this.settings = settings;
        this.rules = new TargetRules(registry, sink, this.target, settings.overwrite || settings.append);
    }

    Report run() throws IOException {
        rules.checkName();
        List<SourceState> states = SourceState.ofEach(sources, settings.threads);
        checkApartFromSources(target, states);
        if (settings.dryRun) {
            return convertInto(null, states);
        }
        Staging staging = Staging.claim(target);
        Report report;
        try (staging) {
            report = convertInto(staging, states);
            for (int i = 0; i < sources.size(); i++) {
                states.get(i).checkUnchanged(sources.get(i), settings.threads);
            }
            if (!report.nothingToAdd()) {
                staging.commit(settings.sync);
            }
        }
        staging.leftOver().ifPresent(settings.listener::notice);
        return report;
    }

    private void checkApartFromSources(Path place, List<SourceState> states) throws IOException {
        for (int i = 0; i < sources.size(); i++) {
            rules.checkApartFromSource(place, sources.get(i), states.get(i));
        }
    }

    /** Checks what is at the target before and after, since hours may pass. Without staging, nothing is written. */
    private Report convertInto(@Nullable Staging staging, List<SourceState> states) throws IOException {
        if (!(settings.append && rules.holdsRecording())) {
            TargetRules fresh = new TargetRules(
                    rules.registry(),
                    sink,
                    target,
                    settings.overwrite || (settings.append && Files.isDirectory(target)));
            fresh.checkContent();
            Report report = convert(states, null, staging);
            fresh.checkContent();
            return report;
        }
        RecordingSource present = RecordingSource.of(target, sink);
        SourceState state = SourceState.of(present, settings.threads);
        try (AppendTarget held =
                AppendTarget.open(present, state, settings, staging == null ? null : staging.folder())) {
            Report report = convert(states, held, staging);
            state.checkUnchanged(present, settings.threads);
            return report;
        }
    }

    private Report convert(List<SourceState> states, @Nullable AppendTarget held, @Nullable Staging staging)
            throws IOException {
        try (OperationScope operation = new OperationScope(
                        settings, FormatContext.Purpose.READING, staging == null ? null : staging.folder());
                OpenSources opened = OpenSources.open(sources, states, operation)) {
            Context context = operation.context(sink.id());
            Recording view = combine(opened, held, operation);
            Plan plan = held != null && held.holdsAllOf(view) ? null : plan(view, held, operation);
            // Appending keeps what the target holds, so an option may name it.
            Collection<String> optionValues = held == null ? settings.options.values() : List.of();
            for (int i = 0; i < sources.size(); i++) {
                rules.checkApartFromFilesUsed(
                        sources.get(i), opened.recordings().get(i), optionValues);
            }
            Map<Path, Long> leftBehind = operation.otherFiles();
            OtherFileCopies copies = new OtherFileCopies(sources, leftBehind.keySet(), target, settings);
            if (!copies.isEmpty()) {
                checkApartFromSources(FileCopy.folderBeside(target), states);
            }
            copies.check(context);
            operation.enforce();
            if (staging != null) {
                if (plan != null) {
                    write(plan, held, staging.output(), operation);
                }
                copies.make(context);
                context.checkCancelled();
            }
            String from =
                    sources.stream().map(RecordingSource::formatId).distinct().collect(Collectors.joining(","));
            Map<Path, Long> copied = copies.takeFrom(leftBehind);
            return new Report(
                    from,
                    sink.id(),
                    plan == null ? view : plan.expected(),
                    operation.notices(),
                    leftBehind,
                    copied,
                    plan == null,
                    digest);
        }
    }

    /** What the target is to hold. */
    private Recording combine(OpenSources opened, @Nullable AppendTarget held, OperationScope operation)
            throws IOException {
        if (held != null) {
            opened.pairLabelsWith(held.path(), held.entries());
        }
        Recording additions =
                opened.view(settings, sink.timesEventsBySound(), held == null ? List.of() : held.entries(), operation);
        Recording all = held == null ? additions : held.with(additions, opened, operation.context(sink.id()));
        if (held != null || sources.size() > 1) {
            Set<String> added = additions.entries().stream().map(Entry::name).collect(Collectors.toSet());
            opened.reviseNotices(all, added::contains, operation);
        }
        if (!sink.holdsRecordings()) {
            // No assumed start gets into a label file or a bare array.
            operation.reviseMissingTimestamps(List.of());
        }
        return all;
    }

    private Plan plan(Recording view, @Nullable AppendTarget held, OperationScope operation) throws IOException {
        Context context = operation.context(sink.id());
        if (held != null) {
            held.reportNotices(context);
            context = operation.context(sink.id(), sink.optionsToAppend(target, context));
        }
        Plan plan = sink.plan(
                MeteredView.of(view, context, this::count), target.getFileName().toString(), context);
        if (held != null) {
            held.checkKeptIn(plan.expected());
        }
        return plan;
    }

    private void write(Plan plan, @Nullable AppendTarget held, Path output, OperationScope operation)
            throws IOException {
        total = Datasets.all(plan.expected()).stream()
                .mapToLong(Datasets::bytes)
                .sum();
        begin(Listener.Stage.WRITING);
        plan.writer().write(output);
        if (held != null) {
            held.carryOtherFilesTo(output);
            held.warnIfNoLongerAFile(output, operation.context(sink.id()));
            // Some damage shows only once the data is read.
            held.reportNotices(operation.context(sink.id()));
        }
        operation.enforce();
        if (settings.sync) {
            begin(Listener.Stage.FLUSHING);
            FileTrees.flush(output);
        }
        // The old target is deleted, so the new one is always proved first.
        if (settings.verify || settings.digest || held != null) {
            begin(Listener.Stage.VERIFYING);
            digest =
                    new Verification(sink, target, settings).run(plan.expected(), output, operation.context(sink.id()));
        }
    }

    private void begin(Listener.Stage next) {
        done.set(0);
        stage = next;
        count(0);
    }

    private void count(long bytes) {
        Listener.Stage current = stage;
        if (current != null) {
            settings.listener.progress(current, Math.min(total, done.addAndGet(bytes)), total);
        }
    }
}
