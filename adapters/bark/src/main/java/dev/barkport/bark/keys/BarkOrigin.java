package dev.barkport.bark.keys;

import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.YamlEmitter;
import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The origin {@code bark}: how a part of a tree differed from what the writer makes of the same content. With it, a tree
 * that goes through another format comes back with the same file names, keys and values.
 */
public record BarkOrigin(Value.Mapping stored) {
    /** The id of the format, under which its origins are kept. */
    public static final String FORMAT_ID = "bark";

    public static final BarkOrigin NONE = new BarkOrigin(Value.Mapping.EMPTY);

    private static final String VERSION = "version";
    private static final String FILE = "file";
    private static final String META_FILE = "meta_file";
    private static final String KEYS = "keys";
    private static final String ABSENT = "absent";
    private static final String BARE_KEYS = "bare_keys";
    private static final String VERBATIM = "verbatim";
    private static final Value VERSION_0_2 = Value.of("0.2");

    public static BarkOrigin of(Attributes attributes) {
        return new BarkOrigin(attributes.origin(FORMAT_ID));
    }

    public static BarkOrigin ofRoot(BarkMetadata metadata, MetadataFileKind version) {
        BarkOrigin origin = between(metadata, metadata);
        return version == MetadataFileKind.V0_2 ? origin.with(VERSION, VERSION_0_2) : origin;
    }

    /** How the metadata that was found differs from the usual one. */
    static BarkOrigin between(BarkMetadata usual, BarkMetadata found) {
        BarkOrigin origin = found.bareKeys().isEmpty() ? NONE : NONE.with(BARE_KEYS, Values.texts(found.bareKeys()));
        if (usual.values().equals(found.values())) {
            return origin;
        }
        Map<String, Value> keys = new LinkedHashMap<>(found.values());
        keys.entrySet().removeIf(entry -> entry.getValue().equals(usual.values().get(entry.getKey())));
        List<String> absent = new ArrayList<>(usual.values().keySet());
        absent.removeIf(found.values()::containsKey);
        if (!keys.isEmpty()) {
            origin = origin.with(KEYS, Value.of(keys));
        }
        return absent.isEmpty() ? origin : origin.with(ABSENT, Values.texts(absent));
    }

    /** The inverse of {@link #between}. The caller checks that the result still means the same. */
    public BarkMetadata applyTo(BarkMetadata usual) {
        Map<String, Value> values = new LinkedHashMap<>(usual.values());
        Values.mapping(stored.get(KEYS))
                .entries()
                .forEach((key, value) -> values.put(key, YamlEmitter.storable(value)));
        Values.texts(stored.get(ABSENT)).forEach(values::remove);
        return withBareKeys(new BarkMetadata(values, Set.of()).withoutHint());
    }

    /** Applies only the part that cannot change the meaning. */
    public BarkMetadata withBareKeys(BarkMetadata metadata) {
        return new BarkMetadata(metadata.values(), new TreeSet<>(Values.texts(stored.get(BARE_KEYS))));
    }

    public Attributes addTo(Attributes attributes) {
        return isEmpty() ? attributes : attributes.withOrigin(FORMAT_ID, stored);
    }

    public boolean isEmpty() {
        return stored.entries().isEmpty();
    }

    /** Of a root, the version of its tree. */
    public MetadataFileKind version() {
        return VERSION_0_2.equals(stored.get(VERSION)) ? MetadataFileKind.V0_2 : MetadataFileKind.V0_1;
    }

    /** The name of the file or folder; empty if it is the usual one. */
    public String file() {
        return Values.text(stored.get(FILE), "");
    }

    /** Notes the name of the file or folder, unless it is empty. */
    BarkOrigin withFile(String unusualName) {
        return unusualName.isEmpty() ? this : with(FILE, Value.of(unusualName));
    }

    /** The kind of its metadata file; empty if it is the usual one. */
    public Optional<MetadataFileKind> metaFile() {
        return MetadataFileKind.named(Values.text(stored.get(META_FILE), ""));
    }

    public BarkOrigin withMetaFile(MetadataFileKind found, @Nullable MetadataFileKind usual) {
        return found == usual ? this : with(META_FILE, Value.of(found.fileName()));
    }

    /** Of a table, whether it held formulas with no guard. */
    public boolean isVerbatim() {
        return Value.of(true).equals(stored.get(VERBATIM));
    }

    BarkOrigin withVerbatim(boolean verbatim) {
        return verbatim ? with(VERBATIM, Value.of(true)) : this;
    }

    private BarkOrigin with(String key, Value value) {
        return new BarkOrigin(stored.with(key, value));
    }
}
