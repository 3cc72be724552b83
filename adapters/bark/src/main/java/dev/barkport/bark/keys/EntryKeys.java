package dev.barkport.bark.keys;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.YamlScalars;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Maps between an entry and its metadata, by the section "Entries" of both specifications. */
public final class EntryKeys {

    /** The attribute that keeps a value of {@code uuid} that is not a uuid. */
    private static final String ORIGINAL_UUID = "original_uuid";

    private EntryKeys() {}

    public static BarkMetadata write(Entry entry, MetadataFileKind version) {
        Map<String, Value> keys = new LinkedHashMap<>();
        keys.put(BarkKeys.TIMESTAMP, BarkTimestamps.spell(entry.timestamp(), version));
        keys.put(BarkKeys.UUID, Value.of(entry.uuid().toString()));
        return BarkMetadata.of(keys, entry.attributes(), BarkKeys.OF_ENTRY);
    }

    /**
     * The entry with no members. A missing timestamp or uuid is made up, with a warning.
     *
     * @param dataFiles the name and size of each data file, from which a missing uuid is derived
     */
    public static Entry read(String name, BarkMetadata metadata, List<String> dataFiles, String place, Context context)
            throws BarkportException {
        Timestamp timestamp = BarkTimestamps.read(metadata.get(BarkKeys.TIMESTAMP), place, context);
        Attributes attributes = metadata.attributes(BarkKeys.OF_ENTRY);
        Value stated = metadata.get(BarkKeys.UUID);
        Optional<UUID> uuid = uuid(stated);
        if (uuid.isEmpty()) {
            context.warn(
                    "missing-uuid",
                    place,
                    stated == null
                            ? "the entry has no uuid, so one is derived from its metadata and files"
                            : stated + " is not a uuid; it is kept as '" + ORIGINAL_UUID + "', and one is derived");
            if (stated != null && attributes.get(ORIGINAL_UUID) == null) {
                attributes = attributes.with(ORIGINAL_UUID, stated);
            }
        }
        return new Entry(
                name, timestamp, uuid.orElseGet(() -> derivedUuid(name, metadata, dataFiles)), attributes, List.of());
    }

    private static UUID derivedUuid(String name, BarkMetadata metadata, List<String> dataFiles) {
        StringBuilder identity = new StringBuilder(name).append('\n').append(metadata.values());
        dataFiles.forEach(file -> identity.append('\n').append(file));
        return Entry.deriveUuid(identity.toString());
    }

    /** The entry with no members, if the metadata has a timestamp and a uuid that need no assumption. */
    public static Optional<Entry> exact(String name, BarkMetadata metadata) {
        return BarkTimestamps.parse(metadata.get(BarkKeys.TIMESTAMP))
                .flatMap(timestamp -> uuid(metadata.get(BarkKeys.UUID))
                        .map(uuid ->
                                new Entry(name, timestamp, uuid, metadata.attributes(BarkKeys.OF_ENTRY), List.of())));
    }

    /** Adds the origin by which the folder and its metadata are written back as found. Repaired values stay repaired. */
    public static Entry withOrigin(
            Entry entry,
            String unusualFolder,
            BarkMetadata found,
            MetadataFileKind metaFile,
            MetadataFileKind version) {
        BarkMetadata usual = write(entry, metaFile);
        BarkMetadata kept = new BarkMetadata(usual.values(), found.bareKeys());
        Value timestamp = found.get(BarkKeys.TIMESTAMP);
        if (timestamp != null
                && !timestamp.equals(usual.get(BarkKeys.TIMESTAMP))
                && BarkTimestamps.parse(timestamp).equals(Optional.of(entry.timestamp()))) {
            kept = kept.with(BarkKeys.TIMESTAMP, timestamp);
        }
        if (found.get(BarkKeys.UUID) instanceof Value.Text uuid
                && !uuid.equals(usual.get(BarkKeys.UUID))
                && uuid(uuid).isPresent()) {
            kept = kept.with(BarkKeys.UUID, uuid);
        }
        BarkOrigin origin =
                BarkOrigin.between(usual, kept).withFile(unusualFolder).withMetaFile(metaFile, version);
        return entry.withAttributes(origin.addTo(entry.attributes()));
    }

    /** Takes what Python's {@code uuid.UUID} takes, and such an object as PyYAML dumps it. */
    private static Optional<UUID> uuid(@Nullable Value value) {
        String text = Values.text(value, "");
        if (YamlScalars.isUuid(text)) {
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
