import org.jspecify.annotations.NullMarked;

/** Reads and writes Syncopy containers. */
@NullMarked
module dev.barkport.syncopy {
    requires dev.barkport.common;
    requires dev.barkport.hdf5;
    requires dev.barkport.spi;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.syncopy.SpyFormat;
}
