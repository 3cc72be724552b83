package dev.barkport.wav;

import dev.barkport.common.Casts;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides whether and how a sampled dataset is stored in a file. */
final class Tracks {
    /** Chunks that count frames or sum them up, and so are wrong for a part of them. */
    private static final Set<String> POSITIONAL = Set.of("cue ", "plst", "smpl", "PEAK", "levl", "MD5 ");

    /** A recorder's crystal may be off by this share (100 ppm), so rounding a rate by less puts nothing in doubt. */
    private static final double CLOCK_TOLERANCE = 1e-4;

    private Tracks() {}

    /** Why no WAV file can hold a dataset. */
    static Optional<String> obstacle(Sampled dataset) {
        Samples samples = dataset.samples();
        Optional<ElementType> type = storedType(dataset);
        if (type.isEmpty()) {
            return Optional.of("WAV has no type that holds every " + samples.type());
        }
        int most = Encoding.MAX_FRAME_BYTES / type.get().size();
        return samples.valuesPerFrame() >= 1 && samples.valuesPerFrame() <= most
                ? Optional.empty()
                : Optional.of("WAV holds 1 to " + most + " channels of this type, not " + samples.valuesPerFrame());
    }

    /** The file for a dataset that has no obstacle, as yet without a hint. */
    static Track plan(Sampled dataset, String place, Context context) {
        Samples samples = dataset.samples();
        ElementType type = storedType(dataset).orElseThrow();
        int channels = samples.valuesPerFrame();
        long rate =
                Math.max(1, Math.min(Math.round(dataset.timebase().hertz()), Riff.MAX_SIZE / channels / type.size()));
        reportRate(dataset.timebase(), rate, place, context);
        if (type != samples.type()) {
            context.note("type-widened", place, samples.type() + " is stored as " + type + ", with the same values");
        }
        Origin origin = Origin.of(dataset);
        Encoding encoding = origin.encoding()
                .filter(known -> known.type() == type)
                .map(known -> known.with(channels, rate))
                .orElseGet(() -> Encoding.standard(type, channels, rate));
        Surround surround = origin.surround(dataset.attributes(), encoding);
        return new Track(
                Casts.view(samples, type, place).reshape(encoding.frameShape()),
                encoding,
                origin.describes(samples.length()) ? surround : withoutPositions(surround, place, context),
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
        return Optional.ofNullable(Widening.stored(type))
                .or(() -> Origin.of(dataset).encoding().map(Encoding::type).filter(type::equals));
    }

    private static Surround withoutPositions(Surround surround, String place, Context context) {
        List<Part> kept = new ArrayList<>();
        for (Part part : surround.parts()) {
            if (POSITIONAL.contains(part.id()) || part.isList("adtl")) {
                context.warn(
                        "chunk-dropped",
                        place,
                        "the chunk '" + part.id() + "' is kept in the hint only, since the length has changed");
            } else {
                kept.add(part.id().equals(Riff.FACT) ? Part.FACT : part);
            }
        }
        return surround.withParts(kept);
    }
}
