package dev.barkport.nwb;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;

/** Opens an NWB file as a recording. */
final class NwbReader {

    private NwbReader() {}

    static Recording open(Path source, Context context) throws IOException {
        throw new BarkportException("unknown-format", source.toString(), "this NWB file cannot be read", "");
    }
}
