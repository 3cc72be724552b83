import org.jspecify.annotations.NullMarked;

/** Open Ephys recordings in the binary format. */
@NullMarked
module dev.barkport.openephys {
    requires com.fasterxml.jackson.databind;
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires static org.jspecify;

    opens dev.barkport.openephys.session to
            com.fasterxml.jackson.databind;

    provides dev.barkport.format.Format with
            dev.barkport.openephys.OpenEphysFormat;
}
