package dev.barkport.arf;

import dev.barkport.arf.attribute.AttributeEncoder;
import dev.barkport.arf.attribute.SharedAttributes;
import dev.barkport.arf.dataset.ArfEventTimes;
import dev.barkport.arf.dataset.DatasetEncoder;
import dev.barkport.arf.dataset.DatasetOffsets;
import dev.barkport.arf.dataset.SplitChannels;
import dev.barkport.arf.group.ArfVersion;
import dev.barkport.arf.group.EntryAttributes;
import dev.barkport.arf.group.StorableNames;
import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.hdf5.write.Hdf5Writer;
import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Plans the HDF5 objects for the members of one container, and through further instances for all below it. */
final class ArfWriter {
    /** The layout key that holds, by their stored names, the real names of links, which can have no hint of their own. */
    static final String LINK_NAMES = "link_names";

    private final Context context;
    private final StorageLayout storage;
    private final SharedAttributes shared;
    private final Container container;
    private final String prefix;
    private final StorableNames names;

    private final List<WritableNode> items = new ArrayList<>();
    /** The members that are written, which is what verification expects to read. */
    private final List<Node> kept = new ArrayList<>();

    private final Map<String, Value> linkNames = new LinkedHashMap<>();

    private ArfWriter(
            Context context, StorageLayout storage, SharedAttributes shared, Container container, String prefix) {
        this.shared = shared;
        this.context = context;
        this.storage = storage;
        this.container = container;
        this.prefix = prefix;
        this.names =
                new StorableNames(container.members().stream().map(Node::name).toList());
    }

    static Plan plan(Recording recording, Context context) throws BarkportException {
        ArfWriter writer = new ArfWriter(context, storage(context), new SharedAttributes(), recording, "");
        recording.members().forEach(writer::add);
        AttributeEncoder attributes = new AttributeEncoder();
        ArfVersion.current().forEach(attributes::putField);
        recording.attributes().values().forEach(attributes::put);
        Hint hint = Hint.between(ArfVersion.userAttributes(attributes.asRead()), recording.attributes());
        WritableNode.Group root = writer.toGroup("", attributes, hint);
        return new Plan(
                recording.withMembers(writer.kept), target -> Hdf5Writer.write(root, target, context.workers()));
    }

    /** The options that keep a file compressed if any dataset of its entries is. */
    static Map<String, String> optionsOf(Path existing) throws IOException {
        try (Hdf5File file = Hdf5File.open(existing)) {
            for (Hdf5Node member : file.root().children()) {
                if (member instanceof Hdf5Group entry
                        && entry.children().stream()
                                .anyMatch(node -> node instanceof Hdf5Dataset dataset && dataset.isCompressed())) {
                    return Map.of(ArfFormat.COMPRESSION, "gzip");
                }
            }
            return Map.of();
        }
    }

    private static StorageLayout storage(Context context) throws BarkportException {
        String choice = context.option(ArfFormat.COMPRESSION).orElse("none");
        if (choice.equals("none")) {
            return StorageLayout.GROWABLE;
        } else if (choice.matches("gzip(:[1-9])?")) {
            return StorageLayout.gzip(choice.equals("gzip") ? 1 : Integer.parseInt(choice.substring("gzip:".length())));
        }
        throw new BarkportException(
                BarkportException.USAGE,
                "arf.compression",
                "'" + choice + "' is no kind of compression",
                "use none, gzip, or gzip:1 to gzip:9");
    }

    private void add(Node member) {
        if (member instanceof Entry entry) {
            addEntry(entry);
        } else if (member instanceof Group group) {
            addGroup(group);
        } else if (member instanceof Dataset dataset) {
            addDataset(dataset);
        } else {
            addLink((Link) member);
        }
    }

    private void addEntry(Entry entry) {
        String name = names.ofMember(entry.name());
        ArfWriter inner = descend(entry, entry.name());
        AttributeEncoder attributes = EntryAttributes.encode(entry);
        items.add(inner.toGroup(
                name, attributes, Hint.between(EntryAttributes.decode(name, attributes.asRead(), List.of()), entry)));
        kept.add(entry.withMembers(inner.kept));
    }

