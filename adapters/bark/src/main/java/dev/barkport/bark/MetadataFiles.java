package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.FileIo;
import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Reads the metadata files of one tree, from any thread. Most repeat from entry to entry, and are parsed once. */
final class MetadataFiles {
    private static final int MAX_REMEMBERED_CHARS = 4 << 20;

    private final Map<String, Metadata> parsed = new ConcurrentHashMap<>();
    private final AtomicLong rememberedChars = new AtomicLong();

    Metadata read(Path file, Context context) throws IOException {
        String text = TextFiles.read(file, Limits.METADATA_BYTES, context);
        Metadata metadata = parsed.get(text);
        if (metadata == null) {
            AtomicBoolean warned = new AtomicBoolean();
            metadata = YamlParser.parse(text, file.toString(), (code, place, message) -> {
                warned.set(true);
                context.warn(code, place, message);
            });
            // Each copy of a file must give its warnings, and no two entries have the same uuid.
            if (!warned.get()
                    && !metadata.has(EntryKeys.UUID_KEY)
                    && rememberedChars.addAndGet(text.length()) < MAX_REMEMBERED_CHARS) {
                parsed.put(text, metadata);
            }
        }
        return metadata;
    }

    /** A look at a file that may be anything, with no notices; empty unless it is a YAML mapping. */
    static Optional<Metadata> peek(Path file) throws IOException {
        if (Files.size(file) > Limits.METADATA_BYTES) {
            return Optional.empty();
        }
        byte[] bytes = FileIo.head(file, Limits.METADATA_BYTES);
        TextFiles.Encoding encoding = TextFiles.encoding(bytes);
        String text = new String(bytes, encoding.markBytes(), bytes.length - encoding.markBytes(), encoding.charset());
        try {
            return Optional.of(YamlParser.parse(text, file.toString(), Warnings.IGNORED));
        } catch (BarkportException notYaml) {
            return Optional.empty();
        }
    }

    /**
     * A metadata file that is yet to be written.
     *
     * @param comment whole lines that follow the keys
     */
    record Output(MetaFile kind, Metadata metadata, String comment) {
        Output(MetaFile kind, Metadata metadata) {
            this(kind, metadata, "");
        }

        /** Its content, unless that is past a limit. */
        byte[] encode(String place) throws BarkportException {
            // The 0.2 library decodes these files in the locale's encoding, and so keeps to ASCII itself.
            byte[] bytes = (YamlEmitter.emit(metadata, kind == MetaFile.V0_2, place) + comment).getBytes(UTF_8);
            if (bytes.length > Limits.METADATA_BYTES) {
                throw Limits.exceeded(place, "the metadata", Limits.METADATA_BYTES, "bytes");
            }
            return bytes;
        }

        void write(Path file, String place) throws IOException {
            try (FileChannel channel = FileIo.create(file)) {
                FileIo.write(channel, 0, ByteBuffer.wrap(encode(place)));
            }
        }
    }
}
