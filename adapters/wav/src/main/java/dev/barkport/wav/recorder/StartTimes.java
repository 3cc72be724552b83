package dev.barkport.wav.recorder;

import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Timestamp;
import dev.barkport.wav.metadata.BextChunk;
import dev.barkport.wav.metadata.ChunkAttributes;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All that a file's chunks say about when the recording began.
 *
 * @param stated the most trusted first
 */
public record StartTimes(List<StatedTime> stated) {
    /** OpenSoundscape keeps this in a JSON comment, and moves it when it cuts a recording. */
    private static final Pattern OPENSOUNDSCAPE_START = Pattern.compile("\"recording_start_time\": *\"([^\"]+)\"");

    /** EBU Tech 3285 leaves the separators of the date and the time open. */
    private static final Pattern BROADCAST_START =
            Pattern.compile("(?s)^(\\d{4})\\D(\\d\\d)\\D(\\d\\d) (\\d\\d)\\D(\\d\\d)\\D(\\d\\d)$");

    /** The one spelling of a GUANO time that release 1.0.0 reads. */
    private static final Pattern FIRST_RELEASE_GUANO_START =
            Pattern.compile("(?m)^ *Timestamp *: *(\\d{4}-\\d\\d-\\d\\d[T ]"
                    + "\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?(?:Z|[-+]\\d\\d:\\d\\d)?) *$");

    /** The INFO items for the time of digitizing, and for the date of creation. */
    private static final List<String> INFO_DATES = List.of("DTIM", "IDIT", "ICRD");

    /** A timecode that follows the time of day may be this far from the recorder's clock. */
    private static final Duration TIMECODE_SLACK = Duration.ofMinutes(5);

    private static final String GUANO = "the GUANO chunk";
    private static final String BEXT = "the bext chunk";

    /** The recorders' own chunks come before those that editors also write. */
    public static StartTimes of(Attributes chunks) {
        if (chunks.values().isEmpty()) {
            return new StartTimes(List.of());
        }
        List<StatedTime> stated = new ArrayList<>();
        RecorderFields.guanoFields(chunks, "Timestamp").forEach(text -> stated.add(StatedTime.of(GUANO, text)));
        RecorderFields.wamdTimestamps(chunks).forEach(text -> stated.add(StatedTime.of("the wamd chunk", text)));
        for (String comment : RecorderFields.comments(chunks)) {
            Matcher openSoundscape = OPENSOUNDSCAPE_START.matcher(comment);
            if (openSoundscape.find()) {
                stated.add(StatedTime.of("OpenSoundscape's comment", openSoundscape.group(1)));
            }
            AudioMoth.start(comment).ifPresent(stated::add);
        }
        Optional<StatedTime> bext = bextStart(chunks);
        bext.ifPresent(stated::add);
        // These are mostly copies of the bext chunk's time, so beside that an incomplete one says nothing.
        Stream.concat(otherBextStarts(chunks), ixmlStarts(chunks))
                .filter(time -> time.isReadable() || bext.isEmpty())
                .forEach(stated::add);
        if (stated.stream().noneMatch(StatedTime::isReadable)) {
            infoStart(chunks).ifPresent(stated::add);
        }
        return new StartTimes(stated);
    }

    /** The times that release 1.0.0 finds, on which the hints that it wrote rely. */
    public static StartTimes ofFirstRelease(Attributes chunks) {
        Stream<StatedTime> guano = FIRST_RELEASE_GUANO_START
                .matcher(chunks.text(ChunkAttributes.GUANO).orElse(""))
                .results()
                .map(found -> StatedTime.of(GUANO, found.group(1)));
        Optional<StatedTime> bext = bextStart(chunks)
                .filter(time -> BROADCAST_START.matcher(time.text()).matches());
        return new StartTimes(Stream.concat(guano, bext.stream())
                .filter(StatedTime::isReadable)
                .limit(1)
                .toList());
    }

    private static Optional<StatedTime> bextStart(Attributes chunks) {
        return broadcastStart(
                BEXT, RecorderFields.text(chunks, BextChunk.DATE), RecorderFields.text(chunks, BextChunk.TIME));
    }

    /** A bext chunk that is short, or not the first, is one attribute. */
    private static Stream<StatedTime> otherBextStarts(Attributes chunks) {
        return RecorderFields.texts(chunks, ChunkAttributes.PREFIX + BextChunk.ID)
                .filter(bext -> bext.length() >= BextChunk.TIME_REFERENCE_AT)
                .flatMap(bext -> broadcastStart(
                        "a further bext chunk",
                        bext.substring(BextChunk.DATE_AT, BextChunk.TIME_AT),
                        bext.substring(BextChunk.TIME_AT, BextChunk.TIME_REFERENCE_AT))
                        .stream());
    }

