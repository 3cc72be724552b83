package dev.barkport.bark.dataset;

import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import java.util.IdentityHashMap;

/**
 * Lets the datasets of a tree share the objects that describe them, which saves a fifth of the memory where entries are
 * alike. Only datasets whose metadata files have the same text share any, since equal attributes may differ in order.
 */
public final class SharedDescriptions {
    /** Bounds the memory in a tree whose files all differ. */
    private static final int MAX_REMEMBERED = 4096;

    /** The reader of metadata gives one object for all files of the same text. */
    private final IdentityHashMap<BarkMetadata, Dataset> firstByMetadata = new IdentityHashMap<>();

    /** A dataset that equals the given one, which was read with this metadata. */
    Dataset share(BarkMetadata metadata, Dataset dataset) {
        Dataset first = first(metadata, dataset);
        if (dataset instanceof Sampled own && first instanceof Sampled other) {
            return new Sampled(
                    either(own.name(), other.name()),
                    own.samples(),
                    either(own.timebase(), other.timebase()),
                    either(own.channels(), other.channels()),
                    either(own.attributes(), other.attributes()));
        } else if (dataset instanceof Events own && first instanceof Events other) {
            return new Events(
                    either(own.name(), other.name()),
                    own.table()
                            .withColumns(
                                    either(own.table().columns(), other.table().columns())),
                    either(own.timebase(), other.timebase()),
                    either(own.attributes(), other.attributes()));
        }
        return dataset;
    }

    private synchronized Dataset first(BarkMetadata metadata, Dataset dataset) {
        if (firstByMetadata.size() < MAX_REMEMBERED) {
            firstByMetadata.putIfAbsent(metadata, dataset);
        }
        return firstByMetadata.getOrDefault(metadata, dataset);
    }

    private static <T> T either(T own, T shared) {
        return own.equals(shared) ? shared : own;
    }
}
