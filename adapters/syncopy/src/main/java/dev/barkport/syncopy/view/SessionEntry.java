package dev.barkport.syncopy.view;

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
import dev.barkport.syncopy.array.Sha1Digests;
import dev.barkport.syncopy.object.ChannelUnits;
import dev.barkport.syncopy.object.ExportKeys;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.SpyObject;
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
 * @param datasets for each of the objects, what {@link ObjectView} makes of it
 */
public record SessionEntry(List<SpyObject> objects, List<List<Dataset>> datasets) {
    public static final String NAME = "session";

    public static SessionEntry of(List<SpyObject> given, boolean readRows) throws IOException {
        List<SpyObject> objects = given.stream()
                .sorted(Comparator.comparing(SpyObject::suffixAndExtension))
                .toList();
        Map<String, Integer> uses = new HashMap<>();
        objects.forEach(object -> uses.merge(object.tag(), 1, Integer::sum));
        UniqueNames names = new UniqueNames("_", List.of());
        List<String> chosen = new ArrayList<>();
        for (SpyObject object : objects) {
            boolean tagIsShared = uses.getOrDefault(object.tag(), 1) > 1;
            chosen.add(
                    names.claim(tagIsShared ? object.tag() + "_" + object.kind().lowerCaseName() : object.tag()));
        }
        // The objects' own names are claimed first, so that the name of a table of trials yields to them.
        List<List<Dataset>> datasets = new ArrayList<>();
        for (SpyObject object : objects) {
            List<Dataset> parts = new ArrayList<>(new ObjectView(object, chosen.get(datasets.size()))
                    .datasets(readRows, object.suffixAndExtension()));
            parts.subList(1, parts.size()).replaceAll(part -> part.withName(names.claim(part.name())));
            datasets.add(parts);
        }
        return new SessionEntry(objects, datasets);
    }

    /** Moves {@code units} and {@code scale} from {@code info} to the channels, in the objects with these names. */
    public SessionEntry withUnits(Set<String> suffixesAndExtensions, Context context) {
        List<List<Dataset>> changed = new ArrayList<>();
        for (SpyObject object : objects) {
            List<Dataset> parts = new ArrayList<>(datasets.get(changed.size()));
            if (suffixesAndExtensions.contains(object.suffixAndExtension())
                    && parts.get(0) instanceof Sampled sampled) {
                parts.set(0, withUnits(sampled, object.info().user(), context));
            }
            changed.add(parts);
        }
        return new SessionEntry(objects, changed);
    }

    private static Sampled withUnits(Sampled sampled, Value.Mapping user, Context context) {
        ChannelUnits stated = ChannelUnits.of(user, sampled.channels().size());
        Map<String, Value> rest = new LinkedHashMap<>(user.entries());
        stated.keys().forEach(rest::remove);
        if (rest.containsKey(ExportKeys.UNITS) || rest.containsKey(ExportKeys.SCALE)) {
            context.warn(
                    "unusable-units",
                    sampled.name(),
                    "'units' or 'scale' in its info has no value for each of its "
                            + sampled.channels().size() + " channels, and is not applied");
        }
        Attributes attributes = rest.isEmpty()
                ? sampled.attributes().without(InfoFields.USER)
                : sampled.attributes().with(InfoFields.USER, Value.of(rest));
        return stated.applyTo(sampled, 0).withAttributes(attributes);
    }

    public Entry entry(Timestamp timestamp) {
        List<Node> members = new ArrayList<>();
        datasets.forEach(members::addAll);
        return new Entry(NAME, timestamp, Entry.deriveUuid(identity()), Attributes.NONE, members);
    }

    /** What the uuid is derived from. Syncopy's logs name the user, time and path of each save, so they tell recordings apart. */
    String identity() {
        List<Value> traits = new ArrayList<>();
        for (SpyObject object : objects) {
            traits.add(Value.of(
                    object.kind() + " " + object.data().type() + object.data().shape()));
            traits.add(Value.of(Values.text(object.info().get(InfoFields.LOG), "")));
            traits.add(Value.of(object.trials().digest()));
        }
        return SpyOrigin.FORMAT_ID + " " + Sha1Digests.of(Value.of(traits));
    }
}
