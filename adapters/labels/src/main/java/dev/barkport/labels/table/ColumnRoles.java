package dev.barkport.labels.table;

import dev.barkport.labels.text.LabelList;
import dev.barkport.model.Column;
import dev.barkport.model.Timebase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells by their names which columns hold times and labels. Case and punctuation play no part. */
public final class ColumnRoles {
    /** Each list is in order of preference. */
    private static final List<String> STARTS = List.of("start", "begin", "onset", "tmin", "xmin", "time");

    private static final List<String> STOPS = List.of("stop", "end", "tmax", "xmax");
    private static final List<String> LABELS =
            List.of("name", "label", "labels", "annotation", "text", "syllable", "common name", "species");

    /** Columns that say which sound a row belongs to. */
    private static final Set<String> SOUNDS = Set.of(
            "entry", "file", "filename", "begin file", "begin path", "source file", "sound files", "notated path");

    private static final Pattern START_WORD = Pattern.compile(String.join("|", STARTS), Pattern.CASE_INSENSITIVE);
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** What may follow the word for a time, as in {@code onsets}, {@code Begin Time (s)} and {@code stop_in_ms}. */
    private static final Pattern AFTER_TIME_WORD = Pattern.compile("s?( ?times?)?( in)?( (?<units>\\p{L}+))?");

    /**
     * A column of times.
     *
     * @param units empty if its name states none
     */
    public record TimeColumn(int index, String word, String units) {}

    private ColumnRoles() {}

    static boolean mayNameStart(String line) {
        return START_WORD.matcher(line).find();
    }

    public static Optional<TimeColumn> start(List<String> header) {
        return time(header, STARTS);
    }

    /** The column of stops, or else that of durations. "Offset" is a stop only beside "onset". */
    public static Optional<TimeColumn> stopOrDuration(List<String> header) {
        boolean hasOnset = time(header, List.of("onset")).isPresent();
        return time(header, STOPS)
                .or(() -> hasOnset ? time(header, List.of("offset")) : Optional.empty())
                .or(() -> time(header, List.of("duration")));
    }

    /** The positions of the columns that are named like labels, the likeliest first. */
    public static List<Integer> labels(List<String> header) {
        List<String> names = header.stream().map(ColumnRoles::words).toList();
        return LABELS.stream().map(names::indexOf).filter(index -> index >= 0).toList();
    }

    /** The column of the frequency band that a name stands for, if any. */
    public static Optional<Column> band(String name) {
        return switch (words(name)) {
            case "low freq", "low freq hz" -> Optional.of(LabelList.LOW_FREQ);
            case "high freq", "high freq hz" -> Optional.of(LabelList.HIGH_FREQ);
            default -> Optional.empty();
        };
    }

    static boolean namesSound(String name) {
        return SOUNDS.contains(words(name));
    }

    /** A name in lower case, with single spaces in place of its punctuation. */
    public static String words(String name) {
        return PUNCTUATION
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip();
    }

    /** Sample numbers come last, since they need a rate. */
    private static Optional<TimeColumn> time(List<String> header, List<String> timeWords) {
        List<String> names = header.stream().map(ColumnRoles::words).toList();
        List<TimeColumn> found = new ArrayList<>();
        for (String word : timeWords) {
            for (int index = 0; index < names.size(); index++) {
                String name = names.get(index);
                Matcher rest = AFTER_TIME_WORD.matcher(name.substring(Math.min(word.length(), name.length())));
                if (name.startsWith(word) && rest.matches()) {
                    String units = Timebase.symbol(Objects.requireNonNullElse(rest.group("units"), ""));
                    if (units.isEmpty() || Double.isFinite(Timebase.of(1).perSecond(units))) {
                        found.add(new TimeColumn(index, word, units));
                    }
                }
            }
        }
        return found.stream().min(Comparator.comparing(column -> column.units().equals(Timebase.SAMPLES)));
    }
}
