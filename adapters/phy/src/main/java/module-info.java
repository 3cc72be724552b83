import org.jspecify.annotations.NullMarked;

/** Spikes sorted with Kilosort and curated with Phy. */
@NullMarked
module dev.barkport.phy {
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires org.apache.commons.csv;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.phy.PhyFormat;
}
