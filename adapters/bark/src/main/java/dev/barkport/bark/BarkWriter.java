package dev.barkport.bark;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes a recording as a tree. Everything has a place in one, so nothing is ever left out. */
final class BarkWriter {
    private static final String ROOT = "/";
    private static final Pattern GLOB_CLASS = Pattern.compile("\\[[^/]+]");

    private final WriteOptions options;
    private final Context context;

    private BarkWriter(WriteOptions options, Context context) {
        this.options = options;
        this.context = context;
    }

    static Plan plan(Recording recording, String targetName, Context context) throws BarkportException {
        BarkWriter writer = new BarkWriter(WriteOptions.of(recording, context), context);
        if (Bulk.isLarge(recording.attributes(), recording.members())) {
            writer.rootMetadata(recording).encode(ROOT);
        }
        writer.check(recording, "", 0);
        if (writer.options.version() == MetaFile.V0_1
                && context.option("version").isEmpty()) {
            context.note(
                    "bark-version",
                    targetName,
                    "this is Bark 0.1, which the Python package bark does not open; -O bark.version=0.2 writes a tree that it does");
        }
        writer.noteBrackets(targetName, targetName);
        return new Plan(recording, target -> {
            // Only now are the folders above the target known.
            writer.noteBrackets(target.toAbsolutePath().toString(), targetName);
            writer.root(recording, target);
        });
    }

    /** The package finds an entry's datasets with a glob pattern that begins with the entry's absolute path. */
    private void noteBrackets(String path, String targetName) {
        if (options.version() == MetaFile.V0_2 && GLOB_CLASS.matcher(path).find()) {
            context.note(
                    "brackets-in-path",
                    targetName,
                    "the Python package bark finds no datasets in a tree whose path has [brackets]; rename or move it before you use that");
        }
    }

    /** Bark's tools take stored times for seconds or samples, and apply no scale to them. */
    private void noteUnusualTimes(Events events, String place) {
        for (Column column : events.table().columns()) {
            String units = Timebase.symbol(column.units());
            boolean scaled = column.scale() != null && column.scale() != 1;
            boolean otherUnits =
                    !TableKeys.isTimeUnit(units) && events.timebase().perSecond(units) > 0;
            if (TableKeys.isTime(column.name()) && (scaled || otherUnits)) {
                context.note(
                        "unusual-times",
                        place,
                        "'" + column.name() + "' counts steps of " + (scaled ? column.scale() : "1") + " " + units
                                + ", as its metadata says; the Python package bark gives these numbers as they are");
            }
        }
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
                if (dataset instanceof Events events) {
                    noteUnusualTimes(events, place);
                }
                aside = options.spelling(dataset.attributes()).metaFile().orElse(keys.usualMetaFile(dataset))
                        == MetaFile.ASIDE;
            } else if (member instanceof Container inner) {
                check(inner, place + "/", depth + 1);
            }
            if (Bulk.isLarge(member)) {
                rehearse(member, keys, place);
            }
            if (aside) {
                context.note(
                        "kept-aside",
                        place,
                        "Bark has no place for this, so it is kept where barkport finds it and Bark's own tools do not look");
            }
        }
    }

    /** Composes the metadata of a member with no file written, so that a limit is met while planning. */
    private void rehearse(Node member, DatasetKeys keys, String place) throws BarkportException {
        Names.Name name = requireNonNull(Names.choose(List.of(member)).get(member.name()));
        if (member instanceof Dataset dataset) {
            new DatasetWriter(keys, options, context).rehearse(dataset, name, place);
        } else {
            folderMetadata(member, name, keys.atRoot()).encode(place);
        }
    }

    private void root(Recording recording, Path folder) throws IOException {
        members(recording, folder, "", true);
        MetadataFiles.Output output = rootMetadata(recording);
        if (options.version() == MetaFile.V0_1
                || isBare(recording)
                || !output.metadata().values().isEmpty()
                || options.spelling(recording.attributes()).metaFile().isPresent()) {
            output.write(folder.resolve(output.kind().fileName()), ROOT);
        }
    }

    private static boolean isBare(Recording recording) {
        return recording.members().stream().noneMatch(Container.class::isInstance);
    }

    private MetadataFiles.Output rootMetadata(Recording recording) {
        Spelling spelling = options.spelling(recording.attributes());
        // With no entries in it, a root that had an entry's keys would be taken for one.
        Metadata metadata = spelling.withBareKeys(
                Metadata.of(Map.of(), recording.attributes(), isBare(recording) ? EntryKeys.RESERVED : Set.of()));
        Attributes asRead = Spelling.ofRoot(metadata, options.version()).addTo(metadata.attributes(Set.of()));
        Attributes actual = options.expected(recording.attributes(), asRead);
        Metadata hinted = metadata.hinted(
                asRead, seen -> FolderLayout.withMembers(Hint.between(seen, actual), recording.members()));
        return new MetadataFiles.Output(options.version(), hinted);
    }

    private void members(Container container, Path folder, String prefix, boolean atRoot) throws IOException {
        Files.createDirectory(folder);
        List<Node> members = new ArrayList<>(container.members());
        members.removeIf(Link.class::isInstance);
        Map<String, Names.Name> names = Names.choose(members);
        DatasetWriter datasets = new DatasetWriter(new DatasetKeys(options.version(), atRoot), options, context);
        context.workers().forEach(members.size(), index -> {
            Node member = members.get((int) index);
            Names.Name name = requireNonNull(names.get(member.name()));
            String place = prefix + member.name();
            if (member instanceof Container inner) {
                Path subfolder = folder.resolve(name.file());
                members(inner, subfolder, place + "/", false);
                MetadataFiles.Output output = folderMetadata(member, name, atRoot);
                output.write(subfolder.resolve(output.kind().fileName()), place);
            } else {
                datasets.write((Dataset) member, name, folder, place);
            }
        });
    }

    private MetadataFiles.Output folderMetadata(Node member, Names.Name name, boolean atRoot) {
        return atRoot ? entry(member, name) : group((Group) member, name);
    }

    /** The metadata of a folder in the root: an entry, or a group that poses as one. */
    private MetadataFiles.Output entry(Node node, Names.Name name) {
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
        return new MetadataFiles.Output(metaFile, hinted);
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

    private static MetadataFiles.Output group(Group group, Names.Name name) {
        Metadata metadata = Metadata.of(Map.of(), group.attributes(), Set.of());
        Metadata hinted = metadata.hinted(
                metadata.attributes(Set.of()),
                seen -> FolderLayout.withMembers(
                        Hint.between(new Group(name.name(), seen, List.of()), group), group.members()));
        return new MetadataFiles.Output(MetaFile.ASIDE, hinted);
    }
}
