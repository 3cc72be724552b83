package dev.barkport.arf;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Link;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.read.Hdf5Type;
import dev.barkport.model.Attributes;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks a file and builds the model. It follows no soft or external link, and enters each group once. */
final class ArfReader {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_CHANNELS = 1 << 20;

    private final Context context;

    /** By its id, the path under which each object was first met. */
    private final Map<Long, String> paths = new HashMap<>();

    /** A member as its hint restores it. */
    private record Member(Node node, Hint hint) {}

    private ArfReader(Context context) {
        this.context = context;
    }

    static Recording open(Path source, Context context) throws IOException {
        Hdf5File file = Hdf5File.open(source);
        try {
            Version.check(file.root(), source, context);
            checkUserBlock(source, file.userBlockSize(), context);
            ArfReader reader = new ArfReader(context);
            reader.paths.put(file.root().id(), "/");
            StoredAttributes root = StoredAttributes.read(file.root(), context);
            Attributes attributes = root.hint().restore(Version.without(root.values()), "", context);
            return new Recording(attributes, reader.members(file.root().children(), root.hint(), "", 0, false), file);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private static void checkUserBlock(Path source, long size, Context context) throws IOException {
        try (InputStream in = Files.newInputStream(source)) {
            for (long left = size; left > 0; left -= 512) {
                if (!Arrays.equals(in.readNBytes(512), new byte[512])) {
                    context.warn(
                            "user-block",
                            source + ", byte 0",
                            "the " + size + " bytes before the HDF5 content are no part of ARF, and are left out");
                    return;
                }
            }
        }
    }

    static String inexact(Hdf5Type type) {
        return "its type (" + type + ") becomes " + type.model().orElseThrow() + ", with the same bits";
    }

    private List<Node> members(List<Hdf5Node> children, Hint parent, String place, int depth, boolean inEntry)
            throws IOException {
        Set<String> names = new HashSet<>();
        for (Hdf5Node child : children) {
            names.add(child.name());
            if (child instanceof Hdf5Group group) {
                // Claimed before any is entered, so that an entry stays one even if an earlier entry links to it.
                paths.putIfAbsent(group.id(), group.path());
            }
        }
        List<Node> members = new ArrayList<>();
        ChannelParts parts = new ChannelParts();
        for (Hdf5Node child : children) {
            Member member = member(child, parent, depth, inEntry);
            if (member != null) {
                Node node = distinct(member.node, child, names);
                members.add(node);
                parts.offer(node, member.hint);
            }
        }
        return parts.join(members, names, place, context);
    }

    /** Takes the stored name where the one from a hint is in use. */
    private Node distinct(Node node, Hdf5Node stored, Set<String> names) {
        String name = stored.name();
        if (node.name().equals(name) || names.add(node.name())) {
            return node;
        }
        Hint.stale(context, Names.place(stored), "its name");
        return node.withName(name);
    }

    private @Nullable Member member(Hdf5Node child, Hint parent, int depth, boolean inEntry) throws IOException {
        if (child instanceof Hdf5Dataset dataset) {
            return dataset(dataset, inEntry);
        } else if (child instanceof Hdf5Group group) {
            return new Member(group(group, depth), Hint.NONE);
        } else if (child instanceof Hdf5Link link) {
            Value name =
                    Values.mapping(parent.layout().get(ArfWriter.LINK_NAMES)).get(link.name());
            return new Member(new Link(Values.text(name, link.name()), link.target(), link.file()), Hint.NONE);
        }
        context.warn(
                "named-type",
                Names.place(child),
                "this named type is left out; the datasets that use it keep their types");
        return null;
    }

    private Node group(Hdf5Group group, int depth) throws IOException {
        String place = Names.place(group);
        String first = paths.getOrDefault(group.id(), group.path());
        if (!first.equals(group.path())) {
            context.warn(
                    "hard-link",
                    place,
                    "this is another name for the group " + first + ", and becomes a soft link to it");
            return new Link(group.name(), first, "");
        } else if (depth >= MAX_DEPTH) {
            throw new BarkportException("too-large", place, "groups are nested more than " + MAX_DEPTH + " deep", "");
        }
        StoredAttributes stored = StoredAttributes.read(group, context);
        List<Hdf5Node> children = group.children();
        boolean isEntry = depth == 0 && Entries.isEntry(stored, children);
        List<Node> members = members(children, stored.hint(), place, depth + 1, isEntry);
        return isEntry
                ? stored.hint().restore(entry(group.name(), stored.values(), members), place, context)
                : stored.hint()
                        .restore(new Group(group.name(), Attributes.of(stored.values()), members), place, context);
    }

    private Entry entry(String name, Map<String, Value> attributes, List<Node> members) {
        Entry entry = Entries.decode(name, attributes, members);
        if (Uuids.parse(attributes.get(Spec.UUID)).isEmpty()) {
            context.warn(
                    "missing-uuid",
                    name,
                    "no uuid is stored, so one is derived from the entry's name, time and datasets");
        }
        return Entries.instant(attributes.get(Spec.TIMESTAMP)).isPresent()
                ? entry
                : entry.withTimestamp(context.missingTimestamp(name));
    }

    private @Nullable Member dataset(Hdf5Dataset source, boolean inEntry) throws IOException {
        String place = Names.place(source);
        if (source.obstacle().isPresent()) {
            context.loss(
                    "unreadable-dataset",
                    place,
                    "it is left out, since " + source.obstacle().get()
                            + "; rewrite it as an ordinary dataset with h5repack or h5py");
            return null;
        } else if (!source.type().isExact()) {
            context.warn("inexact-type", place, inexact(source.type()));
        }
        String first = paths.putIfAbsent(source.id(), source.path());
        if (first != null) {
            context.warn(
                    "hard-link", place, "this is another name for the dataset " + first + ", and becomes a copy of it");
        }
        StoredAttributes stored = StoredAttributes.read(source, context);
        Content content = Columns.restoreTypes(source.content(), stored.hint(), place, context);
        if (content instanceof Samples samples
                && samples.channelCount() > MAX_CHANNELS
                && Spec.isRate(stored.values().get(Spec.RATE))) {
            throw new BarkportException(
                    "too-large",
                    place,
                    samples.channelCount() + " channels exceed the limit of " + MAX_CHANNELS,
                    "store it with time as its first axis");
        }
        Dataset dataset = DatasetDecoder.decode(source.name(), stored.values(), content, source.shape(), inEntry);
        if (stored.hint().isEmpty()) {
            warnOfDoubts(dataset, place, inEntry);
        }
        return new Member(stored.hint().restore(dataset, place, context), stored.hint());
    }

    /** Some programs write timebases that cannot be right. They are carried unchanged, since any repair would be a guess. */
    private void warnOfDoubts(Dataset dataset, String place, boolean inEntry) {
        if (dataset instanceof Sampled sampled) {
            double offset = sampled.timebase().offsetIn(Timebase.SAMPLES);
            if (offset != Math.rint(offset)) {
                context.warn(
                        "doubtful-offset",
                        place + "@" + Spec.OFFSET,
                        offset + " is no whole number of samples and may be seconds; it is carried unchanged");
            }
        } else if (dataset instanceof Events events) {
            if (Double.isNaN(events.timebase().perSecond(events.timeUnits()))) {
                String fault = events.timeUnits().equals(Timebase.SAMPLES)
                        ? "in samples, but no sampling rate is given"
                        : "in '" + events.timeUnits() + "', which is no unit of time";
                context.warn("doubtful-times", place, "its times are " + fault + "; they are carried unchanged");
            }
        } else if (inEntry) {
            context.warn(
                    "no-timebase",
                    place,
                    "it has neither a sampling rate nor event times, and is carried as untimed data");
        }
    }
}
