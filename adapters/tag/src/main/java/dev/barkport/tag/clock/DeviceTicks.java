package dev.barkport.tag.clock;

import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.series.LongSeries;
import org.jspecify.annotations.Nullable;

/**
 * What a device's timing is measured from.
 *
 * @param ticks the unwrapped time of each sample if samples have one, and else of each buffer
 * @param frames how many samples the device has
 * @param writeTimes when each buffer was written, if that is not always the time of its last sample
 */
public record DeviceTicks(
        TagDevice device,
        LongSeries ticks,
        long frames,
        @Nullable LongSeries writeTimes) {
    /** How many samples one tick stands for. */
    int framesPerTick() {
        return device.sample().isTimed() ? 1 : device.samplesPerBuffer();
    }

    /** Whether the device gives a sampled dataset. One that recorded nothing, or only times, does not. */
    public boolean isSampled() {
        return frames > 0 && !device.channels().isEmpty();
    }
}
