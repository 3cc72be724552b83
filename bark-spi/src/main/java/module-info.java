import org.jspecify.annotations.NullMarked;

/** The model of a recording, the interface of a format, and conversion between any two formats. */
@NullMarked
module dev.barkport.spi {
    requires static org.jspecify;

    exports dev.barkport;
    exports dev.barkport.format;
    exports dev.barkport.model;

    uses dev.barkport.format.Format;
    uses dev.barkport.format.Server;
}
