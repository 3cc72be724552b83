package dev.barkport.bark;

import java.nio.file.Path;
import java.util.Optional;

/** The kinds of metadata file. A folder's has this name, and a dataset's has it appended after a dot. */
enum MetaFile {
    V0_1("meta"),
    V0_2("meta.yaml"),

    /** Describes what Bark has no place for, under a name that makes Bark's tools pass it over. */
    ASIDE("barkport.yaml");

    private final String fileName;
    private final String suffix;

    MetaFile(String fileName) {
        this.fileName = fileName;
        this.suffix = "." + fileName;
    }

    static Optional<MetaFile> named(String fileName) {
        for (MetaFile kind : values()) {
            if (kind.fileName.equals(fileName)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    /** The kind of a dataset's metadata file that has this name. */
    static Optional<MetaFile> ending(String fileName) {
        for (MetaFile kind : values()) {
            if (fileName.endsWith(kind.suffix)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    String fileName() {
        return fileName;
    }

    String suffix() {
        return suffix;
    }

    Path beside(Path dataset) {
        return dataset.resolveSibling(dataset.getFileName() + suffix);
    }
}
