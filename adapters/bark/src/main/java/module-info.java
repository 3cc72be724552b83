import org.jspecify.annotations.NullMarked;

/** Reads and writes Bark trees. */
@NullMarked
module dev.barkport.bark {
    requires com.fasterxml.jackson.core;
    requires dev.barkport.common;
    requires org.apache.commons.csv;
    requires org.snakeyaml.engine;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.bark.BarkFormat;
}