    private void addGroup(Group group) {
        String name = names.ofMember(group.name());
        ArfWriter inner = descend(group, group.name());
        AttributeEncoder attributes = new AttributeEncoder();
        group.attributes().values().forEach(attributes::put);
        Hint hint = Hint.between(new Group(name, Attributes.of(attributes.asRead()), List.of()), group);
        // The reader would take such a group at the root for an entry.
        boolean needsMark = container instanceof Recording
                && EntryAttributes.looksLikeEntry(
                        attributes.asRead(), !group.datasets().isEmpty());
        if (needsMark) {
            hint = hint.withLayout(EntryAttributes.GROUP, Value.of(true));
        }
        items.add(inner.toGroup(name, attributes, hint));
        kept.add(new Group(group.name(), group.attributes(), inner.kept));
    }

    private ArfWriter descend(Container inner, String name) {
        ArfWriter writer = new ArfWriter(context, storage, shared, inner, prefix + name + "/");
        inner.members().forEach(writer::add);
        return writer;
    }

    private WritableNode.Group toGroup(String name, AttributeEncoder attributes, Hint hint) {
        Hint whole = linkNames.isEmpty() ? hint : hint.withLayout(LINK_NAMES, Value.of(linkNames));
        return new WritableNode.Group(name, attributes.stored(whole), items);
    }

    /** Tells the user of what only barkport will read rightly. */
    private void reportMisreadings(Dataset dataset) {
        String place = prefix + dataset.name();
        Timebase timebase = DatasetOffsets.timebaseOf(dataset);
        if (timebase.offset() != null && DatasetOffsets.in(DatasetOffsets.unitsFor(dataset), timebase) == null) {
            context.warn(
                    "offset-in-hint",
                    place,
                    "its offset of " + timebase.offset() + " '" + timebase.offsetUnits() + "' cannot be told in '"
                            + DatasetOffsets.unitsFor(dataset)
                            + "', as ARF asks; only the hint keeps it, so ARF's own tools see no offset");
        }
        if (dataset instanceof Events events) {
            ArfEventTimes.reportMisreadings(events, place, context);
        } else if (dataset instanceof Sampled sampled
                && sampled.channels().stream().anyMatch(channel -> channel.scale() != null && channel.scale() != 1)) {
            context.note(
                    "scaled-samples",
                    place,
                    "its samples must be multiplied by unit_scale, which ARF's own tools ignore; --to-float applies it");
        }
    }

    private void addDataset(Dataset dataset) {
        reportMisreadings(dataset);
        if (dataset instanceof Sampled whole && SplitChannels.mustSplit(whole)) {
            addChannels(whole);
            return;
        }
        WritableNode.Dataset item = encode(dataset, names.ofMember(dataset.name()), hint -> hint);
        if (Hdf5Capacity.type(item.type()) && item.shape().size() <= Hdf5Capacity.MAX_AXES) {
            items.add(item);
            kept.add(dataset);
        } else {
            context.loss(
                    "dataset-too-wide",
                    prefix + dataset.name(),
                    "HDF5 cannot hold more than 32 axes, or a list of columns that takes over 64 kB; convert to another format");
        }
    }

    private void addChannels(Sampled whole) {
        List<Sampled> parts = SplitChannels.split(whole, names, context);
        for (int i = 0; i < parts.size(); i++) {
            int index = i;
            String name = parts.get(i).name();
            items.add(encode(parts.get(i), name, hint -> SplitChannels.mark(hint, name, whole, index)));
        }
        kept.add(whole);
        context.note(
                "split-channels",
                prefix + whole.name(),
                "its channels differ in units or scale, so each becomes a dataset of its own");
    }

    private WritableNode.Dataset encode(Dataset dataset, String name, UnaryOperator<Hint> layout) {
        return DatasetEncoder.encode(dataset, name, container instanceof Entry, storage, shared, layout);
    }

    private void addLink(Link link) {
        if (!Hdf5Capacity.link(link.target(), link.file())) {
            context.warn("dropped-link", prefix + link.name(), "HDF5 cannot hold the path that this link points to");
            return;
        }
        String name = names.ofMember(link.name());
        if (!name.equals(link.name())) {
            linkNames.put(name, Value.of(link.name()));
        }
        items.add(new WritableNode.Link(name, link.target(), link.file()));
        kept.add(link);
    }
}
