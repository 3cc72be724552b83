package dev.barkport.hdf5.read.dataset;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.infrastructure.GlobalHeap;
import dev.barkport.hdf5.read.infrastructure.LocalHeap;
import java.io.IOException;

/** Explains datasets whose elements lie in other files. Those files are named, and never opened. */
final class ExternalData {
    private static final String REMEDY =
            ". Keep those files, or read the dataset with h5py and write it as an ordinary one";

    private ExternalData() {}

    /** From an External Data Files message (section IV.A.2.h). */
    static String describeStorage(Hdf5Input input, MetadataCursor message) throws IOException {
        message.skip(6); // a version, three reserved bytes and the number of allocated slots
        int slots = message.u16();
        MetadataCursor names = LocalHeap.data(input, message.address());
        String first = names.seek(message.length()).name();
        return "its data lies in " + firstOf(first, slots) + " (external storage)" + REMEDY;
    }

    /** From the properties of the virtual layout (IV.A.2.i), which point to a list of sources in the global heap (III.F). */
    static String describeVirtual(Hdf5Input input, MetadataCursor layout) throws IOException {
        long address = layout.address();
        String parts = "other datasets";
        if (address != Hdf5Input.UNDEFINED) {
            MetadataCursor sources = new GlobalHeap(input).object(address, layout.u32());
            // Later versions of the list encode file names differently.
            if (sources.u8() == 0) {
                long count = sources.length();
                String file = sources.name();
                // A dot stands for the file of the virtual dataset itself.
                parts = firstOf(file.equals(".") ? sources.name() : file, count);
            }
        }
        return "it is a virtual dataset, whose data lies in " + parts + REMEDY;
    }

    private static String firstOf(String name, long count) {
        return "'" + name + "'" + (count > 1 ? " and " + (count - 1) + " more" : "");
    }
}
