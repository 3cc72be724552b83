package dev.barkport.nwb;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Recording;
import dev.barkport.nwb.read.SessionMapper;
import dev.barkport.nwb.read.view.NwbFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Opens an NWB file as a recording. */
final class NwbReader {

    private NwbReader() {}

    static Recording open(Path source, Context context) throws IOException {
        NwbFile file = NwbFile.open(source, context);
        try {
            return new Recording(Attributes.NONE, List.of(SessionMapper.map(file, path -> false, context)), file);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }
}
