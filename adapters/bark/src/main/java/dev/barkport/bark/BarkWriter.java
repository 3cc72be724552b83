package dev.barkport.bark;

import static java.util.Objects.requireNonNull;

import dev.barkport.bark.dataset.BarkDatasetWriter;
import dev.barkport.bark.dataset.BarkWriteOptions;
import dev.barkport.bark.keys.BarkOrigin;
import dev.barkport.bark.keys.DatasetKeys;
import dev.barkport.bark.keys.EntryKeys;
import dev.barkport.bark.keys.FolderHint;
import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.tree.FileNameChoice;
import dev.barkport.bark.tree.MemberName;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.MetadataOutput;
import dev.barkport.common.Hint;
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

    private final BarkWriteOptions options;
    private final Context context;

    private BarkWriter(BarkWriteOptions options, Context context) {
        this.options = options;
        this.context = context;
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        BarkWriter writer = new BarkWriter(BarkWriteOptions.of(recording, context), context);
        if (MetadataSizeEstimate.mayReachLimit(recording.attributes(), recording.members())) {
            writer.rootMetadata(recording).encode(ROOT);
        }
        writer.check(recording, "", 0);
        if (writer.options.version() == MetadataFileKind.V0_1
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
        if (options.version() == MetadataFileKind.V0_2
                && GLOB_CLASS.matcher(path).find()) {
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
                    !BarkColumns.isTimeUnit(units) && events.timebase().perSecond(units) > 0;
            if (BarkColumns.isTime(column.name()) && (scaled || otherUnits)) {
                context.note(
                        "unusual-times",
                        place,
                        "'" + column.name() + "' counts steps of " + (scaled ? column.scale() : "1") + " " + units
                                + ", as its metadata says; the Python package bark gives these numbers as they are");
            }
        }
    }

    /** Refuses what is past a limit, and notes what Bark's tools will not see as it is meant. */
    private void check(Container container, String prefix, int depth) throws IOException {
        if (depth > BarkLimits.GROUP_DEPTH) {
            throw BarkLimits.exceeded(prefix, "the nesting of groups", BarkLimits.GROUP_DEPTH, "levels");
        }
        DatasetKeys keys = new DatasetKeys(options.version(), depth == 0);
        for (Node member : container.members()) {
            String place = prefix + member.name();
            boolean aside = member instanceof Link || (member instanceof Group && depth > 0);
            if (member instanceof Dataset dataset) {
                BarkDatasetWriter.check(dataset, place);
                if (dataset instanceof Events events) {
                    noteUnusualTimes(events, place);
                }
                aside = options.origin(dataset.attributes()).metaFile().orElse(keys.usualMetaFile(dataset))
                        == MetadataFileKind.ASIDE;
            } else if (member instanceof Container inner) {
                check(inner, place + "/", depth + 1);
            }
            if (MetadataSizeEstimate.mayReachLimit(member)) {
                checkMetadataLimits(member, keys, place);
            }
            if (aside) {
                context.note(
                        "kept-aside",
                        place,
                        "Bark has no place for this, so it is kept where barkport finds it and Bark's own tools do not look");
            }
        }
    }

    /** Composes the metadata of a member without writing it, so that a dry run too refuses what is past a limit. */
    private void checkMetadataLimits(Node member, DatasetKeys keys, String place) throws IOException {
        MemberName name = requireNonNull(FileNameChoice.choose(List.of(member)).get(member.name()));
        if (member instanceof Dataset dataset) {
            new BarkDatasetWriter(keys, options, context).checkMetadataLimits(dataset, name, place);
        } else {
            folderMetadata(member, name, keys.atRoot()).encode(place);
        }
    }

    private void root(Recording recording, Path folder) throws IOException {
        members(recording, folder, "", true);
        MetadataOutput output = rootMetadata(recording);
        if (options.version() == MetadataFileKind.V0_1
                || hasNoFolders(recording)
                || !output.metadata().values().isEmpty()
                || options.origin(recording.attributes()).metaFile().isPresent()) {
            output.write(folder.resolve(output.kind().fileName()), ROOT);
        }
    }

    private static boolean hasNoFolders(Recording recording) {
        return recording.members().stream().noneMatch(Container.class::isInstance);
    }

    private MetadataOutput rootMetadata(Recording recording) {
        BarkOrigin origin = options.origin(recording.attributes());
        // With no entries in it, a root that had an entry's keys would be taken for one.
        BarkMetadata metadata = origin.withBareKeys(BarkMetadata.of(
                Map.of(), recording.attributes(), hasNoFolders(recording) ? BarkKeys.OF_ENTRY : Set.of()));
        Attributes asRead = BarkOrigin.ofRoot(metadata, options.version()).addTo(metadata.attributes(Set.of()));
        Attributes actual = options.expected(recording.attributes(), asRead);
        BarkMetadata hinted = metadata.withHint(
                asRead, seen -> FolderHint.withMembers(Hint.between(seen, actual), recording.members()));
        return new MetadataOutput(options.version(), hinted);
    }

    private void members(Container container, Path folder, String prefix, boolean atRoot) throws IOException {
        Files.createDirectory(folder);
        List<Node> members = new ArrayList<>(container.members());
        members.removeIf(Link.class::isInstance);
        Map<String, MemberName> names = FileNameChoice.choose(members);
        BarkDatasetWriter datasets =
                new BarkDatasetWriter(new DatasetKeys(options.version(), atRoot), options, context);
        context.workers().forEach(members.size(), index -> {
            Node member = members.get((int) index);
            MemberName name = requireNonNull(names.get(member.name()));
            String place = prefix + member.name();
            if (member instanceof Container inner) {
                Path subfolder = folder.resolve(name.file());
                members(inner, subfolder, place + "/", false);
                MetadataOutput output = folderMetadata(member, name, atRoot);
                output.write(subfolder.resolve(output.kind().fileName()), place);
            } else {
                datasets.write((Dataset) member, name, folder, place);
            }
        });
    }

    private MetadataOutput folderMetadata(Node member, MemberName name, boolean atRoot) {
        return atRoot ? entry(member, name) : group((Group) member, name);
    }

    /** The metadata of a folder in the root: an entry, or a group that is written as one. */
    private MetadataOutput entry(Node node, MemberName name) {
        List<Node> members = ((Container) node).members();
        Attributes attributes = node.attributes();
        Entry entry = node instanceof Entry real
                ? real
                : Entry.of(node.name(), Instant.EPOCH).withAttributes(attributes);
        BarkOrigin origin = options.origin(attributes);
        MetadataFileKind metaFile =
                origin.metaFile().filter(kind -> kind != MetadataFileKind.ASIDE).orElse(options.version());
        BarkMetadata metadata = followOrigin(entry, EntryKeys.write(entry, metaFile), origin);
        Entry asRead = EntryKeys.withOrigin(
                EntryKeys.exact(name.name(), metadata).orElseThrow(),
                name.unusualFile(node),
                metadata,
                metaFile,
                options.version());
        Attributes actual = options.expected(attributes, asRead.attributes());
        BarkMetadata hinted = metadata.withHint(asRead.attributes(), seen -> {
            Hint hint = node instanceof Entry
                    ? Hint.between(asRead.withAttributes(seen), entry.withAttributes(actual))
                    : FolderHint.asGroup(Hint.between(
                            new Group(name.name(), seen, List.of()), new Group(node.name(), actual, List.of())));
            return FolderHint.withMembers(hint, members);
        });
        return new MetadataOutput(metaFile, hinted);
    }

    /** The metadata that the origin asks for, if it still gives the entry's time, uuid and attributes; else the usual. */
    private static BarkMetadata followOrigin(Entry entry, BarkMetadata usual, BarkOrigin origin) {
        if (origin.isEmpty()) {
            return usual;
        }
        BarkMetadata asOriginal = origin.applyTo(usual);
        boolean fits = EntryKeys.exact(entry.name(), asOriginal)
                .filter(read -> read.timestamp().equals(entry.timestamp())
                        && read.uuid().equals(entry.uuid())
                        && read.attributes().equals(usual.attributes(BarkKeys.OF_ENTRY)))
                .isPresent();
        return fits ? asOriginal : origin.withBareKeys(usual);
    }

    private static MetadataOutput group(Group group, MemberName name) {
        BarkMetadata metadata = BarkMetadata.of(Map.of(), group.attributes(), Set.of());
        BarkMetadata hinted = metadata.withHint(
                metadata.attributes(Set.of()),
                seen -> FolderHint.withMembers(
                        Hint.between(new Group(name.name(), seen, List.of()), group), group.members()));
        return new MetadataOutput(MetadataFileKind.ASIDE, hinted);
    }
}
