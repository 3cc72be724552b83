import org.jspecify.annotations.NullMarked;

/** Spikes sorted with Kilosort and curated with Phy. */
@NullMarked
module dev.barkport.phy {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires static org.jspecify;
}
