package dev.barkport.internal.context;

import dev.barkport.format.Notice;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.files.FolderSurvey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The files of a folder source that are not converted. An adapter may say why it passes one over; all others are found
 * by the converter, so that none goes unnamed.
 */
public final class FileAccount {
    /** Prose for people. Any other file may be recorded data. */
    private static final Pattern DOCUMENT =
            Pattern.compile("(?is).*\\.(md|rst|rtf|docx?|odt|pdf)|(read_?me|notes?|licen[cs]e)([-_ ][^.]*)?(\\.txt)?");

    private final Predicate<Path> takenCareOf;
    private final SortedMap<Path, Long> files = new TreeMap<>();
    private @Nullable Path folder;

    /** A file that passes {@code takenCareOf} is copied or converted apart, so that nothing of it is lost. */
    public FileAccount(Predicate<Path> takenCareOf) {
        this.takenCareOf = takenCareOf;
    }

    /** Begins the account of a folder. A source that is one file has none. */
    public synchronized void open(Path source) {
        folder = source;
    }

    /** Enters the files at a path, and returns the level of the notice about them, given the adapter's opinion. */
    synchronized Notice.Level enter(Path path, Notice.Level stated) {
        if (folder == null || !path.startsWith(folder)) {
            return stated;
        }
        SortedMap<Path, Long> found = FolderSurvey.filesAt(path);
        files.putAll(found);
        // A copy of a link does not bring along what the link leads to.
        boolean arrives = !found.isEmpty()
                && found.keySet().stream().allMatch(file -> takenCareOf.test(file) && !Files.isSymbolicLink(file));
        if (arrives) {
            return Notice.Level.NOTE;
        }
        return stated == Notice.Level.NOTE && found.keySet().stream().anyMatch(this::mayBeLostData)
                ? Notice.Level.WARNING
                : stated;
    }

    /** Enters the files that are no part of the recording, and names those that nobody has named. */
    public synchronized void close(Map<Path, Long> unclaimed, NoticeLog notices) {
        unclaimed.forEach((file, bytes) -> {
            if (files.putIfAbsent(file, bytes) == null && !takenCareOf.test(file)) {
                notices.add(
                        mayBeLostData(file) ? Notice.Level.WARNING : Notice.Level.NOTE,
                        "left-behind",
                        file.toString(),
                        FileCopy.canCopy(file)
                                ? "this is no part of the recording, and is not converted; --copy-other-files copies it"
                                : "this cannot be read, and is not converted");
            }
        });
    }

    /** Every file entered, with its size. */
    public synchronized SortedMap<Path, Long> files() {
        return new TreeMap<>(files);
    }

    private boolean mayBeLostData(Path file) {
        boolean isDocument = Files.isRegularFile(file)
                && DOCUMENT.matcher(String.valueOf(file.getFileName())).matches();
        return !isDocument && !takenCareOf.test(file);
    }
}
