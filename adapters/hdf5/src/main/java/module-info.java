import org.jspecify.annotations.NullMarked;

/** Streaming reads and writes of HDF5, for the adapters whose formats are built on it. */
@NullMarked
@SuppressWarnings("module") // The adapters that it exports to are compiled after it.
module dev.barkport.hdf5 {
    requires static org.jspecify;
    requires dev.barkport.common;
    requires transitive dev.barkport.spi;
    requires io.jhdf;
    requires jlibdeflate;
    requires org.lz4.java;

    // jHDF is an automatic module, and so cannot say that it needs these.
    requires org.apache.commons.lang3;
    requires org.slf4j;

    exports dev.barkport.hdf5.read to
            dev.barkport.arf,
            dev.barkport.nwb,
            dev.barkport.syncopy;
    exports dev.barkport.hdf5.write to
            dev.barkport.arf,
            dev.barkport.nwb,
            dev.barkport.syncopy;
}
