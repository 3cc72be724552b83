package dev.barkport.openephys.continuous;

import dev.barkport.format.Context;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A stream's sample numbers, as runs that count up by one.
 *
 * @param runs at least one; the first begins at row 0, and the last has no end
 * @param isExact whether the runs give every stored number
 */
record SampleNumbers(List<Run> runs, boolean isExact) {
    /** Each run becomes a dataset, and more would swamp any target. */
    private static final int MAX_RUNS = 10_000;

    /** A longer jump, of over a year at 30 kHz, is damage and no gap. */
    private static final long MAX_GAP = 1L << 40;

    record Run(long row, long number) {
        /** How many numbers are skipped between this run and a later one; negative if they go back. */
        long gapTo(Run later) {
            return (later.number - later.row) - (number - row);
        }

        boolean canPrecede(Run later) {
            return gapTo(later) >= 0 && gapTo(later) <= MAX_GAP;
        }
    }

    static SampleNumbers from(long first) {
        return new SampleNumbers(List.of(new Run(0, first)), true);
    }

    long first() {
        return runs.get(0).number();
    }

    /** Reads numbers of which there is at least one. */
    static SampleNumbers scan(Samples numbers, String place, Context context) throws IOException {
        List<Run> runs = findRuns(numbers, context);
        String kept = ", and all numbers are kept in a dataset beside the samples";
        if (runs.size() > MAX_RUNS) {
            context.loss(
                    "too-many-gaps",
                    place,
                    "the sample numbers jump " + MAX_RUNS + " times or more; the samples are taken as evenly spaced"
                            + kept);
            return new SampleNumbers(List.of(runs.get(0)), false);
        }
        for (int i = 1; i < runs.size(); i++) {
            if (!runs.get(i - 1).canPrecede(runs.get(i))) {
                context.warn(
                        "unordered-numbers",
                        place,
                        "the sample numbers fall out of order at frame " + runs.get(i).row
                                + "; a stretch that contradicts a longer one is taken to adjoin its neighbour, so that events in it may be out of place"
                                + kept);
                return new SampleNumbers(inOrder(runs, numbers.length()), false);
            }
        }
        return new SampleNumbers(runs, true);
    }

    /** Stops once there are too many. A caller that only describes trusts two ends that agree. */
    private static List<Run> findRuns(Samples numbers, Context context) throws IOException {
        long count = numbers.length();
        Run run = new Run(0, numbers.readLongs(0, 1)[0]);
        List<Run> runs = new ArrayList<>(List.of(run));
        if (context.describing() && numbers.readLongs(count - 1, 1)[0] == run.number + count - 1) {
            return runs;
        }
        for (long start = 0; start < count && runs.size() <= MAX_RUNS; start += numbers.blockFrames()) {
            context.checkCancelled();
            long[] block = numbers.readLongs(start, (int) Math.min(numbers.blockFrames(), count - start));
            for (int i = 0; i < block.length; i++) {
                if (block[i] - run.number != start + i - run.row) {
                    run = new Run(start + i, block[i]);
                    runs.add(run);
                }
            }
        }
        return runs;
    }

    /** Believes the longest runs first, and leaves out each that does not fit between them. So true gaps stay. */
    private static List<Run> inOrder(List<Run> runs, long count) {
        Comparator<Integer> byLength =
                Comparator.comparingLong(i -> (i + 1 < runs.size() ? runs.get(i + 1).row : count) - runs.get(i).row);
        TreeSet<Integer> believed = new TreeSet<>();
        for (int i : IntStream.range(0, runs.size())
                .boxed()
                .sorted(byLength.reversed())
                .toList()) {
            Integer before = believed.lower(i);
            Integer after = believed.higher(i);
            if ((before == null || runs.get(before).canPrecede(runs.get(i)))
                    && (after == null || runs.get(i).canPrecede(runs.get(after)))) {
                believed.add(i);
            }
        }
        Run first = runs.get(believed.first());
        List<Run> ordered = new ArrayList<>(List.of(new Run(0, first.number - first.row)));
        for (int i : believed) {
            if (ordered.get(ordered.size() - 1).gapTo(runs.get(i)) != 0) {
                ordered.add(runs.get(i));
            }
        }
        return ordered;
    }

    /** Cuts a dataset with a row for each number into a part for each run, each with the offset that is due to it. */
    List<Sampled> cut(Sampled whole) {
        List<Sampled> parts = new ArrayList<>();
        long length = whole.samples().length();
        for (int i = 0; i < runs.size() && (i == 0 || runs.get(i).row < length); i++) {
            Run run = runs.get(i);
            long end = i + 1 < runs.size() ? Math.min(length, runs.get(i + 1).row) : length;
            parts.add(new Sampled(
                    i == 0 ? whole.name() : whole.name() + "_part" + (i + 1),
                    whole.samples().slice(run.row, end - run.row),
                    ContinuousStream.delayed(whole.timebase(), run.number - first()),
                    whole.channels(),
                    whole.attributes().with(ContinuousStream.FIRST_NUMBER, Value.of(run.number))));
        }
        return parts;
    }
}
