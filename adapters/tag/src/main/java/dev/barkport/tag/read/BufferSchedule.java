package dev.barkport.tag.read;

import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.series.LongSeries;
import dev.barkport.tag.series.SeriesStore;
import java.util.List;

/**
 * What is known of each of a device's buffers, apart from its samples.
 *
 * @param ends the number of the device's samples up to the buffer's end
 * @param times when it was written, in unwrapped microseconds
 * @param order rises with its place among the buffers of all devices
 * @param extras the values of {@link TagDevice#extraFields}
 */
public record BufferSchedule(LongSeries ends, LongSeries times, LongSeries order, List<LongSeries> extras) {
    public static BufferSchedule empty(TagDevice device, SeriesStore store) {
        return new BufferSchedule(
                new LongSeries(store),
                new LongSeries(store),
                new LongSeries(store),
                device.extraFields().stream()
                        .map(field -> new LongSeries(store))
                        .toList());
    }

    public long buffers() {
        return times.size();
    }

    /** The same buffers with their times as their order, to be merged with those of other devices. */
    public BufferSchedule inOrderOfTime() {
        return new BufferSchedule(ends, times, times, extras);
    }
}
