package dev.barkport.internal.context;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The context that one format is given for one operation. */
public record FormatContext(
        Map<String, String> options,
        Optional<ZoneId> zone,
        Predicate<String> keysSetByUser,
        Purpose purpose,
        boolean combining,
        Workers workers,
        ScratchSpace scratchSpace,
        NoticeLog notices,
        FileAccount account,
        Predicate<String> selectedEntries,
        Predicate<String> selectedDatasets,
        BooleanSupplier cancelled,
        Queue<Context.Check> postponedChecks)
        implements Context {
    public static final String CANCELLED = "cancelled";
    public static final String MISSING_TIMESTAMP = "missing-timestamp";

    /** Why a recording is opened. */
    public enum Purpose {
        READING,
        /** To be compared with what was written to it. */
        READING_BACK,
        DESCRIBING,
        VALIDATING
    }

    @Override
    public Optional<String> option(String name) {
        return Optional.ofNullable(options.get(name));
    }

    @Override
    public boolean describing() {
        return purpose == Purpose.DESCRIBING;
    }

    @Override
    public void checkCancelled() throws BarkportException {
        if (cancelled.getAsBoolean()) {
            throw new BarkportException(CANCELLED, "", "cancelled before anything was changed", "");
        }
    }

    @Override
    public void runCheck(Check check) throws IOException {
        if (purpose == Purpose.READING_BACK) {
            postponedChecks.add(check);
        } else {
            check.run();
        }
    }

    @Override
    public Path scratch() throws IOException {
        return scratchSpace.folder();
    }

    @Override
    public List<Samples> split(Samples samples, List<Integer> widths) {
        return ChannelSpool.split(samples, widths, scratchSpace);
    }

    @Override
    public void note(String code, String place, String message) {
        notices.add(Notice.Level.NOTE, code, place, message);
    }

    @Override
    public void warn(String code, String place, String message) {
        notices.add(Notice.Level.WARNING, code, place, message);
    }

    @Override
    public void loss(String code, String place, String message) {
        notices.add(Notice.Level.LOSS, code, place, message);
    }

    @Override
    public void violation(String code, String place, String message) {
        if (purpose == Purpose.VALIDATING) {
            notices.add(Notice.Level.VIOLATION, code, place, message);
        }
    }

    @Override
    public Timestamp missingTimestamp(String place) {
        if (!userSets("timestamp")) {
            warn(MISSING_TIMESTAMP, place, "no start time is stored, so 1970-01-01 is assumed; --timestamp sets one");
        }
        return Timestamp.EPOCH;
    }

    @Override
    public void leaveBehind(Notice.Level level, String code, Path path, String message) {
        if (level != Notice.Level.VIOLATION || purpose == Purpose.VALIDATING) {
            account.enter(level, code, path, message, notices);
        }
    }

    @Override
    public Context forEntry(String name) {
        return selectedEntries.test(name)
                ? this
                : new FormatContext(
                        options,
                        zone,
                        keysSetByUser,
                        purpose,
                        combining,
                        workers,
                        scratchSpace,
                        new NoticeLog(1),
                        account,
                        selectedEntries,
                        selectedDatasets,
                        cancelled,
                        postponedChecks);
    }

    @Override
    public boolean isSelected(String datasetName) {
        return selectedDatasets.test(datasetName);
    }

    @Override
    public boolean userSets(String key) {
        return keysSetByUser.test(key);
    }
}
