package dev.barkport.bark;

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

/** The origin {@code bark}: where a part of a tree differed from what the writer makes of the same content. */
record Spelling(Value.Mapping origin) {
    static final Spelling NONE = new Spelling(Value.Mapping.EMPTY);

    private static final String VERSION = "version";
    private static final String FILE = "file";
    private static final String META_FILE = "meta_file";
    private static final String KEYS = "keys";
    private static final String ABSENT = "absent";
    private static final String BARE_KEYS = "bare_keys";
    private static final String VERBATIM = "verbatim";
    private static final Value VERSION_0_2 = Value.of("0.2");

    static Spelling of(Attributes attributes) {
        return new Spelling(attributes.origin(BarkFormat.ID));
    }

    static Spelling ofRoot(Metadata metadata, MetaFile version) {
        Spelling spelling = between(metadata, metadata);
        return version == MetaFile.V0_2 ? spelling.with(VERSION, VERSION_0_2) : spelling;
    }

    /** How the metadata that was found differs from the usual one. */
    static Spelling between(Metadata usual, Metadata found) {
        Spelling spelling = found.bareKeys().isEmpty() ? NONE : NONE.with(BARE_KEYS, Values.texts(found.bareKeys()));
        if (usual.values().equals(found.values())) {
            return spelling;
        }
        Map<String, Value> keys = new LinkedHashMap<>(found.values());
        keys.entrySet().removeIf(entry -> entry.getValue().equals(usual.values().get(entry.getKey())));
        List<String> absent = new ArrayList<>(usual.values().keySet());
        absent.removeIf(found.values()::containsKey);
        spelling = keys.isEmpty() ? spelling : spelling.with(KEYS, Value.of(keys));
        return absent.isEmpty() ? spelling : spelling.with(ABSENT, Values.texts(absent));
    }

    /** The inverse of {@link #between}. The caller checks that the result still means the same. */
    Metadata applyTo(Metadata usual) {
        Map<String, Value> values = new LinkedHashMap<>(usual.values());
        Values.mapping(origin.get(KEYS))
                .entries()
                .forEach((key, value) -> values.put(key, YamlEmitter.storable(value)));
        Values.texts(origin.get(ABSENT)).forEach(values::remove);
        return withBareKeys(new Metadata(values, Set.of()).withoutHint());
    }

    /** Applies only the part that cannot change the meaning. */
    Metadata withBareKeys(Metadata metadata) {
        return new Metadata(metadata.values(), new TreeSet<>(Values.texts(origin.get(BARE_KEYS))));
    }

    Attributes addTo(Attributes attributes) {
        return isEmpty() ? attributes : attributes.withOrigin(BarkFormat.ID, origin);
    }

    boolean isEmpty() {
        return origin.entries().isEmpty();
    }

    /** Of a root, the version of its tree. */
    MetaFile version() {
        return VERSION_0_2.equals(origin.get(VERSION)) ? MetaFile.V0_2 : MetaFile.V0_1;
    }

    /** The name of the file or folder; empty if it is the usual one. */
    String file() {
        return Values.text(origin.get(FILE), "");
    }

    Spelling withFile(Names.Name name, String usualExtension) {
        return name.isUnusual(usualExtension) ? with(FILE, Value.of(name.file())) : this;
    }

    Optional<MetaFile> metaFile() {
        return MetaFile.named(Values.text(origin.get(META_FILE), ""));
    }

    Spelling withMetaFile(MetaFile found, @Nullable MetaFile usual) {
        return found == usual ? this : with(META_FILE, Value.of(found.fileName()));
    }

    /** Of a table, whether it held formulas with no guard. */
    boolean isVerbatim() {
        return Value.of(true).equals(origin.get(VERBATIM));
    }

    Spelling withVerbatim(boolean verbatim) {
        return verbatim ? with(VERBATIM, Value.of(true)) : this;
    }

    private Spelling with(String key, Value value) {
        return new Spelling(origin.with(key, value));
    }
}
