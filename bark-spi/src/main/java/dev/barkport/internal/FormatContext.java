package dev.barkport.internal;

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
import java.util.function.BooleanSupplier;

/** The context that one format is given for one operation. */
public record FormatContext(
        Map<String, String> options,
        Optional<ZoneId> zone,
        boolean timestampGiven,
        Purpose purpose,
        Workers workers,
        Scratch files,
        Notices notices,
        BooleanSupplier cancelled)
        implements Context {
    public static final String CANCELLED = "cancelled";

    /** Why a recording is opened. */
    public enum Purpose {
        READING,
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
    public Path scratch() throws IOException {
        return files.folder();
    }

    @Override
    public List<Samples> split(Samples samples, List<Integer> widths) {
        return ChannelSpool.split(samples, widths, files);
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
        if (!timestampGiven) {
            warn("missing-timestamp", place, "no start time is stored, so 1970-01-01 is assumed; --timestamp sets one");
        }
        return Timestamp.EPOCH;
    }
}
