import org.jspecify.annotations.NullMarked;

/** A program that uses barkport as a library. The adapters on the module path are found as services. */
@NullMarked
module org.example.summary {
    requires dev.barkport.spi;
    requires static org.jspecify;
}
