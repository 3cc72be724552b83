package dev.barkport.bark;

import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Maps between an entry and its metadata. */
final class EntryKeys {
    static final String TIMESTAMP = "timestamp";
    static final String UUID_KEY = "uuid";
    static final Set<String> RESERVED = Set.of(TIMESTAMP, UUID_KEY);

    /** The attribute that keeps what stood under {@code uuid} and was none. */
    private static final String ORIGINAL_UUID = "original_uuid";

    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern ISO_8601 = Pattern.compile(
            "([-+]?\\d{4,9}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(Z|[-+]\\d\\d:?\\d\\d)?");
    private static final long MAX_SECONDS = 1L << 54;

    private EntryKeys() {}

    static Metadata write(Entry entry, MetaFile version) {
        Map<String, Value> keys = new LinkedHashMap<>();
        keys.put(TIMESTAMP, spell(entry.timestamp(), version));
        keys.put(UUID_KEY, Value.of(entry.uuid().toString()));
        return Metadata.of(keys, entry.attributes(), RESERVED);
    }

    /** Both versions stop at microseconds. In 0.2, {@code Z} says that the local offset is unknown. */
    private static Value spell(Timestamp timestamp, MetaFile version) {
        Instant instant = timestamp.instant().truncatedTo(ChronoUnit.MICROS);
        if (version == MetaFile.V0_1 || Math.abs(instant.getEpochSecond()) > MAX_SECONDS) {
            return Value.of(List.of(Value.of(instant.getEpochSecond()), Value.of(instant.getNano() / 1000)));
        }
        ZoneOffset offset = timestamp.offset();
        return Value.of(new Timestamp(instant, offset == null || offset.getTotalSeconds() % 60 != 0 ? null : offset)
                .toString());
    }

    /** The entry that was found, with no members; what it lacks is made up for, with a warning. */
    static Entry read(Names.Name name, Metadata metadata, List<Folder.DatasetFile> files, String place, Context context)
            throws BarkportException {
        Timestamp timestamp = timestamp(metadata.get(TIMESTAMP), place, context);
        Attributes attributes = metadata.attributes(RESERVED);
        Value stated = metadata.get(UUID_KEY);
        Optional<UUID> uuid = uuid(stated);
        if (uuid.isEmpty()) {
            context.warn(
                    "missing-uuid",
                    place,
                    stated == null
                            ? "the entry has no uuid, so one is derived from its metadata and files"
                            : stated + " is not a uuid; it is kept as '" + ORIGINAL_UUID + "', and one is derived");
            attributes = stated == null || attributes.get(ORIGINAL_UUID) != null
                    ? attributes
                    : attributes.with(ORIGINAL_UUID, stated);
        }
        return new Entry(
                name.name(),
                timestamp,
                uuid.orElseGet(() -> derivedUuid(name.name(), metadata, files)),
                attributes,
                List.of());
    }

    private static UUID derivedUuid(String name, Metadata metadata, List<Folder.DatasetFile> files) {
        StringBuilder identity = new StringBuilder(name).append('\n').append(metadata.values());
        files.forEach(
                file -> identity.append('\n').append(file.name()).append(' ').append(file.size()));
        return Entry.deriveUuid(identity.toString());
    }

    /** The entry that metadata spells with no help from the user; empty if it does not. */
    static Optional<Entry> exact(String name, Metadata metadata) {
        return timestamp(metadata.get(TIMESTAMP))
                .flatMap(timestamp -> uuid(metadata.get(UUID_KEY))
                        .map(uuid -> new Entry(name, timestamp, uuid, metadata.attributes(RESERVED), List.of())));
    }

    /** The entry with the origin that gives its folder and metadata back, but for what had to be repaired. */
    static Entry withSpelling(Entry entry, Names.Name name, Metadata found, MetaFile metaFile, MetaFile version) {
        Metadata usual = write(entry, metaFile);
        Metadata kept = new Metadata(usual.values(), found.bareKeys());
        Value timestamp = found.get(TIMESTAMP);
        if (timestamp != null
                && !timestamp.equals(usual.get(TIMESTAMP))
                && timestamp(timestamp).equals(Optional.of(entry.timestamp()))) {
            kept = kept.with(TIMESTAMP, timestamp);
        }
        if (found.get(UUID_KEY) instanceof Value.Text uuid
                && !uuid.equals(usual.get(UUID_KEY))
                && uuid(uuid).isPresent()) {
            kept = kept.with(UUID_KEY, uuid);
        }
        Spelling spelling = Spelling.between(usual, kept).withFile(name, "").withMetaFile(metaFile, version);
        return entry.withAttributes(spelling.addTo(entry.attributes()));
    }

