package dev.barkport.hdf5.read;

import dev.barkport.hdf5.read.file.SuperblockSearch;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Recognises an HDF5 file without loading any library. */
public final class Hdf5Signature {

    private Hdf5Signature() {}

    /** Whether the path is a file in which HDF5 begins, at its start or after a user block. */
    public static boolean isIn(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(path)) {
            return SuperblockSearch.find(channel) >= 0;
        }
    }
}
