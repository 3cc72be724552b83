import org.jspecify.annotations.NullMarked;

/** The model of a recording, the interface of a format, and conversion between any two formats. */
@NullMarked
@SuppressWarnings("module") // The adapters and the command are built after this module.
module dev.barkport.spi {
    requires static org.jspecify;

    exports dev.barkport;
    exports dev.barkport.format;
    exports dev.barkport.model;
    exports dev.barkport.internal.files to
            dev.barkport.cli;
    exports dev.barkport.internal.memory to
            dev.barkport.hdf5;
    exports dev.barkport.internal.names to
            dev.barkport.arf,
            dev.barkport.arrays,
            dev.barkport.bark,
            dev.barkport.biosignalml,
            dev.barkport.common,
            dev.barkport.hdf5,
            dev.barkport.labels,
            dev.barkport.nwb,
            dev.barkport.openephys,
            dev.barkport.phy,
            dev.barkport.syncopy,
            dev.barkport.tag,
            dev.barkport.wav;
    exports dev.barkport.internal.view to
            dev.barkport.cli,
            dev.barkport.labels;

    uses dev.barkport.format.Format;
    uses dev.barkport.format.Server;
}
