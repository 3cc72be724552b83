package dev.barkport.bark;

import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens a root, an entry folder or a dataset file. It reads all metadata and surveys all tables, in parallel. */
final class BarkReader {
    private final Context context;
    private final MetadataFiles metadataFiles;

    /** A member as it was found, and the name that it has if the one in its hint is taken. */
    private record Member(Node node, String ownName, Path path) {}

    BarkReader(Context context) {
        this.context = context;
        this.metadataFiles = new MetadataFiles(context);
    }

    Recording read(Path source) throws IOException {
        boolean whole = Files.isDirectory(source);
        Folder folder = whole ? Folder.of(source) : Folder.around(source);
        Trees.Role role = role(folder, source);
        MetaFile version = Trees.version(folder);
        if (role == Trees.Role.ROOT) {
            return root(folder, version, whole);
        }
        Names.Name name = new Names(List.of(), List.of(folder.name())).of(folder.name());
        Node entry = entry(folder, name, version, whole);
        return new Recording(Spelling.ofRoot(Metadata.EMPTY, version).addTo(Attributes.NONE), List.of(entry), () -> {});
    }

    /** What the folder is that the source is, or lies in; a source that is no Bark is refused. */
    static Trees.Role role(Folder folder, Path source) throws IOException {
        boolean whole = Files.isDirectory(source);
        Trees.Role role = Trees.role(folder);
        if (whole ? role == Trees.Role.NONE : folder.datasets().isEmpty()) {
            throw new BarkportException(
                    "not-bark",
                    source.toString(),
                    whole
                            ? "this folder is neither a Bark root nor an entry"
                            : "this file has no .meta or .meta.yaml file beside it",
                    whole
                            ? "check the path; for a folder of several recordings, use batch"
                            : "name a Bark tree, an entry folder or a data file");
        }
        return role;
    }

    private Recording root(Folder folder, MetaFile version, boolean whole) throws IOException {
        Metadata stored = metadata(folder);
        String place = place(folder);
        Hint hint = Hint.decode(stored.get(Hint.NAME), place, context);
        List<Node> members = members(folder, new DatasetKeys(version, true), whole ? hint : Hint.NONE, 0);
        Spelling spelling = Spelling.ofRoot(stored.withoutHint(), version);
        if (folder.own() == MetaFile.V0_2
                && stored.values().isEmpty()
                && !folder.subfolders().isEmpty()) {
            spelling = spelling.withMetaFile(MetaFile.V0_2, null);
        }
        Attributes attributes = spelling.addTo(stored.withoutHint().attributes(Set.of()));
        return new Recording(hint.restore(attributes, place, context), hint.ordered(members), () -> {});
    }

    private Node entry(Folder folder, Names.Name name, MetaFile version, boolean whole) throws IOException {
        checkName(folder.path());
        Metadata stored = metadata(folder);
        Metadata metadata = stored.withoutHint();
        String place = place(folder);
        Hint hint = Hint.decode(stored.get(Hint.NAME), place, context);
        Entry found = EntryKeys.read(name, metadata, folder.datasets(), place, context);
        Entry entry = EntryKeys.withSpelling(
                        found, name, metadata, folder.version().orElse(version), version)
                .withMembers(members(folder, new DatasetKeys(version, false), whole ? hint : Hint.NONE, 1));
        return FolderLayout.isGroup(hint, entry)
                ? hint.restore(new Group(entry.name(), entry.attributes(), entry.members()), place, context)
                : hint.restore(entry, place, context);
    }

    private Group group(Folder folder, Names.Name name, MetaFile version, int depth) throws IOException {
        String place = place(folder);
        if (depth > Limits.GROUP_DEPTH) {
            throw Limits.exceeded(place, "the nesting of groups", Limits.GROUP_DEPTH, "levels");
        }
        Metadata stored = metadata(folder);
        Hint hint = Hint.decode(stored.get(Hint.NAME), place, context);
        List<Node> members = members(folder, new DatasetKeys(version, false), hint, depth);
        return hint.restore(new Group(name.name(), stored.withoutHint().attributes(Set.of()), members), place, context);
    }

