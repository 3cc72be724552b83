package dev.barkport.cli;

import dev.barkport.Settings;
import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that select or change parts of a recording. */
final class ViewOptions {
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d*");
    private static final Pattern DECIMAL = Pattern.compile("-?(0|[1-9]\\d*)\\.(0|\\d*[1-9])([eE][-+]?\\d+)?");
    private static final Pattern QUOTED = Pattern.compile("(?s)(['\"])(.*)\\1");

    @Option(
            names = "--entry",
            paramLabel = "GLOB",
            order = 20,
            description = "Only the entries that match; may be repeated.")
    List<String> entries = new ArrayList<>();

    @Option(
            names = "--dataset",
            paramLabel = "GLOB",
            order = 21,
            description = "Only the datasets whose name or entry/name matches; may be repeated.")
    List<String> datasets = new ArrayList<>();

    @Option(
            names = "--channel",
            paramLabel = "GLOB",
            order = 21,
            description = "Only the channels whose name or number matches, as in CH*, 0 or 4-7; may be repeated.")
    List<String> channels = new ArrayList<>();

    @Option(
            names = "--start",
            paramLabel = "SEC",
            order = 22,
            description = "Only from this time on, counted from each entry's timestamp.")
    double start = Double.NEGATIVE_INFINITY;

    @Option(names = "--stop", paramLabel = "SEC", order = 23, description = "Only before this time.")
    double stop = Double.POSITIVE_INFINITY;

    @Option(names = "--split-channels", order = 24, description = "Make a dataset of each channel.")
    boolean split;

    @Option(names = "--merge-channels", order = 25, description = "Make one dataset of an entry's like channels.")
    boolean merge;

    @Option(
            names = "--to-float",
            order = 25,
            description = "Make samples floats in their units, with the scale applied.")
    boolean toFloat;

    @Mixin
    EntryOptions joining = new EntryOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 26,
            description =
                    "Set an attribute of every entry, or of what KEY names: entry@name, entry/dataset@name, @name.")
    Map<String, String> edits = new LinkedHashMap<>();

    @Option(
            names = "--timestamp",
            paramLabel = "ISO",
            order = 27,
            description =
                    "When the earliest entry starts; the others keep their distance. If only some lack a date, just those move.")
    @Nullable
    String timestamp;

    Settings applyTo(Settings settings, Optional<ZoneId> zone) throws BarkportException {
        if (split && merge) {
            throw Failures.wrongUsage(
                    "", "--split-channels and --merge-channels exclude each other", "give one of them");
        } else if (!(start < stop)) {
            throw Failures.wrongUsage(
                    "", "--start must be less than --stop", "both count seconds from each entry's timestamp");
        }
        selectEntriesAndTimes(settings);
        datasets.forEach(settings::dataset);
        channels.forEach(settings::channel);
        joining.applyTo(settings);
        edits.forEach((key, text) -> settings.set(key, value(text)));
        if (timestamp != null) {
            setTimestamp(timestamp, settings, zone.isPresent());
        }
        return settings.toFloat(toFloat).splitChannels(split).mergeChannels(merge);
    }

    /** What is left to do to a recording that these flags have produced, or would: only to select. */
    Settings applyToResult(Settings settings) {
        // New entries have other names and times, so the selection no longer fits them.
        if (joining.makesEntries()) {
            return settings;
        }
        selectEntriesAndTimes(settings);
        if (!split && !merge) {
            datasets.forEach(settings::dataset);
        }
        return settings;
    }

    /** Whether anything is left out. */
    boolean selects() {
        return !entries.isEmpty()
                || !datasets.isEmpty()
                || !channels.isEmpty()
                || joining.selects()
                || Double.isFinite(start)
                || Double.isFinite(stop);
    }

    private void selectEntriesAndTimes(Settings settings) {
        entries.forEach(settings::entry);
        if (Double.isFinite(start) || Double.isFinite(stop)) {
            settings.window(start, stop);
        }
    }

    /** Only what is plainly a number or a truth value becomes one, so that ids such as 0123, 7e12 and 1.10 stay text. */
    private static Value value(String text) {
        Matcher quoted = QUOTED.matcher(text);
        if (INTEGER.matcher(text).matches()) {
            return new Value.Int(new BigInteger(text));
        } else if (DECIMAL.matcher(text).matches()) {
            return Value.of(Double.parseDouble(text));
        } else if (text.equals("true") || text.equals("false")) {
            return Value.of(text.equals("true"));
        }
        return Value.of(quoted.matches() ? quoted.group(2) : text);
    }

    private static void setTimestamp(String text, Settings settings, boolean zoneGiven) throws BarkportException {
        try {
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.contains(":") ? text.replaceFirst(" ", "T") : text + "T00:00",
                    OffsetDateTime::from,
                    LocalDateTime::from);
            if (time instanceof OffsetDateTime zoned) {
                settings.timestamp(new Timestamp(zoned.toInstant(), text.endsWith("Z") ? null : zoned.getOffset()));
            } else if (zoneGiven) {
                settings.timestamp((LocalDateTime) time);
            } else {
                throw Failures.wrongUsage(
                        "--timestamp",
                        "'" + text + "' names no time zone",
                        "end it in Z or an offset such as -06:00, or give --timezone");
            }
        } catch (DateTimeException malformed) {
            throw Failures.wrongUsage(
                    "--timestamp", "'" + text + "' is not an ISO 8601 time", "write it like 2024-10-26T14:15:00+02:00");
        }
    }

    /** Changes whenever a flag does. Reports hold a hash of it, so a new flag may show only when it is given. */
    String signature() {
        return Arrays.asList(entries, datasets, start, stop, split, merge, edits, timestamp)
                + (toFloat ? " float" : "")
                + (channels.isEmpty() ? "" : " channels " + channels)
                + joining.signature();
    }
}
