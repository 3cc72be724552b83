package dev.barkport.tag;

import java.util.List;

/**
 * What is known of each of a device's buffers, apart from its samples.
 *
 * @param ends the number of the device's samples up to the buffer's end
 * @param times when it was written, in unwrapped microseconds
 * @param order rises with its place among the buffers of all devices
 * @param extras the values of {@link Device#extras}
 */
record Schedule(Series ends, Series times, Series order, List<Series> extras) {
    static Schedule empty(Device device, Store store) {
        return new Schedule(
                new Series(store),
                new Series(store),
                new Series(store),
                device.extras().stream().map(field -> new Series(store)).toList());
    }

    long buffers() {
        return times.size();
    }

    /** The same buffers, to be merged with those of other devices by their times. */
    Schedule inOrderOfTime() {
        return new Schedule(ends, times, times, extras);
    }
}
