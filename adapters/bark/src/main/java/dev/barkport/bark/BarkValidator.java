package dev.barkport.bark;

import dev.barkport.bark.dataset.BarkDatasetReader;
import dev.barkport.bark.dataset.BarkDatasetValidator;
import dev.barkport.bark.dataset.SharedDescriptions;
import dev.barkport.bark.keys.BarkTimestamps;
import dev.barkport.bark.keys.DatasetKeys;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.tree.DatasetFile;
import dev.barkport.bark.tree.FolderListing;
import dev.barkport.bark.tree.MemberName;
import dev.barkport.bark.tree.MemberNames;
import dev.barkport.bark.tree.TreeStructure;
import dev.barkport.bark.tree.UnreadFiles;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.MetadataReader;
import dev.barkport.bark.yaml.YamlScalars;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.model.Dataset;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Checks a tree against the specification of its version, going on past each fault. */
final class BarkValidator {
    private final Context context;
    private final MetadataReader metadataReader;

    BarkValidator(Context context) {
        this.context = context;
        this.metadataReader = new MetadataReader();
    }

    void validate(Path source) throws IOException {
        FolderListing folder = FolderListing.ofSource(source);
        if (TreeStructure.roleOfSource(folder, source) == TreeStructure.Role.ROOT) {
            root(folder, TreeStructure.version(folder));
        } else {
            entry(folder, TreeStructure.version(folder));
        }
    }

    private void root(FolderListing root, MetadataFileKind version) throws IOException {
        if (root.hasMetadata()) {
            attempt(() -> metadataReader.read(root.metaPath(), context));
        } else if (version == MetadataFileKind.V0_1) {
            context.violation("missing-metadata", root.path().toString(), "a root must have a file 'meta'");
        }
        datasets(root, new DatasetKeys(version, true));
        context.workers().forEach(root.subfolders().size(), index -> {
            FolderListing folder = root.list(root.subfolders().get((int) index));
            if (TreeStructure.isEntry(folder) || TreeStructure.hasEntryKeys(folder)) {
                entry(folder, version);
            }
        });
    }

    private void entry(FolderListing entry, MetadataFileKind version) throws IOException {
        if (entry.hasMetadata()) {
            attempt(() -> entryKeys(metadataReader.read(entry.metaPath(), context), entry));
        } else {
            context.violation(
                    "missing-metadata",
                    entry.path().toString(),
                    "an entry must have a file '" + version.fileName() + "'");
        }
        datasets(entry, new DatasetKeys(version, false));
        for (Path path : entry.subfolders()) {
            for (FolderListing nested : TreeStructure.barkFoldersAt(entry.list(path))) {
                if (version == MetadataFileKind.V0_1 && nested.hasMetadata()) {
                    context.violation(
                            "nested-entry",
                            nested.path().toString(),
                            "an entry must not contain a root or another entry");
                }
            }
        }
    }

    private void entryKeys(BarkMetadata metadata, FolderListing entry) {
        String place = entry.metaPath() + "@";
        Value timestamp = metadata.get(BarkKeys.TIMESTAMP);
        if (entry.ownMetadata() == MetadataFileKind.V0_1 && !isSecondsAndMicroseconds(timestamp)) {
            context.violation(
                    "entry-timestamp",
                    place + BarkKeys.TIMESTAMP,
                    "an entry must have a timestamp of two integers, [seconds, microseconds]");
        } else if (entry.ownMetadata() == MetadataFileKind.V0_2 && !isIso8601(timestamp)) {
            context.violation(
                    "entry-timestamp", place + BarkKeys.TIMESTAMP, "an entry must have a timestamp in ISO 8601");
        }
        if (!YamlScalars.isUuid(Values.text(metadata.get(BarkKeys.UUID), ""))) {
            context.violation(
                    "entry-uuid", place + BarkKeys.UUID, "an entry must have a uuid, as text of 36 characters");
        }
    }

    private static boolean isSecondsAndMicroseconds(@Nullable Value timestamp) {
        List<Value> parts = Values.items(timestamp);
        if (parts.size() != 2 || !(parts.get(0) instanceof Value.Int)) {
            return false;
        }
        long microseconds = Values.integer(parts.get(1), -1);
        return microseconds >= 0 && microseconds < TimeUnit.SECONDS.toMicros(1);
    }

    private static boolean isIso8601(@Nullable Value timestamp) {
        return timestamp instanceof Value.Date
                || (timestamp instanceof Value.Text text
                        && (BarkTimestamps.parse(text).isPresent()
                                || text.value().matches("\\d{4}-?\\d\\d-?\\d\\d(?:T[-+:.,\\dZ]+)?")));
    }

    private void datasets(FolderListing folder, DatasetKeys keys) throws IOException {
        UnreadFiles.reportUnreadableFolders(folder, keys.atRoot(), context);
        for (Path orphan : folder.orphans()) {
            context.violation("missing-dataset", orphan.toString(), "a metadata file must have its dataset");
        }
        MemberNames names = TreeStructure.names(folder, keys.atRoot());
        for (DatasetFile file : folder.datasets()) {
            if (keys.atRoot() && file.metaFile() == MetadataFileKind.V0_1) {
                context.violation("root-dataset", file.path().toString(), "a root must not contain datasets");
            }
            attempt(() -> dataset(file, names.of(file.name()), keys));
        }
    }

    private void dataset(DatasetFile file, MemberName name, DatasetKeys keys) throws IOException {
        BarkMetadata metadata = metadataReader.read(file.metaPath(), context);
        BarkDatasetValidator rules = new BarkDatasetValidator(file, metadata, keys.isTimed(file.metaFile()), context);
        if (file.metaFile() != MetadataFileKind.ASIDE) {
            rules.checkKeys();
        }
        Hint hint = Hint.decode(metadata.get(Hint.NAME), file.metaPath().toString(), context);
        Dataset dataset = new BarkDatasetReader(keys, metadataReader, new SharedDescriptions(), context)
                .asWritten(file, name, metadata, hint);
        if (file.metaFile() != MetadataFileKind.ASIDE) {
            rules.checkContent(dataset);
        }
    }

    /** Runs a check, and reports a refusal as a violation so that the next checks still run. */
    private void attempt(Workers.Finish check) throws IOException {
        try {
            check.run();
        } catch (BarkportException refusal) {
            context.violation(refusal.code(), refusal.place(), refusal.problem());
        }
    }
}
