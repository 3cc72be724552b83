package dev.barkport.bark.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * A metadata file that is yet to be written.
 *
 * @param comment whole lines that follow the keys
 */
public record MetadataOutput(MetadataFileKind kind, BarkMetadata metadata, String comment) {
    public MetadataOutput(MetadataFileKind kind, BarkMetadata metadata) {
        this(kind, metadata, "");
    }

    /** Its content, unless that is past a limit. */
    public byte[] encode(String place) throws BarkportException {
        // The 0.2 library decodes these files in the locale's encoding, and so keeps to ASCII itself.
        byte[] bytes = (YamlEmitter.emit(metadata, kind == MetadataFileKind.V0_2, place) + comment).getBytes(UTF_8);
        if (bytes.length > BarkLimits.METADATA_BYTES) {
            throw BarkLimits.exceeded(place, "the metadata", BarkLimits.METADATA_BYTES, "bytes");
        }
        return bytes;
    }

    public void write(Path file, String place) throws IOException {
        try (FileChannel channel = FileIo.create(file)) {
            FileIo.write(channel, 0, ByteBuffer.wrap(encode(place)));
        }
    }
}
