package dev.barkport.wav;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks one file by the rules of RIFF, WAVE and RF64. */
final class WavValidator {
    private static final Set<String> UNIQUE = Set.of(Riff.SIZES, Riff.FORMAT, Riff.FACT, Riff.DATA);

    private final Riff riff;
    private final Context context;

    private WavValidator(Riff riff, Context context) {
        this.riff = riff;
        this.context = context;
    }

    static void validate(Path file, Context context) throws IOException {
        try (Riff riff = Riff.open(file)) {
            WavValidator validator = new WavValidator(riff, context);
            validator.checkSizes();
            validator.checkChunks();
            Encoding stated = Encoding.read(riff);
            Encoding encoding = stated.mended();
            validator.checkFormat(stated, encoding, riff.first(Riff.FORMAT).orElseThrow());
            validator.checkFrames(encoding);
        } catch (BarkportException refusal) {
            context.violation(refusal.code(), refusal.place(), refusal.problem());
        }
    }

    private void checkSizes() throws IOException {
        if (riff.declaredEnd() != riff.end()) {
            context.violation(
                    "riff-size",
                    riff.place(4),
                    "the header says that the chunks end at byte " + riff.declaredEnd() + ", but they end at "
                            + riff.end());
        }
        if (riff.ending() != Riff.Ending.FINISHED) {
            report(
                    "data-size",
                    riff.data(),
                    "the samples are said to take " + Long.toUnsignedString(riff.declaredDataSize())
                            + " bytes, but take " + riff.data().size());
        }
        if (Riff.LARGE_FORMS.contains(riff.form()) && !riff.chunks().get(0).id().equals(Riff.SIZES)) {
            report("chunk-order", riff.chunks().get(0), "the ds64 chunk must come first");
        }
    }

    private void checkChunks() {
        Set<String> seen = new HashSet<>();
        List<Riff.Chunk> chunks = riff.chunks();
        for (int i = 0; i < chunks.size(); i++) {
            Riff.Chunk chunk = chunks.get(i);
            long next = i + 1 < chunks.size() ? chunks.get(i + 1).start() - Riff.CHUNK_HEADER_BYTES : riff.end();
            if (chunk.size() % 2 == 1 && next == chunk.end()) {
                report("chunk-padding", chunk, "the chunk '" + chunk.id() + "' of odd size lacks its pad byte");
            }
            if (!seen.add(chunk.id()) && UNIQUE.contains(chunk.id())) {
                report("chunk-repeated", chunk, "there must be only one chunk '" + chunk.id() + "'");
            } else if (chunk.id().equals(Riff.FORMAT) && seen.contains(Riff.DATA)) {
                report("chunk-order", chunk, "the fmt chunk must come before the samples");
            } else if (chunk.id().equals(Broadcast.ID) && chunk.size() < Broadcast.FIXED_BYTES) {
                report("chunk-size", chunk, "a bext chunk takes at least " + Broadcast.FIXED_BYTES + " bytes");
            }
        }
    }

    private void checkFormat(Encoding stated, Encoding encoding, Riff.Chunk chunk) {
        if (stated.frameBytes() != encoding.frameBytes()) {
            report(
                    "block-align",
                    chunk,
                    "the bytes per frame must be " + encoding.frameBytes() + ", not " + stated.frameBytes());
        }
        if (stated.byteRate() != encoding.rate() * encoding.frameBytes()) {
            report(
                    "byte-rate",
                    chunk,
                    "the bytes per second must be " + encoding.rate() * encoding.frameBytes() + ", not "
                            + stated.byteRate());
        }
        if (encoding.declaredSize() > chunk.size()) {
            report(
                    "chunk-size",
                    chunk,
                    "this fmt chunk must take " + encoding.declaredSize() + " bytes, not " + chunk.size());
        }
        int container = 8 * encoding.sampleBytes();
        if (encoding.validBits() > container || container - encoding.bits() >= (encoding.isExtensible() ? 1 : 8)) {
            report(
                    "sample-bits",
                    chunk,
                    encoding.validBits() + " valid bits of " + encoding.bits() + " do not fit samples of "
                            + encoding.sampleBytes() + " bytes");
        }
    }

    private void checkFrames(Encoding encoding) throws IOException {
        long frames = riff.data().size() / encoding.frameBytes();
        if (riff.data().size() % encoding.frameBytes() != 0) {
            report(
                    "partial-frame",
                    riff.data(),
                    "the samples are no whole number of frames of " + encoding.frameBytes() + " bytes");
        }
        Riff.Chunk fact = riff.first(Riff.FACT).orElse(null);
        if (fact == null && encoding.type().isFloat()) {
            report("frame-count", riff.data(), "floating-point samples need a fact chunk");
        } else if (fact != null && !counts(riff.read(fact, Integer.BYTES), frames)) {
            report("frame-count", fact, "the fact chunk does not give the number of frames, " + frames);
        }
    }

    /** The large forms may leave the count to their ds64 chunk. */
    private boolean counts(ByteBuffer fact, long frames) {
        return fact.equals(Track.fact(frames))
                || (Riff.LARGE_FORMS.contains(riff.form()) && fact.equals(Track.fact(Riff.MAX_SIZE)));
    }

    private void report(String code, Riff.Chunk chunk, String message) {
        context.violation(code, riff.place(chunk), message);
    }
}
