package dev.barkport.openephys.session;

import dev.barkport.common.TextFiles;
import dev.barkport.common.Times;
import dev.barkport.format.Context;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out when a recording began. Before GUI 0.6, only the start of an experiment's first recording is stored. */
public final class StartTime {
    private static final Pattern SETTINGS_DATE = Pattern.compile("<DATE>([^<]{1,80})</DATE>");

    /** A sample number that puts two recordings of one experiment further apart than a year is damaged. */
    private static final double MAX_EXPERIMENT_SECONDS = 365 * 24 * 3600;

    private StartTime() {}

    public static Timestamp of(RecordingFolder folder, SyncMessages sync, Context context) throws IOException {
        String place = folder.path().toString();
        if (sync.wallClock() != null) {
            return new Timestamp(sync.wallClock(), null);
        }
        String text = experimentStart(folder, context);
        Times.WrittenTime written = Times.tryParse(text).orElse(null);
        double seconds = secondsSinceFirstRecording(folder, sync, context);
        boolean isDelayKnown = seconds >= 0 && seconds < MAX_EXPERIMENT_SECONDS;
        Duration delay = isDelayKnown ? Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS) : Duration.ZERO;
        if (written == null && delay.isZero()) {
            return context.missingTimestamp(place);
        } else if ((written == null || !isDelayKnown) && !context.userSets("timestamp")) {
            String assumption = written == null
                    ? "no start time is stored, so it keeps its distance from recording1, which is put at 1970-01-01"
                    : "sync_messages.txt here or in recording1 does not tell how long after " + text
                            + " it began, so it is taken to begin then";
            context.warn("assumed-start", place, assumption + "; --timestamp sets the time");
        }
        Timestamp start = Timestamp.EPOCH;
        if (written != null) {
            boolean isZoneIrrelevant =
                    context.userSets("timestamp") && context.zone().isEmpty();
            start = isZoneIrrelevant ? written.assumingUtc() : written.resolve(text, place, context);
        }
        return new Timestamp(start.instant().plus(delay), start.offset());
    }

    /** The local time in the experiment's settings, else for the first experiment that in the session's name; or empty. */
    private static String experimentStart(RecordingFolder folder, Context context) throws IOException {
        if (Files.isRegularFile(folder.settings())) {
            Matcher date =
                    SETTINGS_DATE.matcher(TextFiles.read(folder.settings(), RecordingFolder.MAX_TEXT_BYTES, context));
            if (date.find() && Times.tryParse(date.group(1)).isPresent()) {
                return date.group(1);
            }
        }
        Matcher named = RecordingFolder.SESSION_TIME.matcher(folder.sessionName());
        return SessionLayout.number(SessionLayout.EXPERIMENT, folder.experiment()) == 1 && named.find()
                ? named.group(1) + " " + named.group(2) + ":" + named.group(3) + ":" + named.group(4)
                : "";
    }

    /** Sample numbers run on between the recordings of an experiment. NaN if they are not known. */
    private static double secondsSinceFirstRecording(RecordingFolder folder, SyncMessages sync, Context context)
            throws IOException {
        if (SessionLayout.number(SessionLayout.RECORDING, folder.path()) == 1) {
            return 0;
        }
        RecordingFolder first = new RecordingFolder(folder.experiment().resolve("recording1"));
        for (var stream :
                SyncMessages.read(first.syncMessages(), context).streams().entrySet()) {
            SyncMessages.StreamStart own = sync.streams().get(stream.getKey());
            if (own != null) {
                return (double) (own.number() - stream.getValue().number()) / own.hertz();
            }
        }
        return Double.NaN;
    }
}
