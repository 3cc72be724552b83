package dev.barkport.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a file reads as before its hint is applied. The writer hints at whatever differs from this. */
final class Defaults {
    /** The entry of a single file is not named for it, so that a copy under another name is the same recording. */
    static final String ENTRY = "recording";

    static final String BROADCAST_CHUNK = "bext";

    /** Stands for the uuid until it is known whether a hint gives one, which then holds even if samples are edited. */
    static final UUID NO_UUID = new UUID(0x6261726b706f7274L, 0);

    private static final String DATASET = "pcm";
    private static final int DATE_AT = 320;
    private static final int DATE_BYTES = 18;

    /** The specification leaves the separators open. */
    private static final Pattern DATE =
            Pattern.compile("(?s)(\\d{4})\\D(\\d\\d)\\D(\\d\\d)(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)");

    private static final int PROBES = 8;
    private static final int PROBE_BYTES = 512;

    private Defaults() {}

    static Sampled dataset(Samples samples, Encoding encoding) {
        return Sampled.of(DATASET, samples, (double) encoding.rate(), "");
    }

    /** Takes the time as UTC, so that a hint does not depend on the zone that a later reader is given. */
    static Entry entry(String name, Optional<LocalDateTime> start) {
        Timestamp timestamp = start.map(time -> new Timestamp(time.toInstant(ZoneOffset.UTC), null))
                .orElse(Timestamp.EPOCH);
        return new Entry(name, timestamp, NO_UUID, Attributes.NONE, List.of());
    }

    /** The date and time in the first {@code bext} chunk, unless they are blank. */
    static Optional<LocalDateTime> start(List<Origin.Part> parts) {
        return parts.stream()
                .filter(part -> part.id().equals(BROADCAST_CHUNK))
                .findFirst()
                .map(Origin.Part::content)
                .filter(content -> content.limit() >= DATE_AT + DATE_BYTES)
                .flatMap(Defaults::start);
    }

    private static Optional<LocalDateTime> start(ByteBuffer broadcast) {
        Matcher date = DATE.matcher(ISO_8859_1.decode(broadcast.slice(DATE_AT, DATE_BYTES)));
        try {
            return date.matches()
                    ? Optional.of(LocalDateTime.parse(date.replaceFirst("$1-$2-$3T$4:$5:$6")))
                    : Optional.empty();
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** A uuid from the entry's name, the size and type of the samples, and a few stretches of them. */
    static UUID uuid(String entryName, Samples samples) throws IOException {
        StringBuilder identity =
                new StringBuilder("wav\n" + entryName + "\n" + samples.type() + samples.shape() + "\n");
        int frames = (int) Math.min(samples.length(), Math.max(1, PROBE_BYTES / samples.frameBytes()));
        for (int probe = 0; probe < PROBES; probe++) {
            long first = (samples.length() - frames) / (PROBES - 1) * probe;
            identity.append(ISO_8859_1.decode(samples.read(first, frames)));
        }
        return Entry.deriveUuid(identity.toString());
    }
}
