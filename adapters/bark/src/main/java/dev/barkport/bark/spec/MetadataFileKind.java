package dev.barkport.bark.spec;

import java.nio.file.Path;
import java.util.Optional;

/** The kinds of metadata file. A folder's has this name, and a dataset's has it appended after a dot. */
public enum MetadataFileKind {
    V0_1("meta"),
    V0_2("meta.yaml"),

    /** Describes what Bark has no place for, under a name that makes Bark's tools pass it over. */
    ASIDE("barkport.yaml");

    private final String fileName;
    private final String suffix;

    MetadataFileKind(String fileName) {
        this.fileName = fileName;
        this.suffix = "." + fileName;
    }

    /** The kind of a folder's metadata file that has this name. */
    public static Optional<MetadataFileKind> named(String fileName) {
        for (MetadataFileKind kind : values()) {
            if (kind.fileName.equals(fileName)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    /** The kind of a dataset's metadata file that has this name. */
    public static Optional<MetadataFileKind> ending(String fileName) {
        for (MetadataFileKind kind : values()) {
            if (fileName.endsWith(kind.suffix)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    public String fileName() {
        return fileName;
    }

    public String suffix() {
        return suffix;
    }

    /** The metadata file of this kind for a data file. */
    public Path beside(Path dataset) {
        return dataset.resolveSibling(dataset.getFileName() + suffix);
    }
}
