package dev.barkport.bark;

import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.SourceFiles;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Opens a root, an entry folder or a dataset file. It reads all metadata and surveys all tables, in parallel. */
final class BarkReader {
    private final Context context;
    private final MetadataFiles metadataFiles;

    /** A member as it was found, and the name that it has if the one in its hint is taken. */
    private record Member(Node node, String ownName, Path path) {}

    BarkReader(Context context) {
        this(context, new MetadataFiles());
    }

    private BarkReader(Context context, MetadataFiles metadataFiles) {
        this.context = context;
        this.metadataFiles = metadataFiles;
    }

    Recording read(Path source) throws IOException {
        boolean whole = Files.isDirectory(source);
        Folder folder = whole ? Folder.of(source) : Folder.around(source);
        Trees.Role role = role(folder, source);
        MetaFile version = Trees.version(folder);
        if (role == Trees.Role.ROOT) {
            return root(folder, version, whole);
        }
        Names.Name name = Names.ofFolder(folder.name());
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
        SourceFiles.checkName(folder.path());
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
        UnreadFiles.reportFiles(folder, keys.version(), keys.atRoot(), context);
        List<Folder.DatasetFile> datasets = folder.datasets();
        Names names = Trees.names(folder, keys.atRoot());
        DatasetReader reader = new DatasetReader(keys, metadataFiles, context);
        @Nullable
        Member[] found = new Member[datasets.size() + folder.subfolders().size()];
        context.workers().forEach(found.length, index -> {
            context.checkCancelled();
            int i = (int) index;
            found[i] = i < datasets.size()
                    ? dataset(datasets.get(i), names, reader)
                    : subfolder(folder.list(folder.subfolders().get(i - datasets.size())), names, keys, depth);
        });
        List<Member> members = new ArrayList<>(found.length);
        for (Member member : found) {
            if (member != null) {
                members.add(member);
            }
        }
        Map<String, Node> byName = distinct(members, FolderLayout.links(hint), place(folder));
        restoreFullNames(members, new StoredHint(hint.encode()), byName);
        return new ArrayList<>(byName.values());
    }

    private @Nullable Member dataset(Folder.DatasetFile file, Names names, DatasetReader reader) throws IOException {
        SourceFiles.checkName(file.path());
        Names.Name name = names.of(file.name());
        Dataset dataset = reader.read(file, name);
        if (dataset instanceof Sampled
                && names.isTied(file.name())
                && dataset.name().equals(file.name())) {
            context.warn(
                    "name-clash",
                    file.path().toString(),
                    "other sampled data has the name '" + Names.stem(file.name()) + "' too, so this dataset is called '"
                            + file.name() + "'; rename one of them");
        }
        return dataset == null ? null : new Member(dataset, name.name(), file.path());
    }

    private @Nullable Member subfolder(Folder folder, Names names, DatasetKeys parent, int depth) throws IOException {
        String folderName = Folder.name(folder.path());
        if (!Trees.isMember(folder, parent.atRoot())) {
            Context folderContext = parent.atRoot()
                    ? context.forEntry(Names.ofFolder(folderName).name())
                    : context;
            UnreadFiles.reportFolder(folder, parent.version(), parent.atRoot(), folderContext);
            return null;
        }
        Names.Name name = names.of(folderName);
        Node node = Trees.isGroup(folder)
                ? group(folder, name, parent.version(), depth + 1)
                : entryOfRoot(folder, name, parent.version());
        return node == null ? null : new Member(node, name.name(), folder.path());
    }

    /** Reads an entry. If the user's selection leaves it out, its damage stops nothing, and gives null. */
    private @Nullable Node entryOfRoot(Folder folder, Names.Name name, MetaFile version) throws IOException {
        Context entryContext = context.forEntry(name.name());
        if (entryContext.equals(context) || isKeptByItsHint(folder, name)) {
            return entry(folder, name, version, true);
        }
        try {
            return new BarkReader(entryContext, metadataFiles).entry(folder, name, version, true);
        } catch (BarkportException damage) {
            context.checkCancelled();
            entryContext.loss(damage.code(), damage.place(), damage.problem());
            return null;
        }
    }

    /** Whether the hint gives a folder a name that is selected, or makes it a group, which no selection leaves out. */
    private boolean isKeptByItsHint(Folder folder, Names.Name name) throws IOException {
        Optional<Metadata> metadata = folder.own() == null ? Optional.empty() : MetadataFiles.peek(folder.metaPath());
        StoredHint hint = StoredHint.in(metadata.orElse(Metadata.EMPTY));
        return FolderLayout.marksGroup(hint.layout())
                || context.forEntry(hint.restoredName(name.name())).equals(context);
    }

    /** Release 1.0.0 called {@code mic.dat} by its full name beside {@code mic.csv}, as the order in its hint may show. */
    private static void restoreFullNames(List<Member> members, StoredHint hint, Map<String, Node> byName) {
        Set<String> listed = new HashSet<>(hint.order());
        for (Member member : members) {
            String name = member.ownName();
            String file = Folder.name(member.path());
            if (listed.contains(file)
                    && !listed.contains(name)
                    && !byName.containsKey(file)
                    && member.node().name().equals(name)) {
                byName.remove(name);
                byName.put(file, member.node().withName(file));
            }
        }
    }

    /** A file that was added or copied keeps its own name, even if a hint gives that to another member. */
    private Map<String, Node> distinct(List<Member> members, List<Link> links, String place) {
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
        return byName;
    }

    private Metadata metadata(Folder folder) throws IOException {
        return folder.own() == null ? Metadata.EMPTY : metadataFiles.read(folder.metaPath(), context);
    }

    private static String place(Folder folder) {
        return folder.own() == null
                ? folder.path().toAbsolutePath().toString()
                : folder.metaPath().toString();
    }
}
