package dev.barkport.bark;

import dev.barkport.bark.dataset.BarkDatasetReader;
import dev.barkport.bark.dataset.SharedDescriptions;
import dev.barkport.bark.keys.BarkOrigin;
import dev.barkport.bark.keys.DatasetKeys;
import dev.barkport.bark.keys.EntryKeys;
import dev.barkport.bark.keys.FolderHint;
import dev.barkport.bark.keys.StoredHint;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.tree.DatasetFile;
import dev.barkport.bark.tree.FolderListing;
import dev.barkport.bark.tree.FoundMember;
import dev.barkport.bark.tree.MemberName;
import dev.barkport.bark.tree.MemberNames;
import dev.barkport.bark.tree.TreeStructure;
import dev.barkport.bark.tree.UnreadFiles;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.MetadataReader;
import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.SourceFiles;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Opens a root, an entry folder or a dataset file. It reads all metadata and scans all tables, in parallel. */
final class BarkReader {
    private final Context context;
    private final MetadataReader metadataReader;
    private final SharedDescriptions descriptions = new SharedDescriptions();

    BarkReader(Context context) {
        this(context, new MetadataReader());
    }

    private BarkReader(Context context, MetadataReader metadataReader) {
        this.context = context;
        this.metadataReader = metadataReader;
    }

    Recording read(Path source) throws IOException {
        boolean whole = Files.isDirectory(source);
        FolderListing folder = FolderListing.ofSource(source);
        TreeStructure.Role role = TreeStructure.roleOfSource(folder, source);
        MetadataFileKind version = TreeStructure.version(folder);
        if (role == TreeStructure.Role.ROOT) {
            return root(folder, version, whole);
        }
        MemberName name = MemberNames.ofFolder(folder.name());
        Node entry = entry(folder, name, version, whole);
        return new Recording(
                BarkOrigin.ofRoot(BarkMetadata.EMPTY, version).addTo(Attributes.NONE), List.of(entry), () -> {});
    }

    /** Unless the {@code whole} folder is the source, only one dataset is read, and the links in the hint are left out. */
    private Recording root(FolderListing folder, MetadataFileKind version, boolean whole) throws IOException {
        BarkMetadata stored = metadata(folder);
        String place = place(folder);
        Hint hint = Hint.decode(stored.get(Hint.NAME), place, context);
        List<Node> members = members(folder, new DatasetKeys(version, true), whole ? hint : Hint.NONE, 0);
        BarkOrigin origin = BarkOrigin.ofRoot(stored.withoutHint(), version);
        // The writer leaves out an empty metadata file of a 0.2 root, unless the origin says that there was one.
        if (folder.ownMetadata() == MetadataFileKind.V0_2
                && stored.values().isEmpty()
                && !folder.subfolders().isEmpty()) {
            origin = origin.withMetaFile(MetadataFileKind.V0_2, null);
        }
        Attributes attributes = origin.addTo(stored.withoutHint().attributes(Set.of()));
        return new Recording(hint.restore(attributes, place, context), hint.ordered(members), () -> {});
    }

    private Node entry(FolderListing folder, MemberName name, MetadataFileKind version, boolean whole)
            throws IOException {
        SourceFiles.checkName(folder.path());
        BarkMetadata stored = metadata(folder);
        BarkMetadata metadata = stored.withoutHint();
        String place = place(folder);
        Hint hint = Hint.decode(stored.get(Hint.NAME), place, context);
        List<String> dataFiles = folder.datasets().stream()
                .map(file -> file.name() + " " + file.size())
                .toList();
        Entry found = EntryKeys.read(name.name(), metadata, dataFiles, place, context);
        MetadataFileKind metaFile = folder.version().orElse(version);
        Entry entry = EntryKeys.withOrigin(found, name.unusualFile(found), metadata, metaFile, version)
                .withMembers(members(folder, new DatasetKeys(version, false), whole ? hint : Hint.NONE, 1));
        return FolderHint.isGroup(hint, entry)
                ? hint.restore(new Group(entry.name(), entry.attributes(), entry.members()), place, context)
                : hint.restore(entry, place, context);
    }

    private Group group(FolderListing folder, MemberName name, MetadataFileKind version, int depth) throws IOException {
        String place = place(folder);
        if (depth > BarkLimits.GROUP_DEPTH) {
            throw BarkLimits.exceeded(place, "the nesting of groups", BarkLimits.GROUP_DEPTH, "levels");
        }
        BarkMetadata stored = metadata(folder);
        Hint hint = Hint.decode(stored.get(Hint.NAME), place, context);
        List<Node> members = members(folder, new DatasetKeys(version, false), hint, depth);
        return hint.restore(new Group(name.name(), stored.withoutHint().attributes(Set.of()), members), place, context);
    }

