package dev.barkport.internal;

import dev.barkport.format.BarkportException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.stream.Stream;

/** Words the failures of the file system as where, what and what to do. */
public final class Failures {
    private Failures() {}

    /** The failure itself if it is worded already; {@code place} serves where it names no file. */
    public static BarkportException explain(IOException failure, String place) {
        if (failure instanceof BarkportException worded) {
            return worded;
        }
        String where =
                failure instanceof FileSystemException named && named.getFile() != null ? named.getFile() : place;
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        reason = reason == null ? failure.getClass().getSimpleName() : reason;
        if (failure instanceof NoSuchFileException) {
            return new BarkportException("not-found", where, "no such file or folder", "check the path", failure);
        } else if (failure instanceof AccessDeniedException) {
            return new BarkportException(
                    "access-denied", where, "permission denied", "check who may read and write it", failure);
        } else if (Stream.of("No space left", "quota exceeded", "not enough space")
                .anyMatch(reason::contains)) {
            return new BarkportException(
                    "disk-full", place, "the disk is full", "free some space or choose another disk", failure);
        }
        return new BarkportException("io-error", where, reason, "check the file and the disk it is on", failure);
    }

    /** Java 17 can name files only in the characters of the locale. */
    public static BarkportException explain(InvalidPathException failure) {
        return new BarkportException(
                "bad-path",
                failure.getInput(),
                "this is no file name in the current locale",
                "run in a UTF-8 locale, such as LC_ALL=C.UTF-8",
                failure);
    }
}
