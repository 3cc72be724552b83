import org.jspecify.annotations.NullMarked;

/** Label files: Audacity, Raven, Praat TextGrid, plain CSV and lbl. */
@NullMarked
module dev.barkport.labels {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires org.apache.commons.csv;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.labels.AudacityFormat,
            dev.barkport.labels.CsvFormat,
            dev.barkport.labels.LblFormat,
            dev.barkport.labels.RavenFormat,
            dev.barkport.labels.TextGridFormat;
}
