package dev.barkport.arf.group;

import dev.barkport.arf.attribute.ArfOrigin;
import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeEncoder;
import dev.barkport.arf.attribute.AttributeValues;
import dev.barkport.arf.attribute.FieldExtractor;
import dev.barkport.arf.attribute.StoredAttributes;
import dev.barkport.arf.attribute.UuidForms;
import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads and writes the attributes of an entry (specification, "Entries"), and tells entries from other groups. */
public final class EntryAttributes {
    /** The layout key that marks a group at the root as one that is no entry. */
    public static final String GROUP = "group";

    public static final int MICROS_PER_SECOND = 1_000_000;

    private static final int NANOS_PER_MICRO = 1000;

    /** A single number below this, which is in 1973, is more likely a date such as 20170227. */
    private static final long MIN_LONE_SECONDS = 100_000_000;

    private EntryAttributes() {}

    /** Whether a group at the root is an entry. */
    public static boolean isEntry(StoredAttributes attributes, Hdf5Group group) throws IOException {
        // The members are read only if the attributes do not tell, so that a damaged entry is still known as one.
        return attributes.hint().layout().get(GROUP) == null
                && (looksLikeEntry(attributes.values(), false)
                        || group.children().stream().anyMatch(Hdf5Dataset.class::isInstance));
    }

    /** A group that lacks the attributes of an entry is still taken for one if it holds data. */
    public static boolean looksLikeEntry(Map<String, Value> attributes, boolean hasDatasets) {
        return hasDatasets || attributes.containsKey(ArfSpec.TIMESTAMP) || attributes.containsKey(ArfSpec.UUID);
    }

    /** What is missing or unreadable is supplied: the epoch, and a uuid derived from the rest. */
    public static Entry decode(String name, Map<String, Value> attributes, List<Node> members) {
        FieldExtractor fields = new FieldExtractor(attributes);
        Optional<Instant> start = instant(fields.peek(ArfSpec.TIMESTAMP));
        if (start.isPresent()) {
            // A timestamp in a valid type keeps that type; any other is repaired.
            boolean taken = hasInt64Parts(fields.peek(ArfSpec.TIMESTAMP))
                    && fields.take(ArfSpec.TIMESTAMP, stored(start.get()));
            if (!taken) {
                fields.remove(ArfSpec.TIMESTAMP);
            }
        }
        Optional<UUID> uuid = UuidForms.parse(fields.peek(ArfSpec.UUID));
        uuid.ifPresent(any -> fields.remove(ArfSpec.UUID));
        ArfSpec.ENTRY_TEXTS.forEach(text -> fields.markVerbatimUnless(text, ArfSpec::isText));
        Timestamp timestamp = new Timestamp(start.orElse(Instant.EPOCH), null);
        return new Entry(
                name,
                timestamp,
                uuid.orElseGet(() -> deriveUuid(name, timestamp, members)),
                fields.attributes(),
                members);
    }

    /** Like {@link #decode}, with a notice of each thing that is supplied or in doubt. */
    public static Entry read(String name, Map<String, Value> attributes, List<Node> members, Context context) {
        Entry entry = decode(name, attributes, members);
        Value uuid = attributes.get(ArfSpec.UUID);
        if (UuidForms.parse(uuid).isEmpty()) {
            context.warn(
                    "missing-uuid",
                    name,
                    (uuid == null ? "no uuid is stored" : uuid + " is no uuid")
                            + ", so one is derived from the entry's name, time and datasets");
        }
        Value timestamp = attributes.get(ArfSpec.TIMESTAMP);
        String place = name + "@" + ArfSpec.TIMESTAMP;
        if (instant(timestamp).isEmpty()) {
            if (timestamp != null) {
                // The warning is the next one, which --timestamp settles.
                context.note(
                        "unreadable-timestamp",
                        place,
                        timestamp + " cannot be read as seconds and microseconds since 1970");
            }
            return entry.withTimestamp(context.missingTimestamp(name));
        }
        List<Value> parts = Values.items(AttributeValues.plain(timestamp));
        if (parts.size() == 2
                && parts.get(1) instanceof Value.Numeric micros
                && (micros.doubleValue() < 0 || micros.doubleValue() > MICROS_PER_SECOND)) {
            context.warn(
                    "doubtful-timestamp",
                    place,
                    micros + " microseconds are no fraction of a second; they are added all the same, which gives "
                            + entry.timestamp());
        } else if (isUnlikely(entry.timestamp().instant().getEpochSecond(), parts.size() < 2)) {
            context.warn(
                    "doubtful-timestamp",
                    place,
                    AttributeValues.plain(timestamp) + " is read as seconds since 1970, which gives "
                            + entry.timestamp()
                            + "; if it is a date or counts something else, such as milliseconds, correct it with h5py");
        }
        return entry;
    }

