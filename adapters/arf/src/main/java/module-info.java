import org.jspecify.annotations.NullMarked;

/** Reads and writes ARF files. */
@NullMarked
module dev.barkport.arf {
    requires static org.jspecify;
    requires dev.barkport.common;
    requires dev.barkport.hdf5;
    requires dev.barkport.spi;

    provides dev.barkport.format.Format with
            dev.barkport.arf.ArfFormat;
}
