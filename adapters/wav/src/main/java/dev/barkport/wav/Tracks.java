package dev.barkport.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.common.Casts;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides whether and how a sampled dataset is stored in a file. */
final class Tracks {
    /** Chunks that count frames or sum them up, and so are wrong for a part of them. */
    private static final Set<String> POSITIONAL = Set.of("cue ", "plst", "smpl", "PEAK", "levl", "MD5 ");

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
        if ((double) rate != dataset.timebase().hertz()) {
            context.note(
                    "rate-rounded",
                    place,
                    "other programs will see " + rate + " Hz; the rate "
                            + dataset.timebase().rate() + " is kept in a hint");
        }
        if (type != samples.type()) {
            context.note("type-widened", place, samples.type() + " is stored as " + type + ", with the same values");
        }
        Origin origin = originOf(dataset);
        Encoding encoding = origin.encoding()
                .filter(known -> known.type() == type)
                .map(known -> known.with(channels, rate))
                .orElseGet(() -> Encoding.standard(type, channels, rate));
        List<Origin.Part> parts = origin.parts(encoding);
        return new Track(
                Casts.view(samples, type, place).reshape(encoding.frameShape()),
                encoding,
                origin.describes(samples.length()) ? parts : withoutPositions(parts, place, context),
                origin);
    }

    static Origin originOf(Sampled dataset) {
        return new Origin(dataset.attributes().origin(WavFormat.ID));
    }

    /** 64-bit PCM, which few programs read, is written only for samples that came from it. */
    private static Optional<ElementType> storedType(Sampled dataset) {
        ElementType type = dataset.samples().type();
        return Optional.ofNullable(Widening.stored(type))
                .or(() -> originOf(dataset).encoding().map(Encoding::type).filter(type::equals));
    }

    private static List<Origin.Part> withoutPositions(List<Origin.Part> parts, String place, Context context) {
        List<Origin.Part> kept = new ArrayList<>();
        for (Origin.Part part : parts) {
            if (POSITIONAL.contains(part.id()) || isCueLabels(part)) {
                context.warn(
                        "chunk-dropped",
                        place,
                        "the chunk '" + part.id() + "' is left out, since the length has changed");
            } else {
                kept.add(part.id().equals(Riff.FACT) ? new Origin.Part(Riff.FACT, null) : part);
            }
        }
        return kept;
    }

    private static boolean isCueLabels(Origin.Part part) {
        ByteBuffer content = part.content();
        return part.id().equals("LIST")
                && content != null
                && content.slice(0, Math.min(4, content.limit())).equals(US_ASCII.encode("adtl"));
    }
}
