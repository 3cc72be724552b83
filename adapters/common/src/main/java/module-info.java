import org.jspecify.annotations.NullMarked;

/** Hints for any adapter; and for the bundled ones also JSON, text decoding, file names and .npy files. */
@NullMarked
@SuppressWarnings("module") // The adapters are built after this module.
module dev.barkport.common {
    requires com.fasterxml.jackson.core;
    requires transitive dev.barkport.spi;
    requires static org.jspecify;

    exports dev.barkport.hint;
    exports dev.barkport.common to
            dev.barkport.arf,
            dev.barkport.arrays,
            dev.barkport.bark,
            dev.barkport.biosignalml,
            dev.barkport.hdf5,
            dev.barkport.labels,
            dev.barkport.nwb,
            dev.barkport.openephys,
            dev.barkport.phy,
            dev.barkport.syncopy,
            dev.barkport.tag,
            dev.barkport.wav;
    exports dev.barkport.common.npy to
            dev.barkport.arrays,
            dev.barkport.openephys,
            dev.barkport.phy;
}
