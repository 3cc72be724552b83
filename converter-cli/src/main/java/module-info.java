import org.jspecify.annotations.NullMarked;

/** The barkport command. Adapters are found at run time. */
@NullMarked
module dev.barkport.cli {
    requires com.fasterxml.jackson.core;
    requires com.fasterxml.jackson.databind;
    requires dev.barkport.spi;
    requires info.picocli;
    requires JTransforms;
    requires static org.jspecify;

    // JTransforms is an automatic module, and so cannot say that it needs this.
    requires jdk.unsupported;

    opens dev.barkport.cli to
            info.picocli;
    opens dev.barkport.cli.batch to
            com.fasterxml.jackson.databind;
}
