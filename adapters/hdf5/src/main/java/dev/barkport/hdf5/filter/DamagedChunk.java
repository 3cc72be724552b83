package dev.barkport.hdf5.filter;

import java.util.zip.DataFormatException;

/** Words a library's failure as the end of a sentence about a chunk. */
final class DamagedChunk {
    private DamagedChunk() {}

    static DataFormatException of(String encoding, Exception cause) {
        DataFormatException failure = new DataFormatException("is not valid " + encoding + " data");
        failure.initCause(cause);
        return failure;
    }
}
