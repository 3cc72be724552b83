package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The one entry that holds the objects without hints. Nothing in it depends on the container's name or on the layout of
 * its files, so that it is the same entry again after a round trip under another name.
 *
 * @param datasets for each of the objects, what {@link NativeView} makes of it
 */
record NativeEntry(List<SpyObject> objects, List<List<Dataset>> datasets) {
    static final String NAME = "session";

    static NativeEntry of(List<SpyObject> given, boolean readRows) throws IOException {
        List<SpyObject> objects = given.stream()
                .sorted(Comparator.comparing(SpyObject::nameAfterBase))
                .toList();
        Map<String, Integer> uses = new HashMap<>();
        objects.forEach(object -> uses.merge(object.tag(), 1, Integer::sum));
        UniqueNames names = new UniqueNames("_", List.of());
        List<String> chosen = objects.stream()
                .map(object -> names.claim(
                        uses.getOrDefault(object.tag(), 1) == 1
                                ? object.tag()
                                : object.tag() + "_" + object.kind().word()))
                .toList();
        List<List<Dataset>> datasets = new ArrayList<>();
        for (SpyObject object : objects) {
            List<Dataset> parts = new ArrayList<>(
                    new NativeView(object, chosen.get(datasets.size())).datasets(readRows, object.nameAfterBase()));
            parts.subList(1, parts.size()).replaceAll(part -> part.withName(names.claim(part.name())));
            datasets.add(parts);
        }
        return new NativeEntry(objects, datasets);
    }

    /** Moves {@code units} and {@code scale} from {@code info} to the channels, in the objects with these names. */
    NativeEntry withUnits(Set<String> namesAfterBase, Context context) {
        List<List<Dataset>> changed = new ArrayList<>();
        for (SpyObject object : objects) {
            List<Dataset> parts = new ArrayList<>(datasets.get(changed.size()));
            if (namesAfterBase.contains(object.nameAfterBase()) && parts.get(0) instanceof Sampled sampled) {
                parts.set(0, withUnits(sampled, object.info().user(), context));
            }
            changed.add(parts);
        }
        return new NativeEntry(objects, changed);
    }

    private static Sampled withUnits(Sampled sampled, Value.Mapping user, Context context) {
        ChannelUnits stated = ChannelUnits.of(user, sampled.channels().size());
        Map<String, Value> rest = new LinkedHashMap<>(user.entries());
        stated.keys().forEach(rest::remove);
        if (rest.containsKey(InfoKeys.UNITS) || rest.containsKey(InfoKeys.SCALE)) {
            context.warn(
                    "unusable-units",
                    sampled.name(),
                    "'units' or 'scale' in its info has no value for each of its "
                            + sampled.channels().size() + " channels, and is not applied");
        }
        Attributes attributes = rest.isEmpty()
                ? sampled.attributes().without(Info.USER)
                : sampled.attributes().with(Info.USER, Value.of(rest));
        return stated.applyTo(sampled, 0).withAttributes(attributes);
    }

    Entry entry(Timestamp timestamp) {
        List<Node> members = new ArrayList<>();
        datasets.forEach(members::addAll);
        return new Entry(NAME, timestamp, Entry.deriveUuid(identity()), Attributes.NONE, members);
    }

    /** Syncopy's logs name the user, the time and the path of each save, which tells recordings apart. */
    String identity() {
        List<Value> traits = new ArrayList<>();
        for (SpyObject object : objects) {
            traits.add(Value.of(
                    object.kind() + " " + object.data().type() + object.data().shape()));
            traits.add(Value.of(Values.text(object.info().get(Info.LOG), "")));
            traits.add(Value.of(object.trials().digest()));
        }
        return SpyFormat.ID + " " + Checksums.of(Value.of(traits));
    }
}
