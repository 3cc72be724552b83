package dev.barkport.wav.read;

import dev.barkport.format.Context;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.riff.ChunkLocation;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;

/** Gives notice where a file's header disagrees with itself, or with the samples that are there. */
final class HeaderFaults {
    private HeaderFaults() {}

    /** Reports on a file whose {@code fmt} chunk is {@code stated}, and of which {@code frames} are read. */
    static void report(RiffFile riff, FormatChunk stated, long frames, Context context) throws IOException {
        FormatChunk format = stated.mended();
        reportFormat(riff, stated, format, context);
        reportLength(riff, format, frames, context);
        reportPartialFrame(riff, format, frames, context);
        reportFact(riff, format, frames, context);
    }

    /** Warns if the fact chunk counts more frames than there are. */
    private static void reportFact(RiffFile riff, FormatChunk format, long frames, Context context) throws IOException {
        ChunkLocation fact = riff.first(Riff.FACT).orElse(null);
        if (fact == null || fact.size() < Integer.BYTES || riff.dataSize() != RiffFile.DataSize.RIGHT) {
            return;
        }
        long count = Integer.toUnsignedLong(riff.read(fact, Integer.BYTES).getInt(0));
        // Some programs count the samples of all channels, or bytes, and the large forms leave the count to ds64.
        boolean countsNoFrames =
                count == frames * format.channels() || count == riff.data().size() || count == Riff.MAX_SIZE;
        if (count > frames && !countsNoFrames) {
            context.warn(
                    "conflicting-length",
                    riff.place(fact),
                    "the fact chunk counts " + count + " frames, but there are " + frames
                            + "; if the file was not cut on purpose, look for another copy");
        }
    }

    private static void reportFormat(RiffFile riff, FormatChunk stated, FormatChunk format, Context context) {
        String place = riff.place(riff.first(Riff.FORMAT).orElseThrow());
        if (stated.frameBytes() != format.frameBytes()) {
            context.warn(
                    "block-align",
                    place,
                    "the header's block align is " + stated.frameBytes() + ", but a frame of "
                            + format.channels() + " x " + format.bits() + " bits takes " + format.frameBytes()
                            + " bytes, and is read so");
        } else if (format.byteRate() != format.rate() * format.frameBytes()) {
            context.warn(
                    "byte-rate",
                    place,
                    "the header's " + format.byteRate() + " bytes per second do not fit its " + format.rate()
                            + " Hz and " + format.frameBytes() + " bytes per frame, which are used");
        }
    }

    private static void reportLength(RiffFile riff, FormatChunk format, long frames, Context context) {
        ChunkLocation data = riff.data();
        switch (riff.dataSize()) {
            case RIGHT -> {}
            case CUT ->
                context.loss(
                        "truncated",
                        riff.place(riff.fileSize()),
                        "the file ends after " + frames + " of its "
                                + Long.divideUnsigned(riff.declaredDataSize(), format.frameBytes())
                                + " frames; use another copy, or keep these with --allow-loss");
            case UNFINISHED ->
                context.warn(
                        "unfinished-length",
                        riff.place(data),
                        "the length of the samples was never finished, so the " + frames
                                + " frames up to the end of the file are read");
            case OVERSTATED ->
                context.warn(
                        "overstated-length",
                        riff.place(data),
                        "the samples are said to take " + riff.declaredDataSize() + " bytes and take " + data.size()
                                + ", as when a recorder counts its header too; the " + frames
                                + " frames that are there are read");
        }
    }

    private static void reportPartialFrame(RiffFile riff, FormatChunk format, long frames, Context context)
            throws IOException {
        ChunkLocation data = riff.data();
        long rest = data.size() % format.frameBytes();
        if (rest == 0 || riff.dataSize() == RiffFile.DataSize.CUT) {
            return;
        }
        // Some programs count the byte that pads samples of odd size.
        boolean isPadByte = rest == 1
                && data.size() % 2 == 0
                && riff.read(data.end() - 1, 1).get(0) == 0;
        if (isPadByte) {
            context.warn(
                    "partial-frame",
                    riff.place(data),
                    "one null byte follows the last whole frame, and is taken for padding");
        } else {
            context.loss(
                    "partial-frame",
                    riff.place(data),
                    "the samples end within a frame, after " + rest + " of its " + format.frameBytes()
                            + " bytes; --allow-loss keeps the " + frames + " whole frames");
        }
    }
}
