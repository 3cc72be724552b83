package dev.barkport.tag;

import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A device's samples as stretches at a constant rate, measured from its ticks.
 *
 * @param measured false if the ticks do not tell the rate, so that it is the header's or a guess
 * @param complete false if there were too many breaks to make a stretch of each
 */
record Timing(List<Stretch> stretches, boolean measured, boolean complete) {
    /** How many ticks at either end of a stretch fix its rate. */
    private static final int END_TICKS = 256;

    /** A stretch of fewer ticks gets the rate of all stretches together, which jitter disturbs less. */
    private static final int OWN_RATE_TICKS = 4096;

    /**
     * Frames with no break among them.
     *
     * @param firstTick the index of the tick that times its first sample or buffer
     * @param micros the time of its first frame
     */
    record Stretch(long firstTick, long firstFrame, long frames, double hertz, double micros) {
        Timebase timebase() {
            return Timebase.of(hertz).withOffset(Value.Numeric.of(micros / Clock.PER_SECOND), Timebase.SECONDS);
        }

        /** The time of a frame, counted from the stretch's first. */
        double microsAt(long frame) {
            return micros + (double) frame * Clock.PER_SECOND / hertz;
        }
    }

    /** How far ticks fall behind the usual pace over a number of steps. */
    private record Lag(double micros, long steps) {
        double perStep() {
            return steps == 0 ? 0 : micros / (double) steps;
        }
    }

    static Timing of(Track track, int maxStretches) throws IOException {
        if (track.frames() == 0) {
            return new Timing(List.of(), true, true);
        }
        Pace pace = Pace.of(track.ticks(), framesPerTick(track) > 1);
        if (!(pace.step() > 0) || !track.device().isTimed()) {
            return new Timing(List.of(assume(track)), false, true);
        }
        Breaks finder = new Breaks(track.ticks(), pace);
        List<Long> breaks = finder.find(0, maxStretches);
        boolean complete = breaks.size() < maxStretches;
        if (!complete) {
            breaks = finder.find(pace.step() * track.device().capacity() / framesPerTick(track) / 2, maxStretches);
        }
        return new Timing(fit(track, pace, breaks.size() < maxStretches ? breaks : List.of()), true, complete);
    }

    static int framesPerTick(Track track) {
        return track.device().sample().isTimed() ? 1 : track.device().capacity();
    }

    /** The header's rate, or else the rate that a device would have if it started with the clock. */
    private static Stretch assume(Track track) throws IOException {
        Device device = track.device();
        double tick = (double) track.ticks().cursor().get(0);
        double step = device.interval() > 0
                ? device.interval() / device.capacity()
                : tick > 0 ? tick / framesPerTick(track) : Clock.PER_SECOND;
        double first = device.isTimed() ? tick - (framesPerTick(track) - 1) * step : step;
        return new Stretch(0, 0, track.frames(), Clock.PER_SECOND / step, first);
    }

    private static List<Stretch> fit(Track track, Pace pace, List<Long> breaks) throws IOException {
        List<Long> bounds = new ArrayList<>(breaks);
        bounds.add(0, 0L);
        bounds.add(track.ticks().size());
        Series.Cursor ticks = track.ticks().cursor();
        List<Lag> lags = new ArrayList<>();
        Lag total = new Lag(0, 0);
        for (int i = 1; i < bounds.size(); i++) {
            Lag lag = lag(ticks, bounds.get(i - 1), bounds.get(i), pace.step());
            lags.add(lag);
            total = new Lag(total.micros() + lag.micros(), total.steps() + lag.steps());
        }
        List<Stretch> stretches = new ArrayList<>();
        for (int i = 0; i < lags.size(); i++) {
            long from = bounds.get(i);
            long to = bounds.get(i + 1);
            double step = pace.step() + (to - from < OWN_RATE_TICKS ? total : lags.get(i)).perStep();
            stretches.add(stretch(track, ticks, from, to, step > 0 ? step : pace.step()));
        }
        return stretches;
    }

    private static Stretch stretch(Track track, Series.Cursor ticks, long from, long to, double step)
            throws IOException {
        int perTick = framesPerTick(track);
        // A sample's own time is exact, while a buffer's includes the wait for the card.
        int averaged =
                track.device().sample().isTimed() ? 1 : (int) Math.min(END_TICKS / 8, Math.max(1, to - from - 1));
        double first = level(ticks, from, averaged, step) - (perTick - 1) * step / perTick;
        long frames = Math.min(track.frames(), to * perTick) - from * perTick;
        return new Stretch(from, from * perTick, frames, Clock.PER_SECOND * perTick / step, first);
    }

    private static Lag lag(Series.Cursor ticks, long from, long to, double step) throws IOException {
        int width = (int) Math.min(END_TICKS, (to - from + 2) / 3);
        long steps = to - width - from;
        return new Lag(
                level(ticks, to - width, width, step) - level(ticks, from, width, step) - (double) steps * step, steps);
    }

    /** The time of a tick as it and those after it suggest. */
    private static double level(Series.Cursor ticks, long from, int count, double step) throws IOException {
        double[] times = new double[count];
        for (int i = 0; i < count; i++) {
            times[i] = (double) ticks.get(from + i) - i * step;
        }
        Arrays.sort(times);
        return times[count / 2];
    }
}
