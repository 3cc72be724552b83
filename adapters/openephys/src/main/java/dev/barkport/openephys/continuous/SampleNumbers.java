package dev.barkport.openephys.continuous;

import dev.barkport.format.Context;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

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

    record Run(long row, long number) {}

    static SampleNumbers from(long first) {
        return new SampleNumbers(List.of(new Run(0, first)), true);
    }

    long first() {
        return runs.get(0).number();
    }

    /** Reads numbers of which there is at least one. */
    static SampleNumbers scan(Samples numbers, String place, Context context) throws IOException {
        long count = numbers.length();
        Run run = new Run(0, numbers.readLongs(0, 1)[0]);
        if (context.describing() && numbers.readLongs(count - 1, 1)[0] == run.number + count - 1) {
            return from(run.number);
        }
        List<Run> runs = new ArrayList<>(List.of(run));
        long runRow = 0;
        long rowZeroNumber = run.number;
        long longestLength = 0;
        long longestRowZeroNumber = rowZeroNumber;
        long firstDisorder = -1;
        for (long start = 0; start < count; start += numbers.blockFrames()) {
            context.checkCancelled();
            long[] block = numbers.readLongs(start, (int) Math.min(numbers.blockFrames(), count - start));
            for (int i = 0; i < block.length; i++) {
                long row = start + i;
                long jump = block[i] - (rowZeroNumber + row);
                if (jump != 0) {
                    runRow = row;
                    rowZeroNumber += jump;
                    if (firstDisorder < 0 && (jump < 0 || jump > MAX_GAP)) {
                        firstDisorder = row;
                    }
                    if (runs.size() <= MAX_RUNS) {
                        runs.add(new Run(row, block[i]));
                    }
                } else if (row - runRow > longestLength) {
                    longestLength = row - runRow;
                    longestRowZeroNumber = rowZeroNumber;
                }
            }
        }
        String outcome =
                "; the samples are taken as evenly spaced, events are placed by the longest stretch without a jump,"
                        + " and all numbers are kept in a dataset beside the samples";
        if (firstDisorder >= 0) {
            context.warn(
                    "unordered-numbers",
                    place,
                    "the sample numbers fall out of order at frame " + firstDisorder + outcome);
        } else if (runs.size() > MAX_RUNS) {
            context.loss("too-many-gaps", place, "the sample numbers jump " + MAX_RUNS + " times or more" + outcome);
        } else {
            return new SampleNumbers(runs, true);
        }
        return new SampleNumbers(from(longestRowZeroNumber).runs, false);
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
