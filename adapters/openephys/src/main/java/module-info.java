import org.jspecify.annotations.NullMarked;

/** Open Ephys recordings in the binary format. */
@NullMarked
module dev.barkport.openephys {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires static org.jspecify;
}
