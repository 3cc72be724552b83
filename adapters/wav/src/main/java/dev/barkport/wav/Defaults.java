package dev.barkport.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a file reads as before its hint is applied. The writer hints at whatever differs from this. */
final class Defaults {
    /** The entry of a single file is not named for it, so that a copy under another name is the same recording. */
    static final String ENTRY = "recording";

    /** Stands for the uuid until it is known whether a hint gives one, which then holds even if samples are edited. */
    static final UUID NO_UUID = new UUID(0x6261726b706f7274L, 0);

    private static final String DATASET = "pcm";

    /** The specification leaves the separators open. */
    private static final Pattern BROADCAST_START =
            Pattern.compile("(?s)^(\\d{4})\\D(\\d\\d)\\D(\\d\\d) (\\d\\d)\\D(\\d\\d)\\D(\\d\\d)$");

    private static final Pattern GUANO_START = Pattern.compile("(?m)^ *Timestamp *: *(\\d{4}-\\d\\d-\\d\\d)[T ]"
            + "(\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?(?:Z|[-+]\\d\\d:\\d\\d)?) *$");

    private static final int PROBES = 8;
    private static final int PROBE_BYTES = 512;

    private Defaults() {}

    static Sampled dataset(Samples samples, Encoding encoding, Surround surround) {
        return Sampled.of(DATASET, samples, (double) encoding.rate(), "")
                .withAttributes(surround.metadata().attributes());
    }

    /** Takes a time without a zone as UTC, so that a hint does not depend on the zone that a later reader is given. */
    static Entry entry(String name, Optional<String> start) {
        Timestamp timestamp = start.flatMap(Defaults::parse).orElse(Timestamp.EPOCH);
        return new Entry(name, timestamp, NO_UUID, Attributes.NONE, List.of());
    }

    /** When the GUANO chunk, or else the {@code bext} chunk, says that the recording began, in ISO 8601. */
    static Optional<String> start(Attributes chunks) {
        String broadcast = chunks.text(Broadcast.DATE).orElse("") + " "
                + chunks.text(Broadcast.TIME).orElse("");
        return Stream.concat(
                        GUANO_START
                                .matcher(chunks.text(Metadata.GUANO).orElse(""))
                                .results()
                                .map(found -> found.group(1) + "T" + found.group(2)),
                        Stream.of(BROADCAST_START.matcher(broadcast).replaceFirst("$1-$2-$3T$4:$5:$6")))
                .filter(start -> parse(start).isPresent())
                .findFirst();
    }

    private static Optional<Timestamp> parse(String start) {
        try {
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parse(start);
            ZoneOffset offset = time.query(TemporalQueries.offset());
            return Optional.of(new Timestamp(
                    LocalDateTime.from(time).toInstant(offset == null ? ZoneOffset.UTC : offset), offset));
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