    private static Stream<StatedTime> ixmlStarts(Attributes chunks) {
        return RecorderFields.ixmlTexts(chunks)
                .flatMap(xml -> broadcastStart(
                        "the iXML chunk",
                        RecorderFields.ixmlElement(xml, "BWF_ORIGINATION_DATE"),
                        RecorderFields.ixmlElement(xml, "BWF_ORIGINATION_TIME"))
                        .stream());
    }

    private static Optional<StatedTime> broadcastStart(String source, String date, String timeOfDay) {
        // Programs that know no date leave it blank, or fill it with zeros.
        if (date.chars().noneMatch(c -> c >= '1' && c <= '9')) {
            return Optional.empty();
        }
        String text = (date + " " + timeOfDay).strip();
        String iso = BROADCAST_START.matcher(text).replaceFirst("$1-$2-$3T$4:$5:$6");
        return Optional.of(new StatedTime(source, text, Times.tryParse(iso)));
    }

    /** These items mostly hold just a year or a day, which is no start. */
    private static Optional<StatedTime> infoStart(Attributes chunks) {
        return INFO_DATES.stream()
                .filter(id -> chunks.get(ChunkAttributes.INFO_PREFIX + id) != null)
                .map(id -> StatedTime.of(
                        "the INFO item " + id, RecorderFields.text(chunks, ChunkAttributes.INFO_PREFIX + id)))
                .filter(time -> time.isReadable() || time.text().contains(":"))
                .findFirst();
    }

    /** The most trusted time that can be read. If it names no zone, another that adds one to it is better. */
    public Optional<StatedTime> chosen() {
        StatedTime chosen = null;
        for (StatedTime candidate : stated) {
            if (candidate.isReadable() && (chosen == null || addsZone(candidate, chosen))) {
                chosen = candidate;
            }
        }
        return Optional.ofNullable(chosen);
    }

    private static boolean addsZone(StatedTime candidate, StatedTime chosen) {
        Times.WrittenTime zoned = candidate.time().orElseThrow();
        return zoned.offset() != null && chosen.time().orElseThrow().equals(new Times.WrittenTime(zoned.local(), null));
    }

    /** The start that hints are compared with, which must not depend on the zone that a reader is given. */
    public Timestamp assumingUtc() {
        return chosen().map(StatedTime::assumingUtc).orElse(Timestamp.EPOCH);
    }

    /**
     * The time reference counts samples since midnight (EBU Tech 3285, section 2.3), but often those of a timecode that
     * runs freely. So it only casts doubt on a time of 00:00:00, which programs write when they know none.
     */
    public void checkTimeReference(Attributes chunks, long rate, String place, Context context) {
        StatedTime chosen = chosen().orElse(null);
        long samples = Values.integer(chunks.get(BextChunk.TIME_REFERENCE), 0);
        Duration sinceMidnight = Duration.ofSeconds(samples / rate);
        if (chosen != null
                && chosen.source().equals(BEXT)
                && chosen.time().orElseThrow().local().toLocalTime().equals(LocalTime.MIDNIGHT)
                && sinceMidnight.compareTo(TIMECODE_SLACK) > 0
                && sinceMidnight.compareTo(Duration.ofDays(1).minus(TIMECODE_SLACK)) < 0) {
            context.warn(
                    "conflicting-times",
                    place,
                    chosen.quote() + ", which is used, but its time reference of " + samples + " samples stands for "
                            + LocalTime.MIDNIGHT.plus(sinceMidnight));
        }
    }

    /** The start of the entry, with a warning for whatever is assumed or passed over. */
    public Timestamp resolve(String place, Context context) {
        if (stated.isEmpty() || (chosen().isEmpty() && context.userSets("timestamp"))) {
            return context.missingTimestamp(place);
        }
        StatedTime chosen = chosen().orElse(null);
        String outcome = chosen == null
                ? "1970-01-01 is assumed, unless --timestamp gives another"
                : "'" + chosen.text() + "' from " + chosen.source() + " is used";
        for (StatedTime other : stated) {
            if (!other.isReadable()) {
                context.warn("unreadable-time", place, other.quote() + ", which cannot be read; " + outcome);
            } else if (!other.agreesWith(assumingUtc())) {
                context.warn("conflicting-times", place, other.quote() + ", but " + outcome);
            }
        }
        // A clock that was never set counts from 1970, which some zones show as the end of 1969.
        if (chosen != null && chosen.time().orElseThrow().local().getYear() <= LocalDate.EPOCH.getYear()) {
            context.warn(
                    "unset-clock",
                    place,
                    chosen.quote() + ", so the recorder's clock was probably never set;"
                            + " --timestamp sets another start if this file is converted on its own");
        }
        return chosen == null ? Timestamp.EPOCH : chosen.time().orElseThrow().resolve(chosen.text(), place, context);
    }
}
