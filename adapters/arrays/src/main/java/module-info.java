import org.jspecify.annotations.NullMarked;

/** Bare arrays of samples: raw, npy and mda. */
@NullMarked
module dev.barkport.arrays {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.arrays.MdaFormat,
            dev.barkport.arrays.NpyFormat,
            dev.barkport.arrays.RawFormat;
}