    /** The members of a folder, sorted by name. */
    private List<Node> members(Folder folder, DatasetKeys keys, Hint hint, int depth) throws IOException {
        reportLeftovers(folder, keys.atRoot());
        List<Folder.DatasetFile> datasets = folder.datasets();
        Names names = folder.names();
        DatasetReader reader = new DatasetReader(keys, metadataFiles, context);
        @Nullable
        Member[] found = new Member[datasets.size() + folder.subfolders().size()];
        context.workers().forEach(found.length, index -> {
            context.checkCancelled();
            int i = (int) index;
            Path path = i < datasets.size()
                    ? datasets.get(i).path()
                    : folder.subfolders().get(i - datasets.size());
            Names.Name name = names.of(Folder.name(path));
            if (i < datasets.size()) {
                checkName(path);
            }
            Node node = i < datasets.size()
                    ? reader.read(datasets.get(i), name)
                    : subfolder(folder.list(path), name, keys, depth);
            found[i] = node == null ? null : new Member(node, name.name(), path);
        });
        List<Member> members = new ArrayList<>(found.length);
        for (Member member : found) {
            if (member != null) {
                members.add(member);
            }
        }
        return distinct(members, FolderLayout.links(hint), place(folder));
    }

    private @Nullable Node subfolder(Folder folder, Names.Name name, DatasetKeys parent, int depth) throws IOException {
        String place = folder.path().toString();
        if (Trees.isGroup(folder)) {
            return group(folder, name, parent.version(), depth + 1);
        } else if (parent.atRoot() && Trees.isEntry(folder)) {
            return entry(folder, name, parent.version(), true);
        } else if (parent.atRoot() && Trees.isTree(folder)) {
            context.loss(
                    "nested-tree",
                    place,
                    "this is a Bark tree of its own, and is left behind; convert it separately, or use batch");
        } else if (folder.version().isPresent()) {
            context.warn(
                    "left-behind", place, "this folder holds Bark files, but Bark ignores folders within an entry");
        } else if (!folder.escaping().isEmpty() && parent.atRoot()) {
            reportLeftovers(folder, false);
        } else {
            context.note("left-behind", place, "this folder is no part of the recording, and is not converted");
        }
        return null;
    }

    /** A file that was added or copied keeps its own name, even if a hint gives that to another member. */
    private List<Node> distinct(List<Member> members, List<Link> links, String place) {
        Map<String, Node> byName = new TreeMap<>();

        for (Member member : members) {

            if (member.node().name().equals(member.ownName())) {
                byName.put(member.ownName(), member.node());
            }
        }
        for (Member member : members) {
            if (!member.node().name().equals(member.ownName())
                    && byName.putIfAbsent(member.node().name(), member.node()) != null) {
                Hint.stale(context, member.path().toString(), "its name");
                String name = member.ownName();
                while (byName.containsKey(name)) {
                    name += "~";
                }
                byName.put(name, member.node().withName(name));
            }
        }
        for (Link link : links) {
            if (byName.putIfAbsent(link.name(), link) != null) {
                Hint.stale(context, place, "the link '" + link.name() + "'");
            }
        }
        return new ArrayList<>(byName.values());
    }

    private void reportLeftovers(Folder folder, boolean root) {
        for (Path path : folder.others()) {
            context.note(
                    "left-behind",
                    path.toString(),
                    "this file has no metadata file, so it is no dataset and is not converted");
        }
        for (Path path : folder.orphans()) {
            context.warn("missing-dataset", path.toString(), "the dataset that this file describes is missing");
        }
        for (Path path : folder.shadowed()) {
            context.warn(
                    "shadowed-metadata",
                    path.toString(),
                    "another metadata file describes the same thing, and this one is ignored");
        }
        for (Path path : folder.escaping()) {
            boolean entry =
                    root && Stream.of(MetaFile.values()).anyMatch(kind -> Files.exists(path.resolve(kind.fileName())));
            if (entry || !Files.isDirectory(path)) {
                context.loss(
                        "link-not-followed",
                        path.toString(),
                        "this is not a file or folder within the source, and is left behind; put what it links to in its place, as cp -rL does");
            } else {
                context.note("left-behind", path.toString(), "this link to a folder is not followed");
            }
        }
    }

    /** Java replaces the bytes of a name that it cannot decode, which could make two names one. */
    private static void checkName(Path path) throws BarkportException {
        String name = Folder.name(path);
        if (name.indexOf('\ufffd') >= 0 && !path.resolveSibling(name).equals(path)) {
            throw new BarkportException(
                    "bad-path", path.toString(), "this name is not UTF-8", "rename it, with convmv for instance");
        }
    }

    private Metadata metadata(Folder folder) throws IOException {
        return folder.own() == null ? Metadata.EMPTY : metadataFiles.read(folder.metaPath());
    }

    private static String place(Folder folder) {
        return folder.own() == null
                ? folder.path().toAbsolutePath().toString()
                : folder.metaPath().toString();
    }
}
