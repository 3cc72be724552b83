package dev.barkport.tag;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The index of one device's buffers, built as they pass, with their times unwrapped. */
final class Track {
    private final Device device;
    private final Layout header;
    private final Layout sample;
    private final List<Field> extras;
    private final int capacity;
    private final boolean hinted;

    /** The tag's clock as the buffers of all devices show it, which tells the wraps that this device slept through. */
    private final Clock shared;

    private final Clock own = new Clock();
    private final Schedule schedule;
    private final Series positions;
    private final Series sampleTimes;

    private long frames;
    private int lastCount;
    private int lastBlank;
    private boolean unevenlyFilled;
    private boolean writtenLater;

    /** A hint knows the length of a {@code hinted} device, so its blank samples count until {@link #trim}. */
    Track(Device device, boolean hinted, Clock shared, Store store) {
        this.device = device;
        this.header = device.header();
        this.sample = device.sample();
        this.extras = device.extras();
        this.capacity = device.capacity();
        this.hinted = hinted;
        this.shared = shared;
        this.schedule = Schedule.empty(device, store);
        this.positions = new Series(store);
        this.sampleTimes = new Series(store);
    }

    /**
     * Takes in the buffer at an index, and returns its time.
     *
     * @param whole how many of its samples are there
     */
    long add(ByteBuffer bytes, int at, int whole, long position, long order) throws IOException {
        int first = at + header.size();
        int count = whole;
        if (hinted) {
            lastBlank = whole - withoutBlanks(bytes, first, whole);
        } else if (sample.isTimed()) {
            count = filled(bytes, at, whole);
        }
        long time = sample.isTimed() ? timeSamples(bytes, at, count) : timeBuffer(bytes, at);
        unevenlyFilled |= count == 0 || (schedule.buffers() > 0 && lastCount < capacity);
        lastCount = count;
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

    private int withoutBlanks(ByteBuffer bytes, int first, int whole) {
        int count = whole;
        while (count > 0 && Blank.is(bytes, first + (count - 1) * sample.size(), sample.size())) {
            count--;
        }
        return count;
    }

    /** Blank samples at a buffer's end are not data, except for one that is due just as the clock reads 0. */
    private int filled(ByteBuffer bytes, int at, int whole) {
        int first = at + header.size();
        int count = withoutBlanks(bytes, first, whole);
        if (count == whole) {
            return count;
        } else if (count == 0 && !own.isStarted()) {
            return header.isTimed() && bytes.getInt(at + header.time()) == 0 ? 1 : 0;
        }
        int last = count > 0 ? rawTime(bytes, first, count - 1) : (int) own.last();
        long step = count > 1 ? (long) (last - rawTime(bytes, first, count - 2)) : own.step();
        int blankStep = rawTime(bytes, first, count) - last;
        return step > 0 && Math.abs(blankStep - step) <= step / 2 ? count + 1 : count;
    }

    private int rawTime(ByteBuffer bytes, int first, int index) {
        return bytes.getInt(first + index * sample.size() + sample.time());
    }

    private long timeSamples(ByteBuffer bytes, int at, int count) throws IOException {
        int first = at + header.size();
        if (count > 0) {
            sampleTimes.add(own.advance(firstTime(bytes, first, count)));
            for (int i = 1; i < count; i++) {
                sampleTimes.add(own.advance(own.unwrap(rawTime(bytes, first, i))));
            }
            // The earlier of the last two samples, in case one time is garbled.
            shared.advance(own.last() - (count > 1 ? Math.max(0, own.step()) : 0));
        }
        long filled = count > 0 ? own.last() : shared.last();
        long written = header.isTimed() ? Clock.nearest(bytes.getInt(at + header.time()), filled) : filled;
        writtenLater |= written != filled;
        return written;
    }

    /** A buffer that does not follow on from the last is placed so that it ends about now. */
    private long firstTime(ByteBuffer bytes, int first, int count) {
        int raw = rawTime(bytes, first, 0);
        long time = own.unwrap(raw);
        if (!shared.isStarted() || (own.isStarted() && time >= own.last() && time - own.last() <= 2 * own.step())) {
            return time;
        }
        Clock trial = new Clock();
        for (int i = 0; i < count; i++) {
            trial.advance(trial.unwrap(rawTime(bytes, first, i)));
        }
        long span = trial.last() - Integer.toUnsignedLong(raw);
        long byOthers = Clock.nearest(raw, shared.last() - span);
        return own.isStarted() ? Math.max(time, byOthers) : byOthers;
    }

    private long timeBuffer(ByteBuffer bytes, int at) {
        if (!header.isTimed()) {
            return Math.round((double) (schedule.buffers() + 1) * device.interval());
        }
        int raw = bytes.getInt(at + header.time());
        long due = own.last() + (schedule.buffers() > 1 ? own.step() : (long) device.interval());
        long time = shared.unwrap(raw);
        boolean plausible = due > own.last() && due > shared.last() - Clock.WRAP / 2;
        // A first buffer that takes most of a wrap to fill cannot have been written long before it was full.
        boolean slowStart = !shared.isStarted() && due - time > Clock.WRAP / 2;
        if (slowStart || (own.isStarted() && plausible && Clock.isClose(raw, due))) {
            time = Clock.nearest(raw, due);
        }
        return shared.advance(own.advance(time));
    }

    /** Leaves out blank samples with which the last buffer was filled up, if that gives this length. */
    void trim(long length) {
        if (length <= frames && length >= frames - lastBlank) {
            frames = length;
        }
    }

    void shift(long amount) {
        if (device.isTimed()) {
            sampleTimes.shift(amount);
            schedule.times().shift(amount);
        }
    }

    Device device() {
        return device;
    }

    long frames() {
        return frames;
    }

    /** Whether it gives no sampled dataset. */
    boolean isBare() {
        return frames == 0 || device.channels().isEmpty();
    }

    Schedule schedule() {
        return schedule;
    }

    /** Where each buffer starts in the file. */
    Series positions() {
        return positions;
    }

    /** The time of each sample if they have one, and else of each buffer. */
    Series ticks() {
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
