package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.view.TimestampViews;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Sampled;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where an entry lies in a concatenation, in seconds.
 *
 * @param start where its first frame lies on the joined axis
 * @param stop where its last frame ends
 * @param shift what to add to its own times
 * @param firstFrame where it begins in the dataset of the highest rate; 0 without samples
 */
record EntryPlacement(Entry entry, double start, double stop, double shift, long firstFrame) {
    /** Timestamps are commonly stored to the microsecond, so the distance of two can be off by this much. */
    private static final double TIMESTAMP_ERROR = 2e-6;

    /** End to end by the named sampled dataset, which all entries have. Gaps and overlaps in time are named. */
    static List<EntryPlacement> bySamples(List<Entry> entries, String dataset, Context context)
            throws BarkportException {
        SampleSpan joined = SampleSpan.of(entries.get(0), entries.get(0).sampled(dataset));
        List<EntryPlacement> placements = new ArrayList<>();
        long frames = 0;
        for (Entry entry : entries) {
            SampleSpan own = SampleSpan.of(entry, entry.sampled(dataset));
            double start = joined.secondsAt((double) frames);
            double shift = (joined.offset() + (double) frames - own.offset()) / joined.hertz();
            EntryPlacement placement =
                    new EntryPlacement(entry, start, joined.secondsAt((double) (frames + own.length())), shift, frames);
            if (!placements.isEmpty()) {
                placement.nameGapAfter(placements.get(placements.size() - 1), 1 / joined.hertz(), context);
            }
            placements.add(placement);
            frames += own.length();
        }
        return placements;
    }

    /**
     * By their start times, if every time series then goes on without a gap, as in the pieces of one entry. This is for a dataset of
     * the highest rate that begins late or ends early, and so cannot tell how long each entry is.
     */
    static Optional<List<EntryPlacement>> ifSeamless(List<Entry> entries, Sampled fastest) throws BarkportException {
        double hertz = fastest.timebase().hertz();
        // Cuts fall on frames, which restores what the timestamps round away.
        double[] shifts = entries.stream()
                .mapToDouble(entry -> Math.rint(secondsBetween(entries.get(0), entry) * hertz) / hertz)
                .toArray();
        Map<String, Double> stops = new HashMap<>();
        List<EntryPlacement> placements = new ArrayList<>();
        long frames = 0;
        for (int i = 0; i < shifts.length; i++) {
            Entry entry = entries.get(i);
            for (Dataset dataset : entry.datasets()) {
                if (dataset instanceof Sampled sampled && sampled.samples().length() > 0) {
                    SampleSpan own = SampleSpan.of(entry, sampled);
                    Double previousStop = stops.put(sampled.name(), own.stop() + shifts[i]);
                    if (previousStop != null && Math.abs(own.start() + shifts[i] - previousStop) * own.hertz() > 0.5) {
                        return Optional.empty();
                    }
                }
            }
            double stop = i + 1 < shifts.length
                    ? shifts[i + 1]
                    : stops.values().stream().reduce(shifts[i], Math::max);
            if (stop <= shifts[i]) {
                return Optional.empty();
            }
            placements.add(new EntryPlacement(entry, shifts[i], stop, shifts[i], frames));
            frames += entry.sampled(fastest.name()).samples().length();
        }
        return Optional.of(placements);
    }

    /** Entries without samples have no length, so they keep their distance in time. */
    static List<EntryPlacement> byTimestamps(List<Entry> entries, Context context) throws BarkportException {
        String remedy = "keep a sampled dataset with them, which tells how long each is";
        List<EntryPlacement> placements = new ArrayList<>();
        for (Entry entry : entries) {
            if (entries.size() > 1 && entry.timestamp().instant().equals(Instant.EPOCH)) {
                throw new BarkportException(
                        "unlike-entries",
                        entry.name(),
                        "the entries have neither samples nor start times, so nothing tells where one ends",
                        remedy);
            }
            double start = secondsBetween(entries.get(0), entry);
            placements.add(new EntryPlacement(entry, start, Double.NaN, start, 0));
        }
        if (entries.size() > 1) {
            context.warn(
                    "gap-kept",
                    "",
                    "the entries have no samples, so they are placed by their start times and not end to end; "
                            + remedy);
        }
        return placements;
    }

    private void nameGapAfter(EntryPlacement previous, double period, Context context) {
        if (entry.timestamp().instant().equals(Instant.EPOCH)
                || TimestampViews.isUndated(entry.timestamp())
                        != TimestampViews.isUndated(previous.entry.timestamp())) {
            return;
        }
        double gap = secondsBetween(previous.entry, entry) - (shift - previous.shift);
        if (Math.abs(gap) > period / 2 + TIMESTAMP_ERROR) {
            context.warn(
                    "gap-closed",
                    entry.name(),
                    "it starts " + seconds(Math.abs(gap)) + (gap > 0 ? " after '" : " before '") + previous.entry.name()
                            + "' ends, and now follows it directly");
        }
    }

    private static double secondsBetween(Entry first, Entry second) {
        Duration distance =
                Duration.between(first.timestamp().instant(), second.timestamp().instant());
        return (double) distance.getSeconds() + distance.getNano() / 1e9;
    }

    /** A duration for a message, to the microsecond. */
    static String seconds(double seconds) {
        return BigDecimal.valueOf(seconds)
                        .setScale(6, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString() + " s";
    }
}
