package dev.barkport.cli.batch;

import static java.util.Objects.requireNonNull;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.format.SourceFiles;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Converts one recording of a batch, unless it is done already. Its failure is an outcome, and stops no other.
 *
 * @param flags changes with every flag that bears on the output
 */
public record BatchStep(
        Barkport barkport,
        Archive archive,
        String flags,
        OtherFiles otherFiles,
        boolean dryRun,
        boolean strict,
        boolean allowLoss,
        BooleanSupplier cancelled,
        BatchStep.SettingsFactory factory) {
    /** Where an earlier target is kept when its source has changed. */
    static final String REPLACED = "barkport-replaced";

    /** Enough of a fingerprint to tell the earlier targets of one name apart. */
    private static final int REPLACED_NAME_LENGTH = 12;

    /** Makes the settings for one conversion. */
    @FunctionalInterface
    public interface SettingsFactory {
        Settings create(Listener listener) throws BarkportException;
    }

    /** {@code earlier} holds the lines that earlier runs reported for this source. Only wrong usage is thrown. */
    public BatchOutcome run(Archive.Item item, List<ReportLine> earlier) throws BarkportException {
        List<Notice> notices = Collections.synchronizedList(new ArrayList<>());
        try {
            for (Path name : archive.sources().relativize(item.path())) {
                SourceFiles.checkName(name);
            }
            if (!item.rival().isEmpty()) {
                throw new BarkportException(
                        "shared-target",
                        item.target(),
                        "this target collides with that of " + item.rival(),
                        "rename one of the sources, or convert them one by one");
            }
            FileFingerprint source = FileFingerprint.of(item.path(), item.format(), "");
            List<ReportLine> ours = linesOfPresentTarget(item, earlier);
            Settings settings = factory.create(listener(notices))
                    .accountedFor(file -> otherFiles.arrivesApartFrom(item, file))
                    .digest(true);
            Optional<ReportLine> done = ours.stream()
                    .filter(line -> source.hash().equals(line.sourceFingerprint()))
                    .max(Comparator.comparing(ReportLine::hasTodaysChecks));
            if (done.isPresent() && stillHolds(item, done.get(), settings)) {
                return skip(item, done.get(), notices);
            }
            notices.clear();
            Optional<String> digest = convert(item, ours, settings, notices).flatMap(Report::digest);
            return dryRun
                    ? new BatchOutcome(ReportLine.planned(item, notices), notices, null)
                    : converted(item, source, digest.isPresent() ? digest.get() : digestOfTarget(item), notices);
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError failure) {
            BarkportException error = Failures.explain(failure);
            if (error.code().equals(BarkportException.USAGE) && error.place().startsWith("-")) {
                throw error;
            }
            return new BatchOutcome(ReportLine.failed(item, notices, error), notices, error);
        }
    }

    /** The lines of runs that wrote the target as it is now, with these flags. */
    private List<ReportLine> linesOfPresentTarget(Archive.Item item, List<ReportLine> earlier) throws IOException {
        try {
            String present = earlier.isEmpty() || !Files.exists(archive.target(item))
                    ? "none"
                    : targetState(item).hash();
            return earlier.stream()
                    .filter(line -> present.equals(line.targetFingerprint()))
                    .toList();
        } catch (BarkportException damaged) {
            return List.of();
        }
    }

    /**
     * An earlier release may have misread the source, so its work is compared once more. A target that was known to lack
     * something cannot be compared; there, opening the source only brings today's notices.
     */
    private boolean stillHolds(Archive.Item item, ReportLine line, Settings settings) throws IOException {
        return line.hasTodaysChecks()
                || same(item.path(), archive.target(item), settings)
                || line.count(Notice.Level.LOSS) + line.count(Notice.Level.WARNING) > 0;
    }

    /** What an earlier run was allowed to pass over still counts against this run's flags. */
    private BatchOutcome skip(Archive.Item item, ReportLine line, List<Notice> notices) throws BarkportException {
        if (line.count(Notice.Level.LOSS) > 0 && !allowLoss) {
            throw new BarkportException(
                    "loss",
                    item.target(),
                    "an earlier run lost data here, as its report says",
                    "--allow-loss accepts that");
        } else if (line.count(Notice.Level.WARNING) > 0 && strict) {
            throw new BarkportException(
                    "strict",
                    item.target(),
                    "an earlier run gave a warning here, as its report says",
                    "leave out --strict to accept it");
        }
        return new BatchOutcome(line.skipped(notices), notices, null);
    }

    /**
     * A target that equals its source stays: a run may have been killed before its report, or the source only touched. The
     * result is empty then.
     */
    private Optional<Report> convert(Archive.Item item, List<ReportLine> ours, Settings settings, List<Notice> notices)
            throws IOException {
        Path target = archive.target(item);
        Path folder = requireNonNull(target.getParent());
        if (dryRun && !Files.isDirectory(folder)) {
            return Optional.of(barkport.convert(item.path(), elsewhere(target), settings.overwrite(true)));
        }
        Files.createDirectories(folder);
        try {
            return Optional.of(barkport.convert(item.path(), target, settings));
        } catch (BarkportException refusal) {
            if (!refusal.code().equals("target-exists")) {
                throw refusal;
            } else if (same(item.path(), target, settings)) {
                return Optional.empty();
            } else if (ours.isEmpty() || strict) {
                throw refusal;
            }
            notices.clear();
            return Optional.of(replace(item, requireNonNull(ours.get(0).targetFingerprint()), settings, notices));
        }
    }

    /** A dry run creates no folder, so where one is missing it plans for the same name in another. */
    private static Path elsewhere(Path target) {
        return Path.of(System.getProperty("java.io.tmpdir")).resolve(target.getFileName());
    }

    private boolean same(Path source, Path target, Settings settings) throws IOException {
        try (Recording expected = barkport.open(source, settings)) {
            try (Recording present = openTarget(target)) {
                return barkport.diff(expected, present).isEmpty();
            } catch (BarkportException unreadable) {
                return false;
            }
        }
    }

    /** The old target may be all that is left of an earlier recording of this name, so it is moved aside, not deleted. */
    private Report replace(Archive.Item item, String fingerprint, Settings settings, List<Notice> notices)
            throws IOException {
        Path target = archive.target(item);
        Path kept = archive.targets()
                .resolve(REPLACED)
                .resolve(fingerprint.substring(0, REPLACED_NAME_LENGTH))
                .resolve(item.target());
        Report report;
        if (dryRun) {
            report = barkport.convert(item.path(), elsewhere(target), settings.overwrite(true));
        } else {
            Files.createDirectories(kept.getParent());
            Files.move(target, kept);
            try {
                report = barkport.convert(item.path(), target, settings);
            } finally {
                if (!Files.exists(target)) {
                    Files.move(kept, target);
                }
            }
        }
        notices.add(new Notice(
                Notice.Level.WARNING,
                "target-replaced",
                "",
                "it changed since it was converted, or is now read differently; its earlier target is kept as " + kept,
                1));
        return report;
    }

    private BatchOutcome converted(
            Archive.Item item, FileFingerprint source, @Nullable String digest, List<Notice> notices)
            throws IOException {
        return new BatchOutcome(ReportLine.converted(item, notices, source, targetState(item), digest), notices, null);
    }

    /** Null for a bare array, which cannot be opened without options. */
    private @Nullable String digestOfTarget(Archive.Item item) throws IOException {
        try (Recording written = openTarget(archive.target(item))) {
            return barkport.digest(written);
        } catch (BarkportException refusal) {
            if (refusal.code().equals(BarkportException.USAGE)
                    && !archive.sink().holdsRecordings()) {
                return null;
            }
            throw refusal;
        }
    }

    private FileFingerprint targetState(Archive.Item item) throws IOException {
        return FileFingerprint.of(archive.target(item), archive.sink(), flags);
    }

    private Recording openTarget(Path target) throws BarkportException {
        return barkport.open(target, new Settings().from(archive.sink().id()).threads(1));
    }

    private Listener listener(List<Notice> notices) {
        return new Listener() {
            @Override
            public void notice(Notice notice) {
                notices.add(notice);
            }

            @Override
            public boolean cancelled() {
                return cancelled.getAsBoolean();
            }
        };
    }
}
