package dev.barkport.tag.clock;

import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A device's samples as stretches at a constant rate, measured from its ticks.
 *
 * @param measured false if the ticks do not tell the rate, so that it is the header's or a guess
 * @param complete false if there were too many gaps to make a stretch of each
 */
public record DeviceTiming(List<Stretch> stretches, boolean measured, boolean complete) {
    /** A clock that jumps all the time must not make more datasets than other formats and their tools can bear. */
    private static final int MAX_DATASETS = 20_000;

    /** How many ticks at either end of a stretch fix its rate. Their median is little disturbed by jitter. */
    private static final int END_TICKS = 256;

    /** How many buffers fix the start of a stretch: enough to outvote a stall of the card, and too few to drift. */
    private static final int START_TICKS = 32;

    /** A stretch of fewer ticks gets the rate of all stretches together, which jitter disturbs less. */
    private static final int OWN_RATE_TICKS = 4096;

    /**
     * Frames with no gap among them.
     *
     * @param firstTick the index of the tick that times its first sample or buffer
     * @param micros the time of its first frame
     */
    public record Stretch(long firstTick, long firstFrame, long frames, double hertz, double micros) {
        public Timebase timebase() {
            return Timebase.of(hertz)
                    .withOffset(Value.Numeric.of(micros / WrappingClock.TICKS_PER_SECOND), Timebase.SECONDS);
        }

        /** The time of a frame, counted from the stretch's first. */
        double microsAt(long frame) {
            return micros + (double) frame * WrappingClock.TICKS_PER_SECOND / hertz;
        }
    }

    /** How far ticks fall behind the usual interval over a number of steps. */
    private record Lag(double micros, long steps) {
        double perStep() {
            return steps == 0 ? 0 : micros / (double) steps;
        }
    }

    /** Measures one of a recording's {@code devices} devices, which share the datasets that gaps may make equally. */
    public static DeviceTiming measure(DeviceTicks source, int devices) throws IOException {
        if (source.frames() == 0) {
            return new DeviceTiming(List.of(), true, true);
        }
        TickInterval interval = TickInterval.estimate(source);
        if (!(interval.micros() > 0) || !source.device().isTimed()) {
            return new DeviceTiming(List.of(assume(source)), false, true);
        }
        int runs = Math.max(1, source.device().runs().size());
        int maxStretches = Math.max(2, MAX_DATASETS / devices / runs);
        GapFinder finder = new GapFinder(source.ticks(), interval);
        List<Long> gaps = finder.find(0, maxStretches);
        boolean complete = gaps.size() < maxStretches;
        if (!complete) {
            // Settle for the gaps of at least half a buffer, and failing that for none.
            double bufferMicros = interval.micros() * source.device().samplesPerBuffer() / source.framesPerTick();
            gaps = finder.find(bufferMicros / 2, maxStretches);
        }
        return new DeviceTiming(fit(source, interval, gaps.size() < maxStretches ? gaps : List.of()), true, complete);
    }

    /** One stretch for a device whose ticks do not tell its rate. */
    private static Stretch assume(DeviceTicks source) throws IOException {
        double firstTick = (double) source.ticks().cursor().get(0);
        double period = assumedPeriod(source, firstTick);
        double start = source.device().isTimed() ? firstTick - (source.framesPerTick() - 1) * period : period;
        return new Stretch(0, 0, source.frames(), WrappingClock.TICKS_PER_SECOND / period, start);
    }

    /** The microseconds between samples: by the header, else as if the device started with the clock, else a second. */
    private static double assumedPeriod(DeviceTicks source, double firstTick) {
        TagDevice device = source.device();
        if (device.intervalMicros() > 0) {
            return device.intervalMicros() / device.samplesPerBuffer();
        }
        return firstTick > 0 ? firstTick / source.framesPerTick() : WrappingClock.TICKS_PER_SECOND;
    }

    /** A stretch before, between and after the gaps, each at the usual interval corrected by how its ticks lag. */
    private static List<Stretch> fit(DeviceTicks source, TickInterval interval, List<Long> gaps) throws IOException {
        List<Long> bounds = new ArrayList<>(gaps);
        bounds.add(0, 0L);
        bounds.add(source.ticks().size());
        LongSeries.Cursor ticks = source.ticks().cursor();
        List<Lag> lags = new ArrayList<>();
        Lag total = new Lag(0, 0);
        for (int i = 1; i < bounds.size(); i++) {
            Lag lag = lag(ticks, bounds.get(i - 1), bounds.get(i), interval.micros());
            lags.add(lag);
            total = new Lag(total.micros() + lag.micros(), total.steps() + lag.steps());
        }
        List<Stretch> stretches = new ArrayList<>();
        for (int i = 0; i < lags.size(); i++) {
            long from = bounds.get(i);
            long to = bounds.get(i + 1);
            double step = interval.micros() + (to - from < OWN_RATE_TICKS ? total : lags.get(i)).perStep();
            stretches.add(stretch(source, ticks, from, to, step > 0 ? step : interval.micros()));
        }
        return stretches;
    }

    private static Stretch stretch(DeviceTicks source, LongSeries.Cursor ticks, long from, long to, double step)
            throws IOException {
        int perTick = source.framesPerTick();
        // A sample's own time is exact, while a buffer's includes the wait for the card.
        int averaged = source.device().sample().isTimed() ? 1 : (int) Math.min(START_TICKS, Math.max(1, to - from - 1));
        double first = smoothedTick(ticks, from, averaged, step) - (perTick - 1) * step / perTick;
        long frames = Math.min(source.frames(), to * perTick) - from * perTick;
        return new Stretch(from, from * perTick, frames, WrappingClock.TICKS_PER_SECOND * perTick / step, first);
    }

    private static Lag lag(LongSeries.Cursor ticks, long from, long to, double step) throws IOException {
        // Each end takes at most a third of a short stretch, so that the two lie apart.
        int width = (int) Math.min(END_TICKS, (to - from + 2) / 3);
        long steps = to - width - from;
        return new Lag(
                smoothedTick(ticks, to - width, width, step)
                        - smoothedTick(ticks, from, width, step)
                        - (double) steps * step,
                steps);
    }

    /** The time of the tick {@code from} without its jitter: the median of what it and the next ones give for it. */
    private static double smoothedTick(LongSeries.Cursor ticks, long from, int count, double step) throws IOException {
        double[] times = new double[count];
        for (int i = 0; i < count; i++) {
            times[i] = (double) ticks.get(from + i) - i * step;
        }
        Arrays.sort(times);
        return times[count / 2];
    }
}
