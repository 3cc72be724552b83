package dev.barkport.cli;

import static java.util.Objects.requireNonNull;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Converts one recording of a batch, unless it is done already. Its failure is an outcome, and stops no other.
 *
 * @param flags changes with every flag that bears on the output
 */
record BatchStep(
        Barkport barkport,
        Archive archive,
        String flags,
        boolean dryRun,
        BooleanSupplier cancelled,
        BatchStep.SettingsFactory factory) {
    @FunctionalInterface
    interface SettingsFactory {
        Settings create(Listener listener) throws BarkportException;
    }

    /** {@code earlier} holds the lines that earlier runs reported for this source. */
    BatchOutcome run(Archive.Item item, List<BatchReport.Line> earlier) throws BarkportException {
        List<Notice> notices = Collections.synchronizedList(new ArrayList<>());
        BatchReport.Line done = null;
        try {
            if (!item.rival().isEmpty()) {
                throw new BarkportException(
                        "shared-target",
                        item.target(),
                        "this target collides with that of " + item.rival(),
                        "rename one of the sources, or convert them one by one");
            }
            FileState source = FileState.of(archive.source(item), item.format(), "");
            done = lineOfPresentTarget(item, earlier, source);
            if (done != null && done.field("source_fingerprint").equals(source.fingerprint())) {
                return new BatchOutcome.Skipped(item, done);
            }
            Settings settings = factory.create(listener(notices::add));
            return convert(item, source, done == null ? settings : settings.overwrite(true), notices);
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError failure) {
            BarkportException error = Subcommand.explain(failure);
            if (error.code().equals(BarkportException.USAGE) && error.place().startsWith("-O")) {
                throw error;
            }
            return new BatchOutcome.Failed(item, notices, error, done == null ? "" : done.field("target_fingerprint"));
        }
    }

    /** The line of a run that wrote the target as it is now, with these flags. Only such a target is replaced unasked. */
    private BatchReport.@Nullable Line lineOfPresentTarget(
            Archive.Item item, List<BatchReport.Line> earlier, FileState source) throws IOException {
        if (earlier.isEmpty() || !Files.exists(archive.target(item))) {
            return null;
        }
        String present;
        try {
            present = targetState(item).fingerprint();
        } catch (BarkportException damaged) {
            return null;
        }
        return earlier.stream()
                .filter(line -> line.field("target_fingerprint").equals(present))
                .max(Comparator.comparing(
                        line -> line.field("source_fingerprint").equals(source.fingerprint())))
                .orElse(null);
    }

    private FileState targetState(Archive.Item item) throws IOException {
        return FileState.of(archive.target(item), archive.sink(), flags);
    }

    private BatchOutcome convert(Archive.Item item, FileState source, Settings settings, List<Notice> notices)
            throws IOException {
        Path target = archive.target(item);
        Path folder = requireNonNull(target.getParent());
        if (dryRun) {
            // A dry run creates no folder, so where one is missing it plans for the same name elsewhere.
            Path planned = Files.isDirectory(folder)
                    ? target
                    : Path.of(System.getProperty("java.io.tmpdir")).resolve(target.getFileName());
            barkport.convert(archive.source(item), planned, settings.overwrite(true));
            return new BatchOutcome.Planned(item, notices);
        }
        Files.createDirectories(folder);
        write(archive.source(item), target, settings);
        try (Recording written = openTarget(target)) {
            return new BatchOutcome.Converted(item, notices, source, targetState(item), barkport.digest(written));
        }
    }

    /** A run that was killed between the rename and the report leaves a whole target, which only needs its proof. */
    private void write(Path source, Path target, Settings settings) throws IOException {
        try {
            barkport.convert(source, target, settings);
        } catch (BarkportException refusal) {
            if (!refusal.code().equals("target-exists") || !same(source, target, settings)) {
                throw refusal;
            }
        }
    }

    private boolean same(Path source, Path target, Settings settings) throws IOException {
        try (Recording expected = barkport.open(source, settings);
                Recording present = openTarget(target)) {
            return barkport.diff(expected, present).isEmpty();
        } catch (BarkportException unreadable) {
            return false;
        }
    }

    private Recording openTarget(Path target) throws BarkportException {
        return barkport.open(target, new Settings().from(archive.sink().id()).threads(1));
    }

    private Listener listener(Consumer<Notice> notices) {
        return new Listener() {
            @Override
            public void notice(Notice notice) {
                notices.accept(notice);
            }

            @Override
            public boolean cancelled() {
                return cancelled.getAsBoolean();
            }
        };
    }
}
