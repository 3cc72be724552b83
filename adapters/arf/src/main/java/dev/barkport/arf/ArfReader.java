package dev.barkport.arf;

import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeValues;
import dev.barkport.arf.attribute.StoredAttributes;
import dev.barkport.arf.dataset.ArfDatasetReader;
import dev.barkport.arf.dataset.SplitChannels;
import dev.barkport.arf.group.ArfVersion;
import dev.barkport.arf.group.EntryAttributes;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Link;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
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
    /** The reader and everything after it recurse into groups. */
    private static final int MAX_DEPTH = 100;

    /** A user block's size is a multiple of this. */
    private static final int USER_BLOCK_UNIT = 512;

    private final Context context;

    /** By its id, the path under which each object was first met. */
    private final Map<Long, String> paths;

    /** Whether another program than barkport wrote the file. */
    private final boolean foreign;

    /** A member that its hint has restored, and that hint. */
    private record Member(Node node, Hint hint) {}

    private ArfReader(Context context, Map<Long, String> paths, boolean foreign) {
        this.context = context;
        this.paths = paths;
        this.foreign = foreign;
    }

    static Recording open(Path source, Context context) throws IOException {
        ArfDatasetReader.checkOptions(context);
        Hdf5File file = Hdf5File.open(source);
        try {
            ArfVersion.check(file.root(), source, context);
            file.checkComplete(context);
            checkUserBlock(source, file.userBlockSize(), context);
            StoredAttributes root = StoredAttributes.read(file.root(), context);
            root.warnOfOmissions(context);
            Attributes attributes = root.hint().restore(ArfVersion.userAttributes(root.values()), "", context);
            ArfReader reader = new ArfReader(
                    context, new HashMap<>(Map.of(file.root().id(), "/")), ArfVersion.isForeign(root.values()));
            List<Node> members = reader.members(file.root().children(), root.hint(), "", 0, false);
            file.warnOfLatin1Names(source.toString(), context);
            return new Recording(attributes, members, file);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** A user block of zeros is only reserved space. */
    private static void checkUserBlock(Path source, long size, Context context) throws IOException {
        byte[] zeros = new byte[USER_BLOCK_UNIT];
        try (InputStream in = Files.newInputStream(source)) {
            for (long left = size; left > 0; left -= zeros.length) {
                if (!Arrays.equals(in.readNBytes(zeros.length), zeros)) {
                    context.warn(
                            "user-block",
                            source + ", byte 0",
                            "the " + size + " bytes before the HDF5 content are no part of ARF, and are left out");
                    return;
                }
            }
        }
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
        SplitChannels parts = new SplitChannels();
        for (Hdf5Node child : children) {
            Member member = member(child, parent, depth, inEntry);
            if (member != null) {
                Node node = withUniqueName(member.node, child, names);
                members.add(node);
                parts.collectIfPart(node, member.hint);
            }
        }
        return parts.join(members, names, place, context);
    }

    /** Takes the stored name where the one from a hint is in use. */
    private Node withUniqueName(Node node, Hdf5Node stored, Set<String> names) {
        String name = stored.name();
        if (node.name().equals(name) || names.add(node.name())) {
            return node;
        }
        Hint.stale(context, stored.place(), "its name");
        return node.withName(name);
    }

    private @Nullable Member member(Hdf5Node child, Hint parent, int depth, boolean inEntry) throws IOException {
        if (child instanceof Hdf5Dataset dataset) {
            return dataset(dataset, inEntry);
        } else if (child instanceof Hdf5Group group) {
            Node node = group(group, depth);
            return node == null ? null : new Member(node, Hint.NONE);
        } else if (child instanceof Hdf5Link link) {
            return new Member(link(link, parent), Hint.NONE);
        }
        context.warn(
                "named-type", child.place(), "this named type is left out; the datasets that use it keep their types");
        return null;
    }

    private Link link(Hdf5Link link, Hint parent) {
        if (!link.file().isEmpty()) {
            context.warn(
                    "external-link",
                    link.place(),
                    "its data lies in the file '" + link.file() + "', at " + link.target()
                            + ", and is not converted: at most the link is carried. Keep that file, or convert it too");
        }
        Value name = Values.mapping(parent.layout().get(ArfWriter.LINK_NAMES)).get(link.name());
        return new Link(Values.text(name, link.name()), link.target(), link.file());
    }

    private @Nullable Node group(Hdf5Group group, int depth) throws IOException {
        String place = group.place();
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
        if (depth == 0 && EntryAttributes.isEntry(stored, group)) {
            // A selection goes by the restored name, so the notices of a renamed entry are never dropped.
            Context entryContext = stored.isRenamed() ? context : context.forEntry(group.name());
            return new ArfReader(entryContext, paths, foreign).entry(group, stored);
        }
        stored.warnOfOmissions(context);
        if (stored.values().containsKey(ArfSpec.TIMESTAMP) && context.userSets("timestamp")) {
            context.warn(
                    "unmoved-timestamp",
                    place + "@" + ArfSpec.TIMESTAMP,
                    "this group is no entry, so --timestamp leaves it at "
                            + AttributeValues.plain(stored.values().get(ArfSpec.TIMESTAMP))
                            + ", and --set does not reach its attributes; to make it an entry, move it to the top level with h5py");
        }
        List<Node> members = members(group.children(), stored.hint(), place, depth + 1, false);
        return stored.hint().restore(new Group(group.name(), Attributes.of(stored.values()), members), place, context);
    }

    /** Null if the entry's HDF5 structures cannot be read, which leaves the other entries usable. */
    private @Nullable Entry entry(Hdf5Group group, StoredAttributes stored) throws IOException {
        String name = group.name();
        try {
            stored.warnOfOmissions(context);
            List<Node> members = members(group.children(), stored.hint(), name, 1, true);
            return stored.hint().restore(EntryAttributes.read(name, stored.values(), members, context), name, context);
        } catch (BarkportException failure) {
            if (!failure.code().startsWith("hdf5-")) {
                throw failure;
            }
            context.loss(
                    failure.code(),
                    failure.place(),
                    "the entry '" + name + "' is left out, since " + failure.problem() + "; " + failure.remedy());
            return null;
        }
    }

    private @Nullable Member dataset(Hdf5Dataset source, boolean inEntry) throws IOException {
        String place = source.place();
        if (source.obstacle().isPresent()) {
            context.loss(
                    "unreadable-dataset",
                    place,
                    "it is left out, since " + source.obstacle().get());
            return null;
        }
        String first = paths.putIfAbsent(source.id(), source.path());
        if (first != null) {
            context.warn(
                    "hard-link", place, "this is another name for the dataset " + first + ", and becomes a copy of it");
        }
        StoredAttributes stored = StoredAttributes.read(source, context);
        stored.warnOfOmissions(context);
        return new Member(new ArfDatasetReader(source, stored, context).read(inEntry, foreign), stored.hint());
    }
}
