package dev.barkport.wav.recorder;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a recorder says of its sampling rate, beside the header. Bat detectors slow their recordings down by stating a
 * lower rate there. The true rate is then GUANO's {@code Samplerate}, or the header's times the factor {@code TE} (GUANO
 * specification, "Defined Fields"). Field recorders give it as iXML's {@code DIGITIZER_SAMPLE_RATE}.
 */
public final class StatedRate {
    /** No detector samples faster. A factor that would lead beyond this has been applied to the header already. */
    private static final long MAX_DETECTOR_HERTZ = 1_000_000;

    /** Recorders round GUANO's {@code Length}, some to whole seconds. */
    private static final double ROUNDING_SECONDS = 1;

    private static final double MILLISECONDS_PER_SECOND = 1000;

    private final Attributes chunks;
    private final long headerRate;
    private final List<String> factors;
    private final BigDecimal factor;
    private final BigDecimal trueRate;

    public StatedRate(Attributes chunks, long headerRate) {
        this.chunks = chunks;
        this.headerRate = headerRate;
        factors = Stream.concat(RecorderFields.guanoFields(chunks, "TE"), RecorderFields.wamdTimeExpansions(chunks))
                .toList();
        factor = firstOtherThan(BigDecimal.ONE, factors.stream()).orElse(BigDecimal.ONE);
        BigDecimal header = BigDecimal.valueOf(headerRate);
        BigDecimal expanded = header.multiply(factor);
        Stream<String> rates = Stream.concat(
                RecorderFields.guanoFields(chunks, "Samplerate"),
                RecorderFields.ixmlTexts(chunks).map(xml -> RecorderFields.ixmlElement(xml, "DIGITIZER_SAMPLE_RATE")));
        trueRate =
                firstOtherThan(header, rates).orElse(expanded.doubleValue() <= MAX_DETECTOR_HERTZ ? expanded : header);
    }

    /** Recorders write 0 for what they do not know. */
    private static Optional<BigDecimal> firstOtherThan(BigDecimal usual, Stream<String> fields) {
        return fields.flatMap(field -> RecorderFields.number(field).stream())
                .filter(number -> number.signum() > 0 && number.compareTo(usual) != 0)
                .findFirst();
    }

    /** Warns if the true rate may not be the header's; {@code --set} calls the dataset {@code datasetPath}. */
    public void checkRate(String datasetPath, String place, Context context) {
        if (context.userSets(datasetPath + "@sampling_rate")) {
            return;
        }
        String flag = "--set '" + datasetPath.replace("'", "'\\''") + "@sampling_rate=";
        String opening = "the header says " + headerRate + " Hz, but the recorder ";
        if (trueRate.doubleValue() != headerRate) {
            String cause = factor.compareTo(BigDecimal.ONE) == 0
                    ? "so it was slowed down or resampled"
                    : "with a time expansion of " + plain(factor);
            context.warn(
                    "time-expansion",
                    place,
                    opening + "says that it sampled at " + plain(trueRate) + " Hz, " + cause
                            + "; unless the sound was resampled, apply that rate with " + flag + plain(trueRate) + "'");
            return;
        }
        factors.stream()
                .filter(text -> RecorderFields.number(text).isEmpty())
                .findFirst()
                .ifPresent(text -> context.warn(
                        "time-expansion",
                        place,
                        opening + "gives a time expansion of " + StatedTime.quoted(text)
                                + ", which cannot be read; give the true rate with " + flag + "HERTZ'"));
    }

    /** Warns if GUANO's {@code Length} is not that of these frames, at either rate. */
    public void checkLength(long frames, String place, Context context) {
        RecorderFields.guanoFields(chunks, "Length")
                .flatMap(field -> RecorderFields.number(field).stream())
                .filter(length -> length.signum() > 0 && !fits(length.doubleValue(), frames))
                .findFirst()
                .ifPresent(length -> context.warn(
                        "conflicting-length",
                        place,
                        "the GUANO chunk gives the length as '" + length.toPlainString() + "' seconds, but there are "
                                + frames + " frames at " + headerRate + " Hz; if the file was cut or joined, its"
                                + " start may be wrong too"));
    }

    private boolean fits(double length, long frames) {
        double played = (double) frames / headerRate;
        // The header may have the true rate while the length is that of the slowed sound.
        return Stream.of(played, frames / trueRate.doubleValue(), played * factor.doubleValue())
                .anyMatch(seconds -> Math.abs(length - seconds) <= ROUNDING_SECONDS
                        // The Echo Meter Touch writes whole milliseconds.
                        || Math.abs(length - seconds * MILLISECONDS_PER_SECOND) <= 1);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
