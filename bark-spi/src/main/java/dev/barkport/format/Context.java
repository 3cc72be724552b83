package dev.barkport.format;

import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * What the converter offers an adapter while it reads or writes. It is safe to use from any thread, until the recording
 * is closed. Adapters use this interface and do not implement it: it may gain methods.
 *
 * <p>A notice has a stable {@code code} in kebab-case, a {@code place} such as {@code entry/dataset@attribute},
 * {@code file:line} or {@code file, byte 512}, and a {@code message} in lower case with no full stop.
 */
public interface Context {

    /** Work for {@link #runCheck}. */
    @FunctionalInterface
    interface Check {
        void run() throws IOException;
    }

    /** The value of one of this format's options, by its name without the format's id. */
    Optional<String> option(String name);

    /** The zone in which to take times that name none, if the user gave one. */
    Optional<ZoneId> zone();

    /** Whether the caller only describes the recording, so that checks which read all samples should be left out. */
    boolean describing();

    Workers workers();

    /** Throws if the user has cancelled. Reading data does this already; call it in long work of other kinds. */
    void checkCancelled() throws BarkportException;

    /**
     * Runs a check that reads much of the source and can only pass or throw, such as that of a checksum. It runs at once,
     * except where the converter reads its own output back: there it runs beside the comparison. So it must give no
     * notice that matters, and the reader must bear damaged files without it.
     */
    default void runCheck(Check check) throws IOException {
        check.run();
    }

    /** A folder for temporary files, created on first use and deleted with its content afterwards. */
    Path scratch() throws IOException;

    /**
     * Cuts each frame into consecutive runs of the given numbers of values. A run of one gives samples of one axis.
     * Reading all parts, in any order, reads the source a bounded number of times, however many there are; that
     * may take a scratch copy of it. Unless the source is small, each part tells its {@link Samples#framePart}.
     */
    List<Samples> split(Samples samples, List<Integer> widths);

    /** Something the user may want to know. */
    void note(String code, String place, String message);

    /** Something was assumed, or metadata has no place in the output. A strict conversion stops. */
    void warn(String code, String place, String message);

    /**
     * Samples, events or a dataset are dropped or altered. Go on as if that were allowed: the converter stops unless it
     * is. Say in the message how to avoid the loss.
     */
    void loss(String code, String place, String message);

    /** The source breaks a rule of its specification. Only validation shows this, so a reader may always report it. */
    void violation(String code, String place, String message);

    /** Warns that the source does not say when an entry starts, unless the user did, and returns what to assume. */
    Timestamp missingTimestamp(String place);

    /**
     * Says why a file or folder in a folder source is not read. Without this call the converter still names every file
     * that {@link Format#files} does not list, so use it where you know more: that it is a damaged part of the recording,
     * say. The converter raises a note to a warning if the file may be data, and lowers any level to a note if the file is
     * copied instead.
     *
     * @param path as resolved against the path of the source
     */
    default void leaveBehind(Notice.Level level, String code, Path path, String message) {
        switch (level) {
            case NOTE -> note(code, path.toString(), message);
            case WARNING -> warn(code, path.toString(), message);
            case LOSS -> loss(code, path.toString(), message);
            case VIOLATION -> violation(code, path.toString(), message);
        }
    }

    /**
     * The context in which to read one entry. If the user's selection leaves that entry out, its notices are dropped, so
     * that damage to it does not stop the rest. For any other entry, this context itself is returned.
     *
     * @param name the name that the entry has, or would have, in the recording
     */
    default Context forEntry(String name) {
        return this;
    }

    /**
     * Whether the user gives a value in place of the one that is read, so that a doubt about it needs no warning.
     *
     * @param key {@code timestamp}, or a dataset's field as in {@code entry/dataset@sampling_rate}
     */
    default boolean userSets(String key) {
        return false;
    }

    /**
     * Whether the source is put together with others, or appended. An entry that its file does not name should then be named
     * as the file is, so that it meets its labels and no other file's entry.
     */
    default boolean combining() {
        return false;
    }

    /** Whether the user's selection of datasets, if there is one, names a dataset of this name in any entry. */
    default boolean isSelected(String datasetName) {
        return true;
    }
}
