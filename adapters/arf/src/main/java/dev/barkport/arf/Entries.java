package dev.barkport.arf;

import dev.barkport.common.Values;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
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

/** The attributes of an entry, in both directions. */
final class Entries {
    /** The layout key that marks a group at the root as one that is no entry. */
    static final String GROUP = "group";

    static final int MICROS_PER_SECOND = 1_000_000;

    private static final int NANOS_PER_MICRO = 1000;

    private Entries() {}

    /** Whether a group at the root is an entry. */
    static boolean isEntry(StoredAttributes group, List<Hdf5Node> children) {
        return group.hint().layout().get(GROUP) == null
                && looksLikeOne(group.values(), children.stream().anyMatch(child -> child instanceof Hdf5Dataset));
    }

    /** A group that lacks the attributes of an entry is still taken for one if it holds data. */
    static boolean looksLikeOne(Map<String, Value> attributes, boolean hasDatasets) {
        return hasDatasets || attributes.containsKey(Spec.TIMESTAMP) || attributes.containsKey(Spec.UUID);
    }

    /** What is missing or unreadable is supplied: the epoch, and a uuid derived from the rest. */
    static Entry decode(String name, Map<String, Value> attributes, List<Node> members) {
        Fields fields = new Fields(attributes);
        Optional<Instant> start = instant(fields.peek(Spec.TIMESTAMP));
        if (start.isPresent()
                && !(isWide(fields.peek(Spec.TIMESTAMP)) && fields.take(Spec.TIMESTAMP, stored(start.get())))) {
            fields.remove(Spec.TIMESTAMP);
        }
        Optional<UUID> uuid = Uuids.parse(fields.peek(Spec.UUID));
        uuid.ifPresent(any -> fields.remove(Spec.UUID));
        Spec.ENTRY_TEXTS.forEach(text -> fields.keepUnless(text, Spec::isText));
        Timestamp timestamp = new Timestamp(start.orElse(Instant.EPOCH), null);
        return new Entry(
                name,
                timestamp,
                uuid.orElseGet(() -> deriveUuid(name, timestamp, members)),
                fields.attributes(),
                members);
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
        Value value = Spelling.scalar(stored);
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
    static boolean isWide(@Nullable Value stored) {
        return stored instanceof Value.Typed typed
                ? typed.type() == ElementType.UINT64
                : Values.items(stored).stream().anyMatch(part -> part instanceof Value.Int);
    }

    private static Value stored(Instant start) {
        return Values.integers(List.of(start.getEpochSecond(), start.getNano() / NANOS_PER_MICRO));
    }

    static AttributeEncoder encode(Entry entry) {
        Spelling spelling = Spelling.of(entry.attributes());
        AttributeEncoder attributes = new AttributeEncoder();
        attributes.putField(Spec.UUID, Uuids.stored(Value.of(entry.uuid().toString())));
        attributes.putField(
                Spec.TIMESTAMP,
                spelling.apply(Spec.TIMESTAMP, stored(entry.timestamp().instant())));
        entry.attributes().values().forEach((name, value) -> {
            if (Spec.ENTRY_TEXTS.contains(name) && !spelling.isVerbatim(name)) {
                attributes.putAsText(name, value);
            } else {
                attributes.put(name, value);
            }
        });
        return attributes;
    }
}
