package dev.barkport.phy.spike;

import dev.barkport.model.Entry;
import dev.barkport.model.Timebase;
import java.util.List;

/**
 * Where the frames that a sorter counted lie in time. It counts from 0 and straight on, through gaps and entries.
 *
 * @param datasetName what was sorted, or empty if that is not one known dataset
 * @param stretches at least one, in order
 * @param length all frames, or {@link Long#MAX_VALUE} if unknown
 */
public record SortedFrames(String datasetName, List<SortedEntry> entries, List<Stretch> stretches, long length) {
    /** An entry, and the timebase of the first frame that was sorted in it. */
    public record SortedEntry(Entry entry, Timebase timebase) {}

    /** Frames without a gap, from the sorter's {@code firstFrame} on, which is the sample {@code start} of an entry's timebase. */
    record Stretch(long firstFrame, int entry, long start) {}

    /** The stretch with a frame. A frame beyond either end belongs to the nearest. */
    Stretch stretchAt(long frame) {
        int low = 0;
        for (int high = stretches.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (stretches.get(middle).firstFrame <= frame) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return stretches.get(low);
    }
}
