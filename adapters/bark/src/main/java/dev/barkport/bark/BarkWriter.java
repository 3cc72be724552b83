package dev.barkport.bark;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a recording as a tree. Everything has a place in one, so nothing is ever left out. */
final class BarkWriter {
    private final WriteOptions options;
    private final Context context;

    private BarkWriter(WriteOptions options, Context context) {
        this.options = options;
        this.context = context;
    }

    static Plan plan(Recording recording, Context context) throws BarkportException {
        BarkWriter writer = new BarkWriter(WriteOptions.of(recording, context), context);
        writer.check(recording, "", 0);
        return new Plan(recording, target -> writer.root(recording, target));
    }

    private void check(Container container, String prefix, int depth) throws BarkportException {
        if (depth > Limits.GROUP_DEPTH) {
            throw Limits.exceeded(prefix, "the nesting of groups", Limits.GROUP_DEPTH, "levels");
        }
        DatasetKeys keys = new DatasetKeys(options.version(), depth == 0);
        for (Node member : container.members()) {
            String place = prefix + member.name();
            boolean aside = member instanceof Link || (member instanceof Group && depth > 0);
            if (member instanceof Dataset dataset) {
                DatasetWriter.check(dataset, place);
                aside = options.spelling(dataset.attributes()).metaFile().orElse(keys.usualMetaFile(dataset))
                        == MetaFile.ASIDE;
            } else if (member instanceof Container inner) {
                check(inner, place + "/", depth + 1);
            }
            if (aside) {
                context.note(
                        "kept-aside",
                        place,
                        "Bark has no place for this, so it is kept where barkport finds it and Bark's own tools do not look");
            }
        }
    }

    private void root(Recording recording, Path folder) throws IOException {
        members(recording, folder, "", true);
        boolean bare = recording.members().stream().noneMatch(Container.class::isInstance);
        Spelling spelling = options.spelling(recording.attributes());
        // With no entries in it, a root that had an entry's keys would be taken for one.
        Metadata metadata = spelling.withBareKeys(
                Metadata.of(Map.of(), recording.attributes(), bare ? EntryKeys.RESERVED : Set.of()));
        Attributes asRead = Spelling.ofRoot(metadata, options.version()).addTo(metadata.attributes(Set.of()));
        Attributes actual = options.expected(recording.attributes(), asRead);
        Metadata hinted = metadata.hinted(
                asRead, seen -> FolderLayout.withMembers(Hint.between(seen, actual), recording.members()));
        if (options.version() == MetaFile.V0_1
                || bare
                || !hinted.values().isEmpty()
                || spelling.metaFile().isPresent()) {
            MetadataFiles.write(folder.resolve(options.version().fileName()), hinted, options.version());
        }
    }

    private void members(Container container, Path folder, String prefix, boolean atRoot) throws IOException {
        Files.createDirectory(folder);
        List<Node> members = new ArrayList<>(container.members());
        members.removeIf(Link.class::isInstance);
        Map<String, String> files = Names.choose(members);
        List<String> datasetFiles = new ArrayList<>();
        List<String> folders = new ArrayList<>();
        members.forEach(member ->
                (member instanceof Dataset ? datasetFiles : folders).add(requireNonNull(files.get(member.name()))));
        Names names = new Names(datasetFiles, folders);
        DatasetWriter datasets = new DatasetWriter(new DatasetKeys(options.version(), atRoot), options, context);
        context.workers().forEach(members.size(), index -> {
            Node member = members.get((int) index);
            Names.Name name = names.of(requireNonNull(files.get(member.name())));
            String place = prefix + member.name();
            if (member instanceof Container inner) {
                Path subfolder = folder.resolve(name.file());
                members(inner, subfolder, place + "/", false);
                if (atRoot) {
                    entry(member, name, subfolder);
                } else {
                    group((Group) member, name, subfolder);
                }
            } else {
                datasets.write((Dataset) member, name, folder, place);
            }
        });
    }

    /** The metadata of a folder in the root: an entry, or a group that poses as one. */
    private void entry(Node node, Names.Name name, Path folder) throws IOException {
        List<Node> members = ((Container) node).members();
        Attributes attributes = node.attributes();
        Entry entry = node instanceof Entry real
                ? real
                : Entry.of(node.name(), Instant.EPOCH).withAttributes(attributes);
        Spelling spelling = options.spelling(attributes);
        MetaFile metaFile =
                spelling.metaFile().filter(kind -> kind != MetaFile.ASIDE).orElse(options.version());
        Metadata metadata = respelled(entry, EntryKeys.write(entry, metaFile), spelling);
        Entry asRead = EntryKeys.withSpelling(
                EntryKeys.exact(name.name(), metadata).orElseThrow(), name, metadata, metaFile, options.version());
        Attributes actual = options.expected(attributes, asRead.attributes());
        Metadata hinted = metadata.hinted(asRead.attributes(), seen -> {
            Hint hint = node instanceof Entry
                    ? Hint.between(asRead.withAttributes(seen), entry.withAttributes(actual))
                    : FolderLayout.asGroup(Hint.between(
                            new Group(name.name(), seen, List.of()), new Group(node.name(), actual, List.of())));
            return FolderLayout.withMembers(hint, members);
        });
        MetadataFiles.write(folder.resolve(metaFile.fileName()), hinted, metaFile);
    }

    /** The metadata as it was spelled in Bark before, if that still gives the entry's time and uuid. */
    private static Metadata respelled(Entry entry, Metadata usual, Spelling spelling) {
        if (spelling.isEmpty()) {
            return usual;
        }
        Metadata spelled = spelling.applyTo(usual);
        boolean fits = EntryKeys.exact(entry.name(), spelled)
                .filter(read -> read.timestamp().equals(entry.timestamp())
                        && read.uuid().equals(entry.uuid())
                        && read.attributes().equals(usual.attributes(EntryKeys.RESERVED)))
                .isPresent();
        return fits ? spelled : spelling.withBareKeys(usual);
    }

    private static void group(Group group, Names.Name name, Path folder) throws IOException {
        Metadata metadata = Metadata.of(Map.of(), group.attributes(), Set.of());
        Metadata hinted = metadata.hinted(
                metadata.attributes(Set.of()),
                seen -> FolderLayout.withMembers(
                        Hint.between(new Group(name.name(), seen, List.of()), group), group.members()));
        MetadataFiles.write(folder.resolve(MetaFile.ASIDE.fileName()), hinted, MetaFile.ASIDE);
    }
}
