package dev.barkport.hdf5.read.infrastructure;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;

/** A local heap (section III.D), which holds the names of an old group's members, or of a dataset's external files. */
public final class LocalHeap {
    /** A signature, a version and three reserved bytes. */
    private static final int PREFIX_BYTES = 8;

    private LocalHeap() {}

    /** The heap's data segment. */
    public static MetadataCursor data(Hdf5Input input, long address) throws IOException {
        MetadataCursor header = input.metadata(address, PREFIX_BYTES + 2L * input.lengthSize() + input.addressSize());
        long size = header.expect("HEAP").seek(PREFIX_BYTES).length();
        header.skip(input.lengthSize()); // the head of the free list
        return input.metadata(header.address(), size);
    }
}
