package dev.barkport.wav;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a file was put together, where that is not how the writer would do it. It travels with the dataset. */
record Origin(Value.Mapping value) {
    /** The bytes of the other chunks that are carried for one file. */
    static final int MAX_BYTES = 1 << 20;

    private static final String FORM = "form";
    private static final String FORMAT = "fmt";
    private static final String CHUNKS = "chunks";
    private static final String FRAMES = "frames";
    private static final String UNPADDED = "unpadded";
    private static final String TRAILER = "trailer";
    private static final String EXTENSION = "extension";
    private static final String ID = "id";
    private static final String BYTES = "bytes";
    private static final String ZEROS = "zeros";

    /** The chunks that the writer makes itself, of which only the place is noted. */
    private static final Set<String> MADE = Set.of(Riff.FORMAT, Riff.FACT, Riff.DATA);

    /** A chunk to write. It has no content if the writer makes that. */
    record Part(String id, @Nullable ByteBuffer content) {}

    /** Notes how a file is, and warns of whatever would take more than {@code allowance} bytes to carry. */
    static Origin of(Riff riff, Encoding encoding, long frames, int allowance, Context context) throws IOException {
        Map<String, Value> origin = new LinkedHashMap<>();
        boolean needsRf64 = riff.end() - Riff.CHUNK_HEADER_BYTES > Riff.MAX_SIZE;
        if (!riff.form().equals(Riff.RIFF) && !(needsRf64 && riff.form().equals(Riff.RF64))) {
            origin.put(FORM, Value.of(riff.form()));
        }
        if (!encoding.equals(Encoding.standard(encoding.type(), encoding.channels(), encoding.rate()))
                || !encoding.type().equals(Widening.stored(encoding.type()))) {
            origin.put(FORMAT, valueOf(encoding.bytes()));
        }
        List<Part> parts = parts(riff, frames, allowance, context);
        if (!parts.equals(standardParts(encoding))) {
            origin.put(CHUNKS, Value.of(parts.stream().map(Origin::encode).toList()));
            origin.put(FRAMES, Value.of(frames));
        }
        Riff.Chunk last = riff.chunks().get(riff.chunks().size() - 1);
        if (riff.ending() == Riff.Ending.FINISHED && last.size() % 2 == 1 && last.end() == riff.fileSize()) {
            origin.put(UNPADDED, Value.of(true));
        }
        trailer(riff, allowance - bytesOf(parts), context).ifPresent(trailer -> origin.put(TRAILER, trailer));
        return new Origin(Value.of(origin));
    }

    private static List<Part> parts(Riff riff, long frames, int allowance, Context context) throws IOException {
        List<Part> parts = new ArrayList<>();
        long left = allowance;
        for (Riff.Chunk chunk : riff.chunks()) {
            Part marker = new Part(chunk.id(), null);
            if (chunk.id().equals(Riff.SIZES) || WavHint.isIn(riff, chunk)) {
                continue;
            }
            if (chunk.id().equals(Riff.RIFF) || (chunk.id().equals(Riff.DATA) && parts.contains(marker))) {
                context.loss(
                        "extra-samples",
                        riff.place(chunk),
                        "only the first chunk of samples is read; cut the file here");
            } else if (MADE.contains(chunk.id()) && !parts.contains(marker) && !isOddFact(riff, chunk, frames)) {
                parts.add(marker);
            } else if (chunk.size() <= left && !chunk.id().equals(Riff.FORMAT)) {
                parts.add(new Part(chunk.id(), riff.read(chunk, MAX_BYTES)));
                left -= chunk.size();
            } else {
                leftBehind(context, riff.place(chunk), "the chunk '" + chunk.id() + "' of " + chunk.size() + " bytes");
            }
        }
        return parts;
    }

    private static boolean isOddFact(Riff riff, Riff.Chunk chunk, long frames) throws IOException {
        return chunk.id().equals(Riff.FACT)
                && riff.ending() == Riff.Ending.FINISHED
                && !riff.read(chunk, Integer.BYTES + 1).equals(Track.fact(frames));
    }

    private static Optional<Value> trailer(Riff riff, long allowance, Context context) throws IOException {
        long size = riff.fileSize() - riff.end();
        if (size == 0) {
            return Optional.empty();
        }
        ByteBuffer bytes = size <= allowance ? riff.read(riff.end(), (int) size) : null;
        if (bytes == null || !Riff.isTrailer(bytes)) {
            leftBehind(context, riff.place(riff.end()), "what follows the last whole chunk (" + size + " bytes)");
            return Optional.empty();
        }
        return Optional.of(valueOf(bytes));
    }

