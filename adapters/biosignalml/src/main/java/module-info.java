import org.jspecify.annotations.NullMarked;

/** BioSignalML block streams: files, a WebSocket client and a WebSocket server. */
@NullMarked
module dev.barkport.biosignalml {
    requires com.fasterxml.jackson.core;
    requires dev.barkport.common;
    requires dev.barkport.spi;
    requires io.netty.buffer;
    requires io.netty.codec;
    requires io.netty.codec.http;
    requires io.netty.common;
    requires io.netty.transport;
    requires java.logging;
    requires java.net.http;
    requires static org.jspecify;

    provides dev.barkport.format.Format with
            dev.barkport.biosignalml.BsmlFormat;
    provides dev.barkport.format.Server with
            dev.barkport.biosignalml.BsmlServer;
}
