package dev.barkport.wav;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.metadata.BextChunk;
import dev.barkport.wav.riff.ChunkLocation;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks one file by the rules of RIFF, WAVE and RF64. */
final class WavValidator {
    private static final Set<String> AT_MOST_ONCE = Set.of(Riff.DS64, Riff.FORMAT, Riff.FACT, Riff.DATA);

    private final RiffFile riff;
    private final Context context;

    private WavValidator(RiffFile riff, Context context) {
        this.riff = riff;
        this.context = context;
    }

    static void validate(Path file, Context context) throws IOException {
        try (RiffFile riff = RiffFile.open(file)) {
            WavValidator validator = new WavValidator(riff, context);
            validator.checkSizes();
            validator.checkChunks();
            FormatChunk stated = FormatChunk.read(riff);
            FormatChunk format = stated.mended();
            validator.checkFormat(stated, format, riff.first(Riff.FORMAT).orElseThrow());
            validator.checkFrames(format);
        } catch (BarkportException refusal) {
            context.violation(refusal.code(), refusal.place(), refusal.problem());
        }
    }

    private void checkSizes() throws IOException {
        if (riff.declaredEnd() != riff.end()) {
            context.violation(
                    "riff-size",
                    riff.place(Riff.ID_BYTES),
                    "the header says that the chunks end at byte " + riff.declaredEnd() + ", but they end at "
                            + riff.end());
        }
        if (riff.dataSize() != RiffFile.DataSize.RIGHT) {
            report(
                    "data-size",
                    riff.data(),
                    "the samples are said to take " + Long.toUnsignedString(riff.declaredDataSize())
                            + " bytes, but take " + riff.data().size());
        }
        if (Riff.LARGE_FORMS.contains(riff.form()) && !riff.chunks().get(0).id().equals(Riff.DS64)) {
            report("chunk-order", riff.chunks().get(0), "the ds64 chunk must come first");
        }
    }

    private void checkChunks() {
        Set<String> seen = new HashSet<>();
        List<ChunkLocation> chunks = riff.chunks();
        for (int i = 0; i < chunks.size(); i++) {
            ChunkLocation chunk = chunks.get(i);
            long next = i + 1 < chunks.size() ? chunks.get(i + 1).start() - Riff.CHUNK_HEADER_BYTES : riff.end();
            if (chunk.size() % 2 == 1 && next == chunk.end()) {
                report("chunk-padding", chunk, "the chunk '" + chunk.id() + "' of odd size lacks its pad byte");
            }
            if (!seen.add(chunk.id()) && AT_MOST_ONCE.contains(chunk.id())) {
                report("chunk-repeated", chunk, "there must be only one chunk '" + chunk.id() + "'");
            } else if (chunk.id().equals(Riff.FORMAT) && seen.contains(Riff.DATA)) {
                report("chunk-order", chunk, "the fmt chunk must come before the samples");
            } else if (chunk.id().equals(BextChunk.ID) && chunk.size() < BextChunk.FIXED_BYTES) {
                report("chunk-size", chunk, "a bext chunk takes at least " + BextChunk.FIXED_BYTES + " bytes");
            }
        }
    }

    private void checkFormat(FormatChunk stated, FormatChunk format, ChunkLocation chunk) {
        if (stated.frameBytes() != format.frameBytes()) {
            report(
                    "block-align",
                    chunk,
                    "the bytes per frame must be " + format.frameBytes() + ", not " + stated.frameBytes());
        }
        if (stated.byteRate() != format.rate() * format.frameBytes()) {
            report(
                    "byte-rate",
                    chunk,
                    "the bytes per second must be " + format.rate() * format.frameBytes() + ", not "
                            + stated.byteRate());
        }
        if (format.declaredSize() > chunk.size()) {
            report(
                    "chunk-size",
                    chunk,
                    "this fmt chunk must take " + format.declaredSize() + " bytes, not " + chunk.size());
        }
        // An extensible chunk must state all the bits that a sample takes; a plain one may leave up to 7 unused.
        int containerBits = 8 * format.sampleBytes();
        int maxUnusedBits = format.isExtensible() ? 0 : 7;
        if (format.validBits() > containerBits || containerBits - format.bits() > maxUnusedBits) {
            report(
                    "sample-bits",
                    chunk,
                    format.validBits() + " valid bits of " + format.bits() + " do not fit samples of "
                            + format.sampleBytes() + " bytes");
        }
    }

    private void checkFrames(FormatChunk format) throws IOException {
        long frames = riff.data().size() / format.frameBytes();
        if (riff.data().size() % format.frameBytes() != 0) {
            report(
                    "partial-frame",
                    riff.data(),
                    "the samples are no whole number of frames of " + format.frameBytes() + " bytes");
        }
        ChunkLocation fact = riff.first(Riff.FACT).orElse(null);
        if (fact == null && format.type().isFloat()) {
            report("frame-count", riff.data(), "floating-point samples need a fact chunk");
        } else if (fact != null && !givesFrameCount(riff.read(fact, Integer.BYTES), frames)) {
            report("frame-count", fact, "the fact chunk does not give the number of frames, " + frames);
        }
    }

    /** The large forms may leave the count to their ds64 chunk. */
    private boolean givesFrameCount(ByteBuffer fact, long frames) {
        return fact.equals(Riff.factContent(frames))
                || (Riff.LARGE_FORMS.contains(riff.form()) && fact.equals(Riff.factContent(Riff.MAX_SIZE)));
    }

    private void report(String code, ChunkLocation chunk, String message) {
        context.violation(code, riff.place(chunk), message);
    }
}
