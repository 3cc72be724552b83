package dev.barkport.wav;

import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What a file holds around its samples, without its hint and its {@code ds64}.
 *
 * @param trailer what follows the last chunk
 */
record Surround(List<Part> parts, ByteBuffer trailer) {
    /** A remainder larger than this is more likely samples than debris. */
    private static final int MAX_DEBRIS_BYTES = 4096;

    /** Reads up to {@code allowance} bytes, and gives notice of the rest. */
    static Surround read(Riff riff, long frames, int allowance, Context context) throws IOException {
        List<Part> parts = new ArrayList<>();
        long left = allowance;
        for (Riff.Chunk chunk : riff.chunks()) {
            Part made = new Part(chunk.id(), null);
            if (chunk.id().equals(Riff.SIZES) || WavHint.isIn(riff, chunk)) {
                continue;
            }
            if (chunk.id().equals(Riff.RIFF) || (made.equals(Part.DATA) && parts.contains(made))) {
                context.loss(
                        "extra-samples",
                        riff.place(chunk),
                        "only the first chunk of samples is read; cut the file here");
            } else if (Part.MADE.contains(made) && !parts.contains(made) && !isOddFact(riff, chunk, frames)) {
                parts.add(made);
            } else if (chunk.size() <= left && !made.equals(Part.FORMAT)) {
                parts.add(new Part(chunk.id(), riff.read(chunk, allowance)));
                left -= chunk.size();
            } else {
                leftBehind(context, riff.place(chunk), "the chunk '" + chunk.id() + "' of " + chunk.size() + " bytes");
            }
        }
        return new Surround(parts, trailer(riff, left, context));
    }

    private static boolean isOddFact(Riff riff, Riff.Chunk chunk, long frames) throws IOException {
        return chunk.id().equals(Riff.FACT)
                && riff.ending() == Riff.Ending.FINISHED
                && !riff.read(chunk, Integer.BYTES + 1).equals(Track.fact(frames));
    }

    private static ByteBuffer trailer(Riff riff, long allowance, Context context) throws IOException {
        long size = riff.fileSize() - riff.end();
        if (size <= allowance && riff.hasTrailer()) {
            return riff.read(riff.end(), (int) size);
        } else if (size > MAX_DEBRIS_BYTES && !riff.hasTrailer() && !riff.endsInCutChunk()) {
            context.loss(
                    "extra-samples",
                    riff.place(riff.end()),
                    "the last " + size + " bytes are no chunk and may be samples, but are not read;"
                            + " 'sox --ignore-length IN OUT' takes them for samples");
        } else {
            leftBehind(context, riff.place(riff.end()), "what follows the last whole chunk (" + size + " bytes)");
        }
        return ByteBuffer.allocate(0);
    }

    private static void leftBehind(Context context, String place, String what) {
        context.warn("chunk-dropped", place, what + " is left behind");
    }

    Metadata metadata() {
        return new Metadata(parts, trailer);
    }

    /** About how much memory it takes to carry this. */
    long size() {
        return trailer.limit()
                + parts.stream().mapToLong(part -> 256L + part.size()).sum();
    }

    Surround withParts(List<Part> replacement) {
        return new Surround(replacement, trailer);
    }
}
