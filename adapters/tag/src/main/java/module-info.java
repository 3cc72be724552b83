import org.jspecify.annotations.NullMarked;

/** Reads and writes animal-tag recordings. */
@NullMarked
module dev.barkport.tag {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.tag.TagFormat;
}
