package dev.barkport.tag.read;

import dev.barkport.tag.buffer.BlankBytes;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.clock.DeviceTicks;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.series.LongSeries;
import dev.barkport.tag.series.SeriesStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Where one device's buffers lie, how many samples they hold and when those were taken. It is built buffer by buffer.
 */
public final class DeviceIndex {
    private final TagDevice device;
    private final RecordLayout header;
    private final RecordLayout sample;
    private final List<RecordField> extras;
    private final int samplesPerBuffer;
    /** Whether a hint states the length. Blank samples then count as data, until {@link #trim} removes the filler. */
    private final boolean lengthHinted;

    /**
     * The tag's clock as the buffers of all devices show it, which tells the wraps that pass between this device's
     * ticks.
     */
    private final WrappingClock sharedClock;

    private final WrappingClock ownClock = new WrappingClock();
    private final BufferSchedule schedule;
    private final LongSeries positions;
    private final LongSeries sampleTimes;

    private long frames;
    private int samplesInLastBuffer;
    private int blanksInLastBuffer;
    private boolean unevenlyFilled;
    private boolean writtenLater;

    DeviceIndex(TagDevice device, boolean lengthHinted, WrappingClock sharedClock, SeriesStore store) {
        this.device = device;
        this.header = device.header();
        this.sample = device.sample();
        this.extras = device.extraFields();
        this.samplesPerBuffer = device.samplesPerBuffer();
        this.lengthHinted = lengthHinted;
        this.sharedClock = sharedClock;
        this.schedule = BufferSchedule.empty(device, store);
        this.positions = new LongSeries(store);
        this.sampleTimes = new LongSeries(store);
    }

    /**
     * Takes in the buffer at an index, and returns its time.
     *
     * @param whole how many of its samples are there
     */
    long add(ByteBuffer bytes, int at, int whole, long position, long order) throws IOException {
        int first = at + header.size();
        int count = whole;
        if (lengthHinted) {
            blanksInLastBuffer = whole - countBeforeBlanks(bytes, first, whole);
        } else if (sample.isTimed()) {
            count = countTimedSamples(bytes, at, whole);
        }
        long time = sample.isTimed() ? unwrapSamples(bytes, at, count) : unwrapBuffer(bytes, at);
        unevenlyFilled |= count == 0 || (schedule.buffers() > 0 && samplesInLastBuffer < samplesPerBuffer);
        samplesInLastBuffer = count;
        frames += count;
        positions.add(position);
        schedule.ends().add(frames);
        schedule.times().add(time);
        schedule.order().add(order);
        for (int i = 0; i < extras.size(); i++) {
            schedule.extras().get(i).add(extras.get(i).get(bytes, at));
        }
        return time;
    }

    private int countBeforeBlanks(ByteBuffer bytes, int first, int whole) {
        int count = whole;
        while (count > 0 && BlankBytes.isBlank(bytes, first + (count - 1) * sample.size(), sample.size())) {
            count--;
        }
        return count;
    }

    /**
     * How many of a buffer's timed samples are data. Blank ones at its end are not, except one due just as the clock
     * reads 0.
     */
    private int countTimedSamples(ByteBuffer bytes, int at, int whole) {
        int first = at + header.size();
        int count = countBeforeBlanks(bytes, first, whole);
        if (count == whole) {
            return count;
        } else if (count == 0 && !ownClock.isStarted()) {
            return header.isTimed() && bytes.getInt(at + header.timeOffset()) == 0 ? 1 : 0;
        }
        int last = count > 0 ? rawTime(bytes, first, count - 1) : (int) ownClock.last();
        long step = count > 1 ? (long) (last - rawTime(bytes, first, count - 2)) : ownClock.step();
        int blankStep = rawTime(bytes, first, count) - last;
        boolean due = step > 0 && Math.abs(blankStep - step) <= step / 2;
        return due ? count + 1 : count;
    }

    private int rawTime(ByteBuffer bytes, int first, int index) {
        return bytes.getInt(first + index * sample.size() + sample.timeOffset());
    }

