package dev.barkport.wav.write;

import dev.barkport.common.Casts;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.encoding.WidenedTypes;
import dev.barkport.wav.metadata.FileChunks;
import dev.barkport.wav.metadata.WavOrigin;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.Riff;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides whether and how a sampled dataset is stored in a file. */
public final class FilePlanner {
    /** Cue points, playlists, loops, peaks and checksums, which are wrong once the samples are cut. */
    private static final Set<String> POSITIONAL = Set.of(Riff.CUE, "plst", "smpl", "PEAK", "levl", "MD5 ");

    /** A recorder's crystal may be off by this share (100 ppm), so rounding a rate by less puts nothing in doubt. */
    private static final double CLOCK_TOLERANCE = 1e-4;

    private FilePlanner() {}

    /** Why no WAV file can hold a dataset. */
    static Optional<String> obstacle(Sampled dataset) {
        Samples samples = dataset.samples();
        Optional<ElementType> type = storedType(dataset);
        if (type.isEmpty()) {
            return Optional.of("WAV has no type that holds every " + samples.type());
        }
        int maxChannels = FormatChunk.MAX_FRAME_BYTES / type.get().size();
        return samples.valuesPerFrame() >= 1 && samples.valuesPerFrame() <= maxChannels
                ? Optional.empty()
                : Optional.of(
                        "WAV holds 1 to " + maxChannels + " channels of this type, not " + samples.valuesPerFrame());
    }

    /** The file for a dataset that has no obstacle, as yet without a hint. */
    public static PlannedFile plan(Sampled dataset, String place, Context context) {
        Samples samples = dataset.samples();
        ElementType type = storedType(dataset).orElseThrow();
        int channels = samples.valuesPerFrame();
        // The header holds a whole rate, and the bytes per second must fit 32 bits.
        long maxRate = Riff.MAX_SIZE / channels / type.size();
        long rate = Math.max(1, Math.min(Math.round(dataset.timebase().hertz()), maxRate));
        reportRate(dataset.timebase(), rate, place, context);
        if (type != samples.type()) {
            context.note("type-widened", place, samples.type() + " is stored as " + type + ", with the same values");
        }
        WavOrigin origin = WavOrigin.of(dataset);
        FormatChunk format = origin.format()
                .filter(known -> known.type() == type)
                .map(known -> known.withChannelsAndRate(channels, rate))
                .orElseGet(() -> FormatChunk.standard(type, channels, rate));
        FileChunks chunks = origin.chunksFor(dataset.attributes(), format);
        return new PlannedFile(
                Casts.view(samples, type, place).reshape(format.frameShape()),
                format,
                origin.fitsLength(samples.length()) ? chunks : withoutPositions(chunks, place, context),
                origin);
    }

    private static void reportRate(Timebase timebase, long rate, String place, Context context) {
        double error = Math.abs((double) rate / timebase.hertz() - 1);
        String message = "other programs will see " + rate + " Hz; the rate " + timebase.rate() + " is kept in a hint";
        if (error > CLOCK_TOLERANCE) {
            context.warn("rate-rounded", place, message);
        } else if ((double) rate != timebase.hertz()) {
            context.note("rate-rounded", place, message);
        }
    }

    /** 64-bit PCM, which few programs read, is written only for samples that came from it. */
    private static Optional<ElementType> storedType(Sampled dataset) {
        ElementType type = dataset.samples().type();
        return Optional.ofNullable(WidenedTypes.storedType(type))
                .or(() -> WavOrigin.of(dataset).format().map(FormatChunk::type).filter(type::equals));
    }

    private static FileChunks withoutPositions(FileChunks chunks, String place, Context context) {
        List<Chunk> kept = new ArrayList<>();
        for (Chunk chunk : chunks.list()) {
            // A list of type adtl holds the labels of the cue points.
            if (POSITIONAL.contains(chunk.id()) || chunk.isList("adtl")) {
                context.warn(
                        "chunk-dropped",
                        place,
                        "the chunk '" + chunk.id() + "' is kept in the hint only, since the length has changed");
            } else {
                // The fact chunk is generated anew, for the new length.
                kept.add(chunk.id().equals(Riff.FACT) ? Chunk.FACT : chunk);
            }
        }
        return chunks.withChunks(kept);
    }
}
