package dev.barkport.cli;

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
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Converts one recording of a batch, unless it is done already. Its failure is an outcome, and stops no other. */
record BatchStep(
        Barkport barkport,
        Archive archive,
        String flags,
        BooleanSupplier cancelled,
        BatchStep.SettingsFactory factory) {
    @FunctionalInterface
    interface SettingsFactory {
        Settings create(Listener listener) throws BarkportException;
    }

    /** {@code earlier} holds the lines that earlier runs reported for this source. */
    BatchOutcome run(Archive.Item item, List<BatchReport.Line> earlier, boolean dryRun) throws BarkportException {
        List<Notice> notices = Collections.synchronizedList(new ArrayList<>());
        try {
            if (!item.rival().isEmpty()) {
                throw new BarkportException(
                        "shared-target",
                        item.target(),
                        "this target collides with that of " + item.rival(),
                        "rename one of the sources, or convert them one by one");
            }
            return convert(item, earlier, dryRun, notices);
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError failure) {
            BarkportException error = Subcommand.explain(failure);
            if (error.code().equals(BarkportException.USAGE) && error.place().startsWith("-")) {
                throw error;
            }
            return BatchOutcome.failed(item, notices, error);
        }
    }

    private BatchOutcome convert(
            Archive.Item item, List<BatchReport.Line> earlier, boolean dryRun, List<Notice> notices)
            throws IOException {
        Path source = archive.sources().resolve(item.source());
        Path target = archive.targets().resolve(item.target());
        FileState before = FileState.of(source, item.format(), flags);
        String present =
                Files.exists(target) ? FileState.of(target, archive.sink(), "").fingerprint() : "none";
        List<BatchReport.Line> ours = earlier.stream()
                .filter(line -> line.field("target_fingerprint").equals(present))
                .toList();
        for (BatchReport.Line line : ours) {
            if (line.field("source_fingerprint").equals(before.fingerprint())) {
                return BatchOutcome.skipped(item, line);
            }
        }
        Settings settings = factory.create(listener(notices::add));
        if (!ours.isEmpty()) {
            settings.overwrite(true);
        }
        if (dryRun) {
            barkport.convert(source, Files.isDirectory(target.getParent()) ? target : unusedSibling(target), settings);
            return new BatchOutcome(item, BatchOutcome.Result.PLANNED, before, FileState.NONE, "", notices, null, null);
        }
        Files.createDirectories(target.getParent());
        write(source, target, settings);
        try (Recording written =
                barkport.open(target, new Settings().from(archive.sink().id()).threads(1))) {
            return new BatchOutcome(
                    item,
                    BatchOutcome.Result.CONVERTED,
                    before,
                    FileState.of(target, archive.sink(), ""),
                    barkport.digest(written),
                    notices,
                    null,
                    null);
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
                Recording present = barkport.open(target)) {
            return barkport.diff(expected, present).isEmpty();
        } catch (BarkportException unreadable) {
            return false;
        }
    }

    /** A dry run creates no folders, so it plans for the same name in one that exists. */
    private static Path unusedSibling(Path target) {
        return Path.of(System.getProperty("java.io.tmpdir")).resolve(target.getFileName());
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
