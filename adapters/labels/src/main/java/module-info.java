import org.jspecify.annotations.NullMarked;

/** Label files: Audacity, Raven, Praat TextGrid, plain CSV and lbl. */
@NullMarked
module dev.barkport.labels {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires static org.jspecify;
}
