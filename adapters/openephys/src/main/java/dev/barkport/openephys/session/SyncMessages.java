package dev.barkport.openephys.session;

import dev.barkport.common.TextFiles;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code sync_messages.txt} says of the moment at which recording began.
 *
 * @param wallClock the computer's time, from GUI 0.6 on
 * @param softwareHertz the rate of the computer's tick counter before GUI 0.6, or NaN
 * @param streams by the name of their folder
 */
public record SyncMessages(@Nullable Instant wallClock, double softwareHertz, Map<String, StreamStart> streams) {
    /** Milliseconds since 2001 have 13 digits. With fewer, the line was cut off or the clock was never set. */
    private static final Pattern WALL_CLOCK =
            Pattern.compile("Software Time \\(milliseconds since .*1970.*\\): (\\d{13})");

    private static final Pattern TICKS = Pattern.compile("Software time: -?\\d+@([1-9]\\d{0,14}) ?Hz");

    /** The line for a stream from GUI 0.6 on, and before. */
    private static final List<Pattern> STREAM = Stream.of(
                    "Start Time for (?<source>.+?) \\((?<id>\\d+)\\) - (?<stream>.+) @ RATE Hz: NUMBER",
                    "Processor: (?<source>.+?) Id: (?<id>\\d+) subProcessor: (?<stream>\\d+) start time: NUMBER@RATEHz")
            .map(form -> form.replace("RATE", "(?<rate>[1-9]\\d{0,14}(\\.\\d+)?)")
                    .replace("NUMBER", "(?<number>-?\\d{1,18})"))
            .map(Pattern::compile)
            .toList();

    /** No longer line is the GUI's, and matching one could take long. */
    private static final int MAX_LINE_LENGTH = 500;

    /** A stream's first sample number, which counts from the start of acquisition. */
    public record StreamStart(long number, double hertz) {}

    /** A file that is missing says nothing. */
    public static SyncMessages read(Path file, Context context) throws IOException {
        String text = Files.exists(file) ? TextFiles.read(file, RecordingFolder.MAX_TEXT_BYTES, context) : "";
        Instant wallClock = null;
        double softwareHertz = Double.NaN;
        Map<String, StreamStart> streams = new LinkedHashMap<>();
        for (String line : text.lines()
                .map(String::strip)
                .filter(line -> line.length() < MAX_LINE_LENGTH)
                .toList()) {
            Matcher match = WALL_CLOCK.matcher(line);
            if (match.matches()) {
                wallClock = Instant.ofEpochMilli(Long.parseLong(match.group(1)));
            } else if (match.usePattern(TICKS).matches()) {
                softwareHertz = Double.parseDouble(match.group(1));
            } else if (STREAM.stream().anyMatch(form -> match.usePattern(form).matches())) {
                streams.putIfAbsent(
                        match.group("source").replaceAll("[ @]", "_") + "-" + match.group("id") + "."
                                + match.group("stream"),
                        new StreamStart(
                                Long.parseLong(match.group("number")), Double.parseDouble(match.group("rate"))));
            }
        }
        return new SyncMessages(wallClock, softwareHertz, streams);
    }
}
