package dev.barkport.wav;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a file was put together, where that is not how the writer would do it. It travels with the dataset. */
record Origin(Value.Mapping value) {
    static final Origin NONE = new Origin(Value.Mapping.EMPTY);

    /** The bytes of the other chunks that are carried for one file. */
    static final int MAX_BYTES = 1 << 20;

    private static final String FORM = "form";
    private static final String FORMAT = "fmt";
    private static final String CHUNKS = "chunks";
    private static final String FRAMES = "frames";
    private static final String UNPADDED = "unpadded";
    private static final String TRAILER = "trailer";
    private static final String EXTENSION = "extension";

    static Origin of(Sampled dataset) {
        return new Origin(dataset.attributes().origin(WavFormat.ID));
    }

    /** Notes how a file is, given the attributes that its dataset is read with. */
    static Origin of(Riff riff, Encoding encoding, long frames, Surround surround, Attributes attributes) {
        Map<String, Value> origin = new LinkedHashMap<>();
        boolean needsRf64 = riff.end() - Riff.CHUNK_HEADER_BYTES > Riff.MAX_SIZE;
        if (!riff.form().equals(Riff.RIFF) && !(needsRf64 && riff.form().equals(Riff.RF64))) {
            origin.put(FORM, Value.of(riff.form()));
        }
        if (!encoding.equals(Encoding.standard(encoding.type(), encoding.channels(), encoding.rate()))
                || !encoding.type().equals(Widening.stored(encoding.type()))) {
            origin.put(FORMAT, Payload.bytes(encoding.bytes()));
        }
        if (!surround.parts().equals(NONE.surround(attributes, encoding).parts())) {
            origin.put(CHUNKS, Value.of(surround.metadata().spelling()));
            origin.put(FRAMES, Value.of(frames));
        }
        Riff.Chunk last = riff.chunks().get(riff.chunks().size() - 1);
        if (riff.ending() == Riff.Ending.FINISHED && last.size() % 2 == 1 && last.end() == riff.fileSize()) {
            origin.put(UNPADDED, Value.of(true));
        }
        if (surround.trailer().hasRemaining() && Riff.isZeros(surround.trailer())) {
            origin.put(TRAILER, Value.of(surround.trailer().limit()));
        }
        return new Origin(Value.of(origin));
    }

    Origin withExtension(String extension) {
        return extension.equals(WavFormat.EXTENSION) ? this : new Origin(value.with(EXTENSION, Value.of(extension)));
    }

    // An origin may have been edited on its way, so each of these gives only what makes a sound file.

    String extension() {
        String extension = Values.text(value.get(EXTENSION), "");
        return extension.equalsIgnoreCase(WavFormat.EXTENSION) ? extension : WavFormat.EXTENSION;
    }

    /** The form of a file that would need none of the large ones. */
    String form() {
        String form = Values.text(value.get(FORM), "");
        return Riff.LARGE_FORMS.contains(form) ? form : Riff.RIFF;
    }

    Optional<Encoding> encoding() {
        return Payload.bytesOf(value.get(FORMAT)).flatMap(Encoding::of);
    }

    /** Whether the chunks were those of this many frames. */
    boolean describes(long frames) {
        return Values.integer(value.get(FRAMES), frames) == frames;
    }

    boolean isUnpadded() {
        return Value.of(true).equals(value.get(UNPADDED));
    }

    /** The chunks and the trailer that hold these attributes. */
    Surround surround(Attributes attributes, Encoding encoding) {
        List<Part> parts = Assembly.parts(Values.items(value.get(CHUNKS)), attributes, encoding);
        return new Surround(parts, Assembly.trailer(Values.integer(value.get(TRAILER), 0), attributes, parts));
    }
}