    /** Unwraps the time of each sample, and returns the time of the buffer. */
    private long unwrapSamples(ByteBuffer bytes, int at, int count) throws IOException {
        int first = at + header.size();
        if (count > 0) {
            sampleTimes.add(ownClock.advance(firstTime(bytes, first, count)));
            for (int i = 1; i < count; i++) {
                sampleTimes.add(ownClock.advance(ownClock.unwrap(rawTime(bytes, first, i))));
            }
            // The earlier of the last two samples, in case one time is garbled.
            sharedClock.advance(ownClock.last() - (count > 1 ? Math.max(0, ownClock.step()) : 0));
        }
        long lastSample = count > 0 ? ownClock.last() : sharedClock.last();
        long written = header.isTimed()
                ? WrappingClock.nearest(bytes.getInt(at + header.timeOffset()), lastSample)
                : lastSample;
        writtenLater |= written != lastSample;
        return written;
    }

    /** The unwrapped time of a buffer's first sample. */
    private long firstTime(ByteBuffer bytes, int first, int count) {
        int raw = rawTime(bytes, first, 0);
        long time = ownClock.unwrap(raw);
        boolean followsOn =
                ownClock.isStarted() && time >= ownClock.last() && time - ownClock.last() <= 2 * ownClock.step();
        if (followsOn || !sharedClock.isStarted()) {
            return time;
        }
        // Wraps may have passed since this device's last sample. The buffer must end near the shared clock's time.
        WrappingClock trial = new WrappingClock();
        for (int i = 0; i < count; i++) {
            trial.advance(trial.unwrap(rawTime(bytes, first, i)));
        }
        long span = trial.last() - Integer.toUnsignedLong(raw);
        long byOthers = WrappingClock.nearest(raw, sharedClock.last() - span);
        return ownClock.isStarted() ? Math.max(time, byOthers) : byOthers;
    }

    /** The unwrapped time of a buffer whose samples have none. Without any time, it is the nominal one. */
    private long unwrapBuffer(ByteBuffer bytes, int at) {
        if (!header.isTimed()) {
            return Math.round((double) (schedule.buffers() + 1) * device.intervalMicros());
        }
        int raw = bytes.getInt(at + header.timeOffset());
        long due = ownClock.last() + (schedule.buffers() > 1 ? ownClock.step() : (long) device.intervalMicros());
        long time = sharedClock.unwrap(raw);
        // A buffer may take longer than a wrap to fill. Then the time at which it is due tells the wraps.
        boolean plausible = due > ownClock.last() && due > sharedClock.last() - WrappingClock.WRAP / 2;
        // A first buffer that takes most of a wrap to fill cannot have been written long before it was full.
        boolean slowStart = !sharedClock.isStarted() && due - time > WrappingClock.WRAP / 2;
        if (slowStart || (ownClock.isStarted() && plausible && WrappingClock.isClose(raw, due))) {
            time = WrappingClock.nearest(raw, due);
        }
        return sharedClock.advance(ownClock.advance(time));
    }

    /** Leaves out blank samples with which the last buffer was filled up, if that gives this length. */
    void trim(long length) {
        if (length <= frames && length >= frames - blanksInLastBuffer) {
            frames = length;
        }
    }

    /** Adds whole wraps to every time, once all buffers are in. */
    void shift(long amount) {
        if (device.isTimed()) {
            sampleTimes.shift(amount);
            schedule.times().shift(amount);
        }
    }

    public TagDevice device() {
        return device;
    }

    public long frames() {
        return frames;
    }

    public DeviceTicks deviceTicks() {
        return new DeviceTicks(device, ticks(), frames, writtenLater ? schedule.times() : null);
    }

    public BufferSchedule schedule() {
        return schedule;
    }

    /** Where each buffer starts in the file. */
    LongSeries positions() {
        return positions;
    }

    /** The time of each sample if they have one, and else of each buffer. */
    public LongSeries ticks() {
        return sample.isTimed() ? sampleTimes : schedule.times();
    }

    /** Whether a buffer is empty, or one before the last is not full. */
    boolean isUnevenlyFilled() {
        return unevenlyFilled;
    }

    /** Whether a buffer's time is not that of its last sample. */
    boolean isWrittenLater() {
        return writtenLater;
    }
}