    private static boolean isUnlikely(long seconds, boolean singleNumber) {
        return Times.isUnlikely(seconds) || (singleNumber && seconds != 0 && seconds < MIN_LONE_SECONDS);
    }

    private static UUID deriveUuid(String name, Timestamp timestamp, List<Node> members) {
        StringBuilder identity = new StringBuilder(name).append('\n').append(timestamp);
        for (Node member : members) {
            if (member instanceof Dataset dataset) {
                identity.append('\n')
                        .append(dataset.name())
                        .append('\n')
                        .append(dataset.content().length());
            }
        }
        return Entry.deriveUuid(identity.toString());
    }

    /** Reads seconds and microseconds, or seconds alone, in any numeric type. */
    static Optional<Instant> instant(@Nullable Value stored) {
        Value value = AttributeValues.scalar(stored);
        List<Value> parts = value instanceof Value.Numeric ? List.of(value, Value.of(0)) : Values.items(value);
        if (parts.size() != 2
                || !(parts.get(0) instanceof Value.Numeric seconds)
                || !(parts.get(1) instanceof Value.Numeric micros)) {
            return Optional.empty();
        }
        try {
            long total = exact(seconds)
                    .scaleByPowerOfTen(6)
                    .add(exact(micros))
                    .setScale(0, RoundingMode.HALF_EVEN)
                    .longValueExact();
            return Optional.of(Instant.EPOCH.plus(total, ChronoUnit.MICROS));
        } catch (ArithmeticException | NumberFormatException | DateTimeException outOfRange) {
            return Optional.empty();
        }
    }

    private static BigDecimal exact(Value.Numeric number) {
        return number instanceof Value.Int integer
                ? new BigDecimal(integer.value())
                : new BigDecimal(number.doubleValue());
    }

    /** Whether a timestamp consists of integers of 64 bits, as it must. */
    public static boolean hasInt64Parts(@Nullable Value stored) {
        return stored instanceof Value.Typed typed
                ? typed.type() == ElementType.UINT64
                : Values.items(stored).stream().anyMatch(part -> part instanceof Value.Int);
    }

    private static Value stored(Instant start) {
        return Values.integers(List.of(start.getEpochSecond(), start.getNano() / NANOS_PER_MICRO));
    }

    public static AttributeEncoder encode(Entry entry) {
        ArfOrigin origin = ArfOrigin.of(entry.attributes());
        AttributeEncoder attributes = new AttributeEncoder();
        attributes.putField(ArfSpec.UUID, UuidForms.stored(Value.of(entry.uuid().toString())));
        attributes.putField(
                ArfSpec.TIMESTAMP,
                origin.respell(ArfSpec.TIMESTAMP, stored(entry.timestamp().instant())));
        entry.attributes().values().forEach((name, value) -> {
            if (ArfSpec.ENTRY_TEXTS.contains(name) && !origin.isVerbatim(name)) {
                attributes.putAsText(name, value);
            } else {
                attributes.put(name, value);
            }
        });
        return attributes;
    }
}
