package dev.barkport.format;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A failure that says where it happened, what is wrong and what to do about it. */
public final class BarkportException extends IOException {
    /** The code of a mistake in the request, such as an unknown option, as opposed to one in the data. */
    public static final String USAGE = "usage";

    private static final long serialVersionUID = 1L;

    private final String code;
    private final String place;
    private final String problem;
    private final String remedy;

    /** The parts follow the rules for notices in {@link Context}. */
    public BarkportException(String code, String place, String problem, String remedy) {
        this(code, place, problem, remedy, null);
    }

    public BarkportException(String code, String place, String problem, String remedy, @Nullable Throwable cause) {
        super((place.isEmpty() ? "" : place + ": ") + problem + (remedy.isEmpty() ? "" : "; " + remedy), cause);
        this.code = code;
        this.place = place;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** Words a failure of the file system, unless it is worded already; {@code place} serves where it names no file. */
    public static BarkportException of(IOException failure, String place) {
        if (failure instanceof BarkportException worded) {
            return worded;
        }
        String where =
                failure instanceof FileSystemException named && named.getFile() != null ? named.getFile() : place;
        String stated = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        String reason = stated == null ? failure.getClass().getSimpleName() : stated;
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

    /** Stable, for programs. */
    public String code() {
        return code;
    }

    public String place() {
        return place;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
