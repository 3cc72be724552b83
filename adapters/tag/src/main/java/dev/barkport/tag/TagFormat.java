package dev.barkport.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.FileIo;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Animal-tag recordings: a JSON header, then the buffers of several devices in the order in which they filled. */
public final class TagFormat implements Format {
    static final String ID = "tag";
    static final String HEADER_OPTION = "header";

    private static final int SNIFFED_BYTES = 16;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "animal-tag recording: a JSON header and the devices' buffers";
    }

    @Override
    public String extension() {
        return ".bin";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(HEADER_OPTION, "FILE", "read the header from this file; by default it is embedded"));
    }

    /** A header with nothing after it is a separate header, unless it is named like a recording. */
    @Override
    public Match detect(Path path) throws IOException {
        boolean named = path.toString().toLowerCase(Locale.ROOT).endsWith(extension());
        Optional<HeaderText> header = HeaderText.find(path);
        if (header.isPresent()) {
            return header.get().mentions("buffers") && (named || header.get().precedesData())
                    ? Match.CERTAIN
                    : Match.NO;
        }
        // Without a header, only the null byte that ends the first buffer's header gives a recording away.
        boolean binary = named && new String(FileIo.head(path, SNIFFED_BYTES), ISO_8859_1).contains("\0");
        return binary ? Match.POSSIBLE : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return TagReader.open(source, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return TagWriter.plan(recording, targetName, context);
    }
}
