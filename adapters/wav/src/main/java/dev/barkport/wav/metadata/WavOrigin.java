package dev.barkport.wav.metadata;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.encoding.WidenedTypes;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.ChunkLocation;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a file was put together, where that is not how the writer would do it. It travels with the dataset. */
public record WavOrigin(Value.Mapping value) {
    /** The id of this format, under which origins are stored. */
    public static final String FORMAT_ID = "wav";

    /** The extension that a file gets unless its origin notes another spelling. */
    public static final String USUAL_EXTENSION = ".wav";

    /** The origin of a recording that was a folder of just one file, and would otherwise be written as that file. */
    public static final Value.Mapping ONE_FILE_FOLDER = Value.Mapping.EMPTY.with("folder", Value.of(true));

    public static final WavOrigin NONE = new WavOrigin(Value.Mapping.EMPTY);

    private static final String FORM = "form";
    private static final String FORMAT = "fmt";
    private static final String CHUNKS = "chunks";
    private static final String FRAMES = "frames";
    private static final String UNPADDED = "unpadded";
    private static final String TRAILER = "trailer";
    private static final String EXTENSION = "extension";

    public static WavOrigin of(Sampled dataset) {
        return new WavOrigin(dataset.attributes().origin(FORMAT_ID));
    }

    /** Notes whatever the writer would not make of the samples and {@code attributes} alone. */
    public static WavOrigin of(
            RiffFile riff, FormatChunk format, long frames, FileChunks chunks, Attributes attributes) {
        Map<String, Value> origin = new LinkedHashMap<>();
        boolean needsRf64 = riff.end() - Riff.CHUNK_HEADER_BYTES > Riff.MAX_SIZE;
        if (!riff.form().equals(Riff.RIFF) && !(needsRf64 && riff.form().equals(Riff.RF64))) {
            origin.put(FORM, Value.of(riff.form()));
        }
        // The writer stores 64-bit PCM only if the origin asks for it, so that is noted even in its standard form.
        if (!format.equals(FormatChunk.standard(format.type(), format.channels(), format.rate()))
                || !format.type().equals(WidenedTypes.storedType(format.type()))) {
            origin.put(FORMAT, ChunkValue.bytes(format.bytes()));
        }
        if (!chunks.list().equals(NONE.chunksFor(attributes, format).list())) {
            origin.put(CHUNKS, Value.of(chunks.spelling()));
            origin.put(FRAMES, Value.of(frames));
        }
        ChunkLocation last = riff.chunks().get(riff.chunks().size() - 1);
        if (riff.dataSize() == RiffFile.DataSize.RIGHT && last.size() % 2 == 1 && last.end() == riff.fileSize()) {
            origin.put(UNPADDED, Value.of(true));
        }
        if (chunks.trailer().hasRemaining() && Riff.isZeros(chunks.trailer())) {
            origin.put(TRAILER, Value.of(chunks.trailer().limit()));
        }
        return new WavOrigin(Value.of(origin));
    }

    public WavOrigin withExtension(String extension) {
        return extension.equals(USUAL_EXTENSION) ? this : new WavOrigin(value.with(EXTENSION, Value.of(extension)));
    }

    /** The attributes with this origin, or with none of this format if it is {@link #NONE}. */
    public Attributes addTo(Attributes attributes) {
        return attributes.withOrigin(FORMAT_ID, value);
    }

    // An origin may have been edited on its way, so each of the following gives only what makes a valid file.

    public String extension() {
        String extension = Values.text(value.get(EXTENSION), "");
        return extension.equalsIgnoreCase(USUAL_EXTENSION) ? extension : USUAL_EXTENSION;
    }

    /** The four letters that the file begins with, unless its size calls for RF64. */
    public String form() {
        String form = Values.text(value.get(FORM), "");
        return Riff.LARGE_FORMS.contains(form) ? form : Riff.RIFF;
    }

    public Optional<FormatChunk> format() {
        return ChunkValue.bytesOf(value.get(FORMAT)).flatMap(FormatChunk::of);
    }

    /** Whether the chunks were made for this many frames, so that positions in them still hold. */
    public boolean fitsLength(long frames) {
        return Values.integer(value.get(FRAMES), frames) == frames;
    }

    /** Whether the file ended without the pad byte of its last chunk. */
    public boolean isUnpadded() {
        return Value.of(true).equals(value.get(UNPADDED));
    }

    /** The chunks and the trailer that hold these attributes. */
    public FileChunks chunksFor(Attributes attributes, FormatChunk format) {
        List<Chunk> chunks = ChunkBuilder.build(Values.items(value.get(CHUNKS)), attributes, format);
        return new FileChunks(chunks, ChunkBuilder.trailer(Values.integer(value.get(TRAILER), 0), attributes, chunks));
    }
}
