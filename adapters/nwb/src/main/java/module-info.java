import org.jspecify.annotations.NullMarked;

/** Neurodata Without Borders (NWB) 2.x. */
@NullMarked
module dev.barkport.nwb {
    requires dev.barkport.common;
    requires dev.barkport.hdf5;
    requires dev.barkport.spi;
    requires org.snakeyaml.engine;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.nwb.NwbFormat;
}
