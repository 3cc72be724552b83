package dev.barkport.bark.tree;

import dev.barkport.bark.spec.MetadataFileKind;
import java.nio.file.Path;

/** A data file that has a metadata file. */
public record DatasetFile(Path path, long size, MetadataFileKind metaFile) {
    public String name() {
        return path.getFileName().toString();
    }

    /** The path for a reader to keep. One that has been used holds on to its text and its parts, which doubles its size. */
    public Path pathToKeep() {
        return path.resolveSibling(path.getFileName());
    }

    public Path metaPath() {
        return metaFile.beside(path);
    }
}
