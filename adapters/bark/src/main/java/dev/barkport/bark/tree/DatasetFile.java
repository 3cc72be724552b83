package dev.barkport.bark.tree;

import dev.barkport.bark.spec.MetadataFileKind;
import java.nio.file.Path;

/** A data file that has a metadata file. */
public record DatasetFile(Path path, long size, MetadataFileKind metaFile) {
    public String name() {
        return path.getFileName().toString();
    }

    public Path metaPath() {
        return metaFile.beside(path);
    }
}