    /** The members of a folder, sorted by name. */
    private List<Node> members(FolderListing folder, DatasetKeys keys, Hint hint, int depth) throws IOException {
        UnreadFiles.reportFiles(folder, keys.version(), keys.atRoot(), context);
        List<DatasetFile> datasets = folder.datasets();
        MemberNames names = TreeStructure.names(folder, keys.atRoot());
        BarkDatasetReader reader = new BarkDatasetReader(keys, metadataReader, descriptions, context);
        @Nullable
        FoundMember[] found =
                new FoundMember[datasets.size() + folder.subfolders().size()];
        context.workers().forEach(found.length, index -> {
            context.checkCancelled();
            int i = (int) index;
            found[i] = i < datasets.size()
                    ? dataset(datasets.get(i), names, reader)
                    : subfolder(folder.list(folder.subfolders().get(i - datasets.size())), names, keys, depth);
        });
        List<FoundMember> members = new ArrayList<>(found.length);
        for (FoundMember member : found) {
            if (member != null) {
                members.add(member);
            }
        }
        return FoundMember.named(members, hint, place(folder), context);
    }

    private @Nullable FoundMember dataset(DatasetFile file, MemberNames names, BarkDatasetReader reader)
            throws IOException {
        SourceFiles.checkName(file.path());
        MemberName name = names.of(file.name());
        Dataset dataset = reader.read(file, name);
        if (dataset instanceof Sampled
                && names.isTied(file.name())
                && dataset.name().equals(file.name())) {
            context.warn(
                    "name-clash",
                    file.path().toString(),
                    "other sampled data has the name '" + MemberNames.stem(file.name())
                            + "' too, so this dataset is called '" + file.name() + "'; rename one of them");
        }
        return dataset == null ? null : new FoundMember(dataset, name.name(), file.path());
    }

    private @Nullable FoundMember subfolder(FolderListing folder, MemberNames names, DatasetKeys parent, int depth)
            throws IOException {
        String folderName = FolderListing.name(folder.path());
        if (!TreeStructure.isMember(folder, parent.atRoot())) {
            Context folderContext = parent.atRoot()
                    ? context.forEntry(MemberNames.ofFolder(folderName).name())
                    : context;
            UnreadFiles.reportFolder(folder, parent.version(), parent.atRoot(), folderContext);
            return null;
        }
        MemberName name = names.of(folderName);
        Node node = TreeStructure.isGroup(folder)
                ? group(folder, name, parent.version(), depth + 1)
                : entryOfRoot(folder, name, parent.version());
        return node == null ? null : new FoundMember(node, name.name(), folder.path());
    }

    /** Reads an entry. If the user's selection leaves it out, its damage stops nothing, and gives null. */
    private @Nullable Node entryOfRoot(FolderListing folder, MemberName name, MetadataFileKind version)
            throws IOException {
        Context entryContext = context.forEntry(name.name());
        if (entryContext.equals(context) || isKeptByItsHint(folder, name)) {
            return entry(folder, name, version, true);
        }
        try {
            return new BarkReader(entryContext, metadataReader).entry(folder, name, version, true);
        } catch (BarkportException damage) {
            context.checkCancelled();
            entryContext.loss(damage.code(), damage.place(), damage.problem());
            return null;
        }
    }

    /** Whether the hint gives a folder a name that is selected, or makes it a group, which no selection leaves out. */
    private boolean isKeptByItsHint(FolderListing folder, MemberName name) throws IOException {
        Optional<BarkMetadata> metadata =
                folder.ownMetadata() == null ? Optional.empty() : MetadataReader.peek(folder.metaPath());
        StoredHint hint = StoredHint.in(metadata.orElse(BarkMetadata.EMPTY));
        return FolderHint.marksGroup(hint.layout())
                || context.forEntry(hint.restoredName(name.name())).equals(context);
    }

    private BarkMetadata metadata(FolderListing folder) throws IOException {
        return folder.ownMetadata() == null ? BarkMetadata.EMPTY : metadataReader.read(folder.metaPath(), context);
    }

    private static String place(FolderListing folder) {
        return folder.ownMetadata() == null
                ? folder.path().toAbsolutePath().toString()
                : folder.metaPath().toString();
    }
}
