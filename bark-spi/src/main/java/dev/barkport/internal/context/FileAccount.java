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
            Pattern.compile("(?is).*\\.(md|rst|rtf|docx?|odt|pdf)|(read_?me([-_ ][^.]*)?|notes|licen[cs]e)(\\.txt)?");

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

    /** Enters the files at a path, and passes an adapter's notice about them on, at the level that their fate deserves. */
    synchronized void enter(Notice.Level stated, String code, Path path, String message, NoticeLog notices) {
        SortedMap<Path, Long> found =
                folder != null && path.startsWith(folder) ? FolderSurvey.filesAt(path) : new TreeMap<>();
        files.putAll(found);
        // A copy of a link does not bring along what the link leads to.
        if (!found.isEmpty()
                && found.keySet().stream().allMatch(file -> takenCareOf.test(file) && !Files.isSymbolicLink(file))) {
            notices.add(
                    Notice.Level.NOTE,
                    code,
                    path.toString(),
                    "this is copied or converted on its own, so no harm comes of the following: " + message);
        } else if (stated == Notice.Level.NOTE && found.keySet().stream().anyMatch(this::mayBeLostData)) {
            notices.add(Notice.Level.WARNING, code, path.toString(), message);
        } else {
            notices.add(stated, code, path.toString(), message);
        }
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
