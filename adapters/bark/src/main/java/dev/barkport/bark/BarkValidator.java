package dev.barkport.bark;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.model.Dataset;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a tree against the specification of its version, going on past each fault. */
final class BarkValidator {
    private final Context context;
    private final MetadataFiles metadataFiles;

    BarkValidator(Context context) {
        this.context = context;
        this.metadataFiles = new MetadataFiles();
    }

    void validate(Path source) throws IOException {
        Folder folder = Files.isDirectory(source) ? Folder.of(source) : Folder.around(source);
        if (BarkReader.role(folder, source) == Trees.Role.ROOT) {
            root(folder, Trees.version(folder));
        } else {
            entry(folder, Trees.version(folder));
        }
    }

    private void root(Folder root, MetaFile version) throws IOException {
        if (root.hasMetadata()) {
            attempt(() -> metadataFiles.read(root.metaPath(), context));
        } else if (version == MetaFile.V0_1) {
            context.violation("missing-metadata", root.path().toString(), "a root must have a file 'meta'");
        }
        datasets(root, new DatasetKeys(version, true));
        context.workers().forEach(root.subfolders().size(), index -> {
            Folder folder = root.list(root.subfolders().get((int) index));
            if (Trees.isEntry(folder) || Trees.isStamped(folder)) {
                entry(folder, version);
            }
        });
    }

    private void entry(Folder entry, MetaFile version) throws IOException {
        if (entry.hasMetadata()) {
            attempt(() -> entryKeys(metadataFiles.read(entry.metaPath(), context), entry));
        } else {
            context.violation(
                    "missing-metadata",
                    entry.path().toString(),
                    "an entry must have a file '" + version.fileName() + "'");
        }
        datasets(entry, new DatasetKeys(version, false));
        for (Path path : entry.subfolders()) {
            for (Folder nested : Trees.barkFoldersAt(entry.list(path))) {
                if (version == MetaFile.V0_1 && nested.hasMetadata()) {
                    context.violation(
                            "nested-entry",
                            nested.path().toString(),
                            "an entry must not contain a root or another entry");
                }
            }
        }
    }

    private void entryKeys(Metadata metadata, Folder entry) {
        String place = entry.metaPath() + "@";
        Value timestamp = metadata.get(EntryKeys.TIMESTAMP);
        if (entry.own() == MetaFile.V0_1 && !isSecondsAndMicroseconds(timestamp)) {
            context.violation(
                    "entry-timestamp",
                    place + EntryKeys.TIMESTAMP,
                    "an entry must have a timestamp of two integers, [seconds, microseconds]");
        } else if (entry.own() == MetaFile.V0_2 && !isIso8601(timestamp)) {
            context.violation(
                    "entry-timestamp", place + EntryKeys.TIMESTAMP, "an entry must have a timestamp in ISO 8601");
        }
        if (!isUuid(metadata.get(EntryKeys.UUID_KEY))) {
            context.violation(
                    "entry-uuid", place + EntryKeys.UUID_KEY, "an entry must have a uuid, as text of 36 characters");
        }
    }

    private static boolean isSecondsAndMicroseconds(@Nullable Value timestamp) {
        List<Value> parts = Values.items(timestamp);
        long microseconds =
                parts.size() == 2 && parts.get(0) instanceof Value.Int ? Values.integer(parts.get(1), -1) : -1;
        return microseconds >= 0 && microseconds < 1_000_000;
    }

    private static boolean isIso8601(@Nullable Value timestamp) {
        return timestamp instanceof Value.Date
                || (timestamp instanceof Value.Text text
                        && (EntryKeys.timestamp(text).isPresent()
                                || text.value().matches("\\d{4}-?\\d\\d-?\\d\\d(?:T[-+:.,\\dZ]+)?")));
    }

    static boolean isUuid(@Nullable Value value) {
        return EntryKeys.isUuid(Values.text(value, ""));
    }

    private void datasets(Folder folder, DatasetKeys keys) throws IOException {
        for (Path orphan : folder.orphans()) {
            context.violation("missing-dataset", orphan.toString(), "a metadata file must have its dataset");
        }
        Names names = Trees.names(folder, keys.atRoot());
        for (Folder.DatasetFile file : folder.datasets()) {
            if (keys.atRoot() && file.metaFile() == MetaFile.V0_1) {
                context.violation("root-dataset", file.path().toString(), "a root must not contain datasets");
            }
            attempt(() -> dataset(file, names.of(file.name()), keys));
        }
    }

    private void dataset(Folder.DatasetFile file, Names.Name name, DatasetKeys keys) throws IOException {
        Metadata metadata = metadataFiles.read(file.metaPath(), context);
        DatasetRules rules = new DatasetRules(file, metadata, keys.isTimed(file.metaFile()), context);
        if (file.metaFile() != MetaFile.ASIDE) {
            rules.checkKeys();
        }
        Hint hint = Hint.decode(metadata.get(Hint.NAME), file.metaPath().toString(), context);
        Dataset dataset = new DatasetReader(keys, metadataFiles, context).asWritten(file, name, metadata, hint);
        if (file.metaFile() != MetaFile.ASIDE) {
            rules.checkContent(dataset);
        }
    }

    private void attempt(Workers.Finish check) throws IOException {
        try {
            check.run();
        } catch (BarkportException refusal) {
            context.violation(refusal.code(), refusal.place(), refusal.problem());
        }
    }
}
