package dev.barkport;

import static java.util.Objects.requireNonNull;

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
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One conversion: open, view, plan, write to a staging folder, flush, verify, copy other files, rename. */
final class Conversion {
    private final RecordingSource source;
    private final Format sink;
    private final Path target;
    private final Settings settings;
    private final TargetRules rules;

    private final AtomicLong done = new AtomicLong();
    private volatile Listener.@Nullable Stage stage;
    private volatile long total;

    Conversion(FormatRegistry registry, RecordingSource source, Path target, Settings settings)
            throws BarkportException {
        this.source = source;
        this.sink = registry.sink(target, settings.to);
        this.target = target;
        this.settings = settings;
        this.rules = new TargetRules(registry, source, sink, target, settings.overwrite);
    }

    Report run() throws IOException {
        rules.checkName();
        SourceState state = SourceState.of(source);
        rules.checkApartFromSource(target, state);
        if (settings.dryRun) {
            rules.checkContent();
            return convert(state, null);
        }
        Staging staging = Staging.claim(target);
        Report report;
        try (staging) {
            rules.checkContent();
            report = convert(state, staging);
            if (!SourceState.fingerprint(source).equals(state.fingerprint())) {
                throw new BarkportException(
                        "source-changed",
                        source.name(),
                        "the source changed while it was read",
                        "convert it once nothing writes to it");
            }
            rules.checkContent();
            staging.commit(settings.sync);
        }
        staging.leftOver().ifPresent(settings.listener::notice);
        return report;
    }

    private Report convert(SourceState state, @Nullable Staging staging) throws IOException {
        try (OperationScope operation = new OperationScope(
                        settings, FormatContext.Purpose.READING, staging == null ? null : staging.folder());
                Recording recording = operation.open(source, state)) {
            Context context = operation.context(sink.id());
            Recording view = MeteredView.of(settings.view(recording, context), context, this::count);
            Plan plan = sink.plan(view, target.getFileName().toString(), context);
            rules.checkApartFromFilesUsed(recording, settings.options.values());
            Map<Path, Long> leftBehind = operation.otherFiles();
            List<Path> toCopy = settings.copyOtherFiles
                    ? leftBehind.keySet().stream().filter(FileCopy::canCopy).toList()
                    : List.of();
            planCopies(toCopy, state, context);
            operation.enforce();
            if (staging != null) {
                total = Datasets.all(plan.expected()).stream()
                        .mapToLong(Datasets::bytes)
                        .sum();
                write(plan, staging.output(), operation);
                copy(toCopy, new FileCopy(settings.overwrite, settings.sync, false), context);
                context.checkCancelled();
            }
            Map<Path, Long> copies = new TreeMap<>();
            toCopy.forEach(file -> copies.put(placeOfCopy(file), leftBehind.remove(file)));
            return new Report(source.formatId(), sink.id(), plan.expected(), operation.notices(), leftBehind, copies);
        }
    }

    /** Meets whatever stands in the way of the copies before hours go into writing. */
    private void planCopies(List<Path> files, SourceState state, Context context) throws IOException {
        if (!files.isEmpty()) {
            rules.checkApartFromSource(FileCopy.folderBeside(target), state);
        }
        for (Path file : files) {
            FileCopy.warningAboutLink(file, requireNonNull(source.path()))
                    .ifPresent(link -> context.warn(link.code(), link.place(), link.message()));
        }
        copy(files, new FileCopy(settings.overwrite, settings.sync, true), context);
    }

    private void copy(List<Path> files, FileCopy copier, Context context) throws IOException {
        for (Path file : files) {
            context.checkCancelled();
            copier.copy(file, placeOfCopy(file), FileCopy.folderBeside(target));
        }
    }

    private Path placeOfCopy(Path file) {
        return FileCopy.folderBeside(target)
                .resolve(requireNonNull(source.path()).relativize(file));
    }

    private void write(Plan plan, Path output, OperationScope operation) throws IOException {
        begin(Listener.Stage.WRITING);
        plan.writer().write(output);
        operation.enforce();
        if (settings.sync) {
            begin(Listener.Stage.FLUSHING);
            FileTrees.flush(output);
        }
        if (settings.verify) {
            begin(Listener.Stage.VERIFYING);
            verify(plan.expected(), output);
        }
    }

    /** Reads the output as any later user would: with no options but those that its format cannot do without. */
    private void verify(Recording expected, Path output) throws IOException {
        if (!sink.reads()) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    target.toString(),
                    "the format '" + sink.id() + "' cannot be read back",
                    "leave out --verify");
        }
        Settings plain = new Settings().threads(settings.threads);
        sink.optionsToReadBack(expected).forEach((name, value) -> plain.option(sink.id() + "." + name, value));
        try (OperationScope reading = new OperationScope(plain, FormatContext.Purpose.READING, output.getParent());
                Recording written = RecordingSource.of(output, sink).open(reading.context(sink.id()))) {
            List<Difference> differences = Difference.between(expected, written, reading.workers());
            if (!differences.isEmpty()) {
                throw new BarkportException(
                        "verify-failed",
                        target.toString(),
                        "the output does not read back as the source, so it was discarded: " + differences.get(0)
                                + (differences.size() > 1 ? " (and " + (differences.size() - 1) + " more)" : ""),
                        "keep the source; check the disk, and report this if it happens again");
            }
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
