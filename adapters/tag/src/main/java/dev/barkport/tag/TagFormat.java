package dev.barkport.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.FileIo;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import dev.barkport.tag.header.HeaderText;
import dev.barkport.tag.header.TagHeader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Animal-tag recordings: a JSON header, then the buffers of several devices in the order in which they filled. */
public final class TagFormat implements Format {
    static final String ID = "tag";
    static final String HEADER_OPTION = "header";

    /** The one key of an entry's origin, which holds the header as a line of JSON. */
    static final String ORIGIN_HEADER = "header";

    /** Enough for the header of a first buffer, which usually takes 6 bytes. */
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

    @Override
    public Match detect(Path path) throws IOException {
        boolean hasExtension = path.toString().toLowerCase(Locale.ROOT).endsWith(extension());
        Optional<HeaderText> header = HeaderText.find(path);
        if (header.isPresent()) {
            // A header with nothing after it is a separate header file, unless it is named like a recording.
            boolean recording = header.get().mentions(TagHeader.BUFFERS)
                    && (hasExtension || header.get().precedesData());
            return recording ? Match.CERTAIN : Match.NO;
        }
        // Without a header, only the null byte that ends the first buffer's header gives a recording away.
        boolean binary = hasExtension && new String(FileIo.head(path, SNIFFED_BYTES), ISO_8859_1).contains("\0");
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
