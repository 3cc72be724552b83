package dev.barkport.bark.yaml;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.WarningSink;
import dev.barkport.common.FileIo;
import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Reads the metadata files of one tree, from any thread. Most repeat from entry to entry, and are parsed once. */
public final class MetadataReader {
    /** Bounds the memory of the cache in a tree whose files all differ. */
    private static final int MAX_REMEMBERED_CHARS = 4 << 20;

    private final Map<String, BarkMetadata> parsed = new ConcurrentHashMap<>();
    private final AtomicLong rememberedChars = new AtomicLong();

    public BarkMetadata read(Path file, Context context) throws IOException {
        return parse(text(file, context), file, context);
    }

    public static String text(Path file, Context context) throws IOException {
        return TextFiles.read(file, BarkLimits.METADATA_BYTES, context);
    }

    /** The metadata in the {@link #text} of a file. */
    public BarkMetadata parse(String text, Path file, Context context) throws IOException {
        BarkMetadata metadata = parsed.get(text);
        if (metadata == null) {
            AtomicBoolean warned = new AtomicBoolean();
            metadata = YamlParser.parse(text, file.toString(), (code, place, message) -> {
                warned.set(true);
                context.warn(code, place, message);
            });
            // Each copy of a file must give its warnings, and no two entries have the same uuid.
            if (!warned.get()
                    && !metadata.has(BarkKeys.UUID)
                    && rememberedChars.addAndGet(text.length()) < MAX_REMEMBERED_CHARS) {
                parsed.put(text, metadata);
            }
        }
        return metadata;
    }

    /** A look at a file that may be anything, with no notices; empty unless it is a YAML mapping. */
    public static Optional<BarkMetadata> peek(Path file) throws IOException {
        if (Files.size(file) > BarkLimits.METADATA_BYTES) {
            return Optional.empty();
        }
        byte[] bytes = FileIo.head(file, BarkLimits.METADATA_BYTES);
        TextFiles.Encoding encoding = TextFiles.encoding(bytes);
        String text = new String(bytes, encoding.markBytes(), bytes.length - encoding.markBytes(), encoding.charset());
        try {
            return Optional.of(YamlParser.parse(text, file.toString(), WarningSink.IGNORED));
        } catch (BarkportException notYaml) {
            return Optional.empty();
        }
    }
}