    private static void leftBehind(Context context, String place, String what) {
        context.warn("chunk-dropped", place, what + " is left behind");
    }

    private static List<Part> standardParts(Encoding encoding) {
        List<String> ids = encoding.type().isFloat()
                ? List.of(Riff.FORMAT, Riff.FACT, Riff.DATA)
                : List.of(Riff.FORMAT, Riff.DATA);
        return ids.stream().map(id -> new Part(id, null)).toList();
    }

    private static Value encode(Part part) {
        Value.Mapping chunk = Value.Mapping.EMPTY.with(ID, Value.of(part.id()));
        ByteBuffer content = part.content();
        if (content == null) {
            return chunk;
        }
        return content.equals(ByteBuffer.allocate(content.limit()))
                ? chunk.with(ZEROS, Value.of(content.limit()))
                : chunk.with(BYTES, valueOf(content));
    }

    private static Value valueOf(ByteBuffer content) {
        byte[] bytes = new byte[content.limit()];
        content.get(0, bytes);
        return new Value.Bytes(bytes);
    }

    private static long bytesOf(List<Part> parts) {
        return parts.stream()
                .mapToLong(part -> part.content() == null ? 0 : part.content().limit())
                .sum();
    }

    Origin withExtension(String extension) {
        return extension.equals(WavFormat.EXTENSION) ? this : new Origin(value.with(EXTENSION, Value.of(extension)));
    }

    /** About how much memory this takes. */
    long size() {
        long size = bytes(value.get(TRAILER)).length;
        for (Value chunk : Values.items(value.get(CHUNKS))) {
            size += 256 + bytes(Values.mapping(chunk).get(BYTES)).length;
        }
        return size;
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
        return Encoding.of(bytes(value.get(FORMAT)));
    }

    /** Whether the chunks were those of this many frames. */
    boolean describes(long frames) {
        return Values.integer(value.get(FRAMES), frames) == frames;
    }

    boolean isUnpadded() {
        return Value.of(true).equals(value.get(UNPADDED));
    }

    ByteBuffer trailer() {
        ByteBuffer trailer = ByteBuffer.wrap(bytes(value.get(TRAILER)));
        return Riff.isTrailer(trailer) ? trailer : ByteBuffer.allocate(0);
    }

    /** The chunks in order, with one {@code fmt} somewhere before one {@code data}. */
    List<Part> parts(Encoding encoding) {
        List<Part> parts = new ArrayList<>();
        long left = MAX_BYTES;
        for (Value chunk : Values.items(value.get(CHUNKS))) {
            Part part = decode(Values.mapping(chunk), left);
            if (part != null
                    && parts.size() < Riff.MAX_CHUNKS - 4
                    && (part.content() != null || !parts.contains(part))) {
                parts.add(part);
                left -= bytesOf(List.of(part));
            }
        }
        Part format = new Part(Riff.FORMAT, null);
        if (!parts.contains(format) || !parts.contains(new Part(Riff.DATA, null))) {
            return standardParts(encoding);
        } else if (parts.indexOf(format) > parts.indexOf(new Part(Riff.DATA, null))) {
            parts.remove(format);
            parts.add(0, format);
        }
        return parts;
    }

    private static @Nullable Part decode(Value.Mapping chunk, long allowance) {
        String id = Values.text(chunk.get(ID), "");
        if (chunk.entries().size() == 1) {
            return MADE.contains(id) ? new Part(id, null) : null;
        }
        long zeros = Values.integer(chunk.get(ZEROS), -1);
        ByteBuffer content =
                ByteBuffer.wrap(zeros >= 0 && zeros <= allowance ? new byte[(int) zeros] : bytes(chunk.get(BYTES)));
        boolean reserved =
                List.of(Riff.FORMAT, Riff.DATA, Riff.SIZES, Riff.RIFF).contains(id) || WavHint.isIn(id, content);
        return Riff.isId(id) && !reserved && content.limit() <= allowance ? new Part(id, content) : null;
    }

    private static byte[] bytes(@Nullable Value value) {
        return value instanceof Value.Bytes bytes ? bytes.toArray() : new byte[0];
    }
}
