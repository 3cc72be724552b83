package dev.barkport.hdf5.read;

import java.io.IOException;

/** A local heap (section III.D), which holds the names of an old group's members, or of a dataset's external files. */
final class LocalHeap {
    /** A signature, a version and three reserved bytes. */
    private static final int PREFIX_BYTES = 8;

    private LocalHeap() {}

    /** The heap's data segment. */
    static Block data(Source source, long address) throws IOException {
        Block header = source.block(address, PREFIX_BYTES + 2L * source.lengthSize() + source.addressSize());
        long size = header.expect("HEAP").seek(PREFIX_BYTES).length();
        header.skip(source.lengthSize()); // the head of the free list
        return source.block(header.address(), size);
    }
}
