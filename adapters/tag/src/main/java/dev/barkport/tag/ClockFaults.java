package dev.barkport.tag;

import dev.barkport.format.Context;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Tells the user what is wrong with a device's clock, in one notice for each kind of fault. */
final class ClockFaults {
    private static final int LISTED_GAPS = 3;
    private static final double RATE_TOLERANCE = 0.02;

    /** Ticks that stray by more than this share of a stretch's duration have no constant rate. */
    private static final double UNSTEADY = 0.02;

    /** So many ticks in a row that are more than a step off show that the samples are, and not just their stamps. */
    private static final int DRIFTING_TICKS = 32;

    private final Track track;
    private final Timing timing;
    private final String place;
    private final Context context;

    private ClockFaults(Track track, Timing timing, String place, Context context) {
        this.track = track;
        this.timing = timing;
        this.place = place;
        this.context = context;
    }

    static void report(Track track, Timing timing, String place, Context context) throws IOException {
        ClockFaults faults = new ClockFaults(track, timing, place, context);
        if (!faults.backwards(track.ticks(), track.device().sample().isTimed() ? "sample" : "buffer")
                && track.isWrittenLater()) {
            faults.backwards(track.schedule().times(), "buffer");
        }
        if (track.isBare()) {
            return;
        }
        faults.rate();
        if (!track.device().isTimed()) {
            context.warn(
                    "assumed-start",
                    place,
                    "its buffers hold no time, so it is taken to start with the clock and to miss no buffer;"
                            + " if one of their values is a time, write it as T");
        }
        if (timing.measured()) {
            faults.gaps();
            faults.drift();
        }
    }

    private boolean backwards(Series times, String what) throws IOException {
        if (!times.falls()) {
            return false;
        }
        Series.Cursor cursor = times.cursor();
        long count = 0;
        long first = 0;
        for (long i = 1; i < times.size(); i++) {
            if (cursor.get(i) < cursor.get(i - 1) && count++ == 0) {
                first = i;
            }
        }
        context.warn(
                "clock-backwards",
                place,
                "time runs backwards at " + what + " " + first + ", from "
                        + Clock.seconds((double) cursor.get(first - 1))
                        + " to " + Clock.seconds((double) cursor.get(first))
                        + (count > 1 ? ", and " + (count - 1) + " more times" : ""));
        return true;
    }

    private void rate() {
        Device device = track.device();
        double hertz = timing.stretches().get(0).hertz();
        double nominal = Clock.PER_SECOND * device.capacity() / device.interval();
        if (!timing.measured()
                && (device.interval() == 0 || (device.isTimed() && track.ticks().size() > 1))) {
            context.warn(
                    "assumed-rate",
                    place,
                    "its clock does not tell its rate, so " + hertz(hertz)
                            + " is assumed; the header's 'time' sets it");
        } else if (device.interval() > 0 && Math.abs(hertz / nominal - 1) > RATE_TOLERANCE) {
            context.warn(
                    "clock-rate",
                    place,
                    "its clock gives a rate of " + hertz(hertz) + ", which is used, but the header's 'time' gives "
                            + hertz(nominal));
        }
    }

    private void gaps() {
        List<String> listed = new ArrayList<>();
        int count = 0;
        double total = 0;
        for (int i = 1; i < timing.stretches().size(); i++) {
            Timing.Stretch before = timing.stretches().get(i - 1);
            double due = before.microsAt(before.frames());
            double missing = timing.stretches().get(i).micros() - due;
            if (missing > 0 && count++ < LISTED_GAPS) {
                listed.add("a gap of " + Clock.seconds(missing) + " ("
                        + Math.round(missing * before.hertz() / Clock.PER_SECOND) + " samples) at " + Clock.seconds(due)
                        + ", after sample " + (before.firstFrame() + before.frames() - 1));
            }
            total += Math.max(0, missing);
        }
        if (count > 0) {
            context.warn(
                    "clock-gap",
                    place,
                    String.join("; ", listed)
                            + (count > LISTED_GAPS ? "; " + count + " gaps of " + Clock.seconds(total) + " in all" : "")
                            + "; the data goes on in a new dataset with its own offset");
        }
    }

    private void drift() throws IOException {
        Series.Cursor ticks = track.ticks().cursor();
        int perTick = Timing.framesPerTick(track);
        double worst = 0;
        boolean unsteady = false;
        boolean drifting = false;
        for (Timing.Stretch stretch : timing.stretches()) {
            double step = Clock.PER_SECOND * perTick / stretch.hertz();
            Deviation deviation = deviation(ticks, stretch, perTick, step);
            double stray = deviation.largest();
            drifting |= deviation.lasting();
            worst = stray > step ? Math.max(worst, stray) : worst;
            unsteady |= stray > Math.max(4 * step, UNSTEADY * (stretch.microsAt(stretch.frames()) - stretch.micros()));
        }
        String strays = "its ticks lie up to " + Clock.seconds(worst) + " from where a constant rate puts them";
        String remedy = "; its clock dataset has the exact times";
        if (!timing.complete()) {
            context.warn(
                    "clock-unsteady", place, "it has too many gaps for a dataset after each, so " + strays + remedy);
        } else if (unsteady) {
            context.warn("clock-unsteady", place, strays + remedy);
        } else if (drifting) {
            context.warn("clock-drift", place, strays + remedy);
        } else if (worst > 0) {
            context.note("clock-drift", place, strays + remedy);
        }
    }

    /**
     * How far a stretch's ticks lie from its constant rate.
     *
     * @param largest in microseconds
     * @param lasting whether they stay more than a step off for {@link #DRIFTING_TICKS}
     */
    private record Deviation(double largest, boolean lasting) {}

    private static Deviation deviation(Series.Cursor ticks, Timing.Stretch stretch, int perTick, double step)
            throws IOException {
        double first = stretch.microsAt(perTick - 1);
        double largest = 0;
        long offInARow = 0;
        boolean lasting = false;
        for (long i = 0; i < stretch.frames() / perTick; i++) {
            double distance = Math.abs((double) ticks.get(stretch.firstTick() + i) - first - (double) i * step);
            if (distance > largest) {
                largest = distance;
            }
            offInARow = distance > step ? offInARow + 1 : 0;
            lasting |= offInARow >= DRIFTING_TICKS;
        }
        return new Deviation(largest, lasting);
    }

    private static String hertz(double rate) {
        return Double.isFinite(rate)
                ? new BigDecimal(rate, new MathContext(7)).stripTrailingZeros().toPlainString() + " Hz"
                : "no rate";
    }
}
