import org.jspecify.annotations.NullMarked;

/** WAV files, and folders of them. */
@NullMarked
module dev.barkport.wav {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.wav.WavFormat;
}