    private static Timestamp timestamp(@Nullable Value value, String place, Context context) throws BarkportException {
        if (value == null) {
            return context.missingTimestamp(place);
        }
        String text = text(value);
        Optional<Timestamp> exact = timestamp(value);
        if (exact.isPresent()
                && value instanceof Value.Sequence pair
                && Values.integer(pair.items().get(1), 0) > 1_000_000) {
            context.warn(
                    "bad-timestamp",
                    place + "@" + TIMESTAMP,
                    "the second number is taken for microseconds, though it makes more than a second; check that it is not nanoseconds");
        }
        if (exact.isPresent()
                && (text.isEmpty() || text.endsWith("Z") || exact.get().offset() != null)) {
            return exact.get();
        } else if (!text.isEmpty()) {
            return Times.parse(text, place + "@" + TIMESTAMP, context);
        }
        throw new BarkportException(
                "bad-timestamp",
                place + "@" + TIMESTAMP,
                value + " is not a time",
                "write [seconds, microseconds] since 1970, or a date like 2024-10-26T14:15:00+02:00");
    }

    /** Reads seconds since 1970, alone or with microseconds, and ISO 8601, in which no offset means UTC. */
    static Optional<Timestamp> timestamp(@Nullable Value value) {
        try {
            if (value instanceof Value.Sequence pair && pair.items().size() == 2) {
                return seconds(pair.items().get(0), 0)
                        .flatMap(whole -> seconds(pair.items().get(1), 6).map(whole::add))
                        .map(EntryKeys::since1970);
            } else if (value instanceof Value.Numeric) {
                // A number such as 20170227 or 20170227110321 is more likely a date than a count of seconds.
                return seconds(value, 0)
                        .filter(count ->
                                count.signum() == 0 || (count.doubleValue() > 1e8 && count.doubleValue() < 1e10))
                        .map(EntryKeys::since1970);
            }
            Matcher iso = ISO_8601.matcher(text(value));
            if (!iso.matches()) {
                return Optional.empty();
            }
            ZoneOffset offset = iso.group(3) == null || iso.group(3).equals("Z") ? null : ZoneOffset.of(iso.group(3));
            LocalDateTime local = LocalDate.parse(iso.group(1)).atTime(LocalTime.parse(iso.group(2)));
            return Optional.of(new Timestamp(local.toInstant(offset == null ? ZoneOffset.UTC : offset), offset));
        } catch (DateTimeException | ArithmeticException outOfRange) {
            return Optional.empty();
        }
    }

    private static Optional<BigDecimal> seconds(Value count, int decimals) {
        Value number = YamlScalars.asNumber(count);
        if (number instanceof Value.Int integer) {
            return Optional.of(new BigDecimal(integer.value(), decimals));
        }
        return number instanceof Value.Real real && Double.isFinite(real.value())
                ? Optional.of(BigDecimal.valueOf(real.value()).movePointLeft(decimals))
                : Optional.empty();
    }

    private static Timestamp since1970(BigDecimal seconds) {
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        long nanos = seconds.subtract(whole).movePointRight(9).longValue();
        return new Timestamp(Instant.ofEpochSecond(whole.longValueExact(), nanos), null);
    }

    private static String text(@Nullable Value value) {
        return value instanceof Value.Date date ? date.text() : Values.text(value, "");
    }

    static boolean isUuid(String text) {
        return text.length() == 36 && UUID_TEXT.matcher(text).matches();
    }

    /** Takes what Python's {@code uuid.UUID} takes, and such an object as PyYAML dumps it. */
    private static Optional<UUID> uuid(@Nullable Value value) {
        String text = Values.text(value, "");
        if (isUuid(text)) {
            return Optional.of(UUID.fromString(text));
        }
        String hex = text.replaceAll("^urn:uuid:|[-{} ]", "");
        BigInteger bits = hex.matches("\\p{XDigit}{32}") ? new BigInteger(hex, 16) : null;
        if (Values.mapping(value).get("int") instanceof Value.Int number
                && number.value().bitLength() <= 128) {
            bits = number.value();
        }
        return bits == null
                ? Optional.empty()
                : Optional.of(new UUID(bits.shiftRight(64).longValue(), bits.longValue()));
    }
}
