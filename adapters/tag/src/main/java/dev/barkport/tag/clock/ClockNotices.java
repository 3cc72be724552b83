package dev.barkport.tag.clock;

import dev.barkport.format.Context;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Tells the user what is wrong with a device's clock, in one notice for each kind of fault. */
public final class ClockNotices {
    /** More gaps than this are only counted, to keep the message short. */
    private static final int LISTED_GAPS = 3;

    /** Sensors' own oscillators are off by about a percent. More than this suggests the wrong header. */
    private static final double RATE_TOLERANCE = 0.02;

    /** Ticks that stray by more than this share of a stretch's duration have no constant rate. */
    private static final double UNSTEADY_SHARE = 0.02;

    /** In a short stretch jitter alone exceeds that share, so they must also stray by this many steps. */
    private static final int UNSTEADY_STEPS = 4;

    /** So many ticks in a row that are more than a step off show that the samples are, and not just their stamps. */
    private static final int DRIFTING_TICKS = 32;

    private final DeviceTicks source;
    private final DeviceTiming timing;
    private final String place;
    private final Context context;

    private ClockNotices(DeviceTicks source, DeviceTiming timing, String place, Context context) {
        this.source = source;
        this.timing = timing;
        this.place = place;
        this.context = context;
    }

    public static void report(DeviceTicks source, DeviceTiming timing, String place, Context context)
            throws IOException {
        ClockNotices notices = new ClockNotices(source, timing, place, context);
        boolean backwards =
                notices.reportBackwards(source.ticks(), source.device().sample().isTimed() ? "sample" : "buffer");
        LongSeries writeTimes = source.writeTimes();
        if (!backwards && writeTimes != null) {
            notices.reportBackwards(writeTimes, "buffer");
        }
        if (!source.isSampled()) {
            return;
        }
        notices.reportRate();
        if (!source.device().isTimed()) {
            context.warn(
                    "assumed-start",
                    place,
                    "its buffers hold no time, so it is taken to start with the clock and to miss no buffer;"
                            + " if one of their values is a time, write it as T");
        }
        if (timing.measured()) {
            notices.reportGaps();
            notices.reportDrift();
        }
    }

    /** Tells whether it had anything to report. {@code what} is the word for the thing that each time belongs to. */
    private boolean reportBackwards(LongSeries times, String what) throws IOException {
        if (!times.decreases()) {
            return false;
        }
        LongSeries.Cursor cursor = times.cursor();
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
                        + WrappingClock.seconds((double) cursor.get(first - 1))
                        + " to " + WrappingClock.seconds((double) cursor.get(first))
                        + (count > 1 ? ", and " + (count - 1) + " more times" : ""));
        return true;
    }

    private void reportRate() {
        TagDevice device = source.device();
        double hertz = timing.stretches().get(0).hertz();
        double nominal = WrappingClock.TICKS_PER_SECOND * device.samplesPerBuffer() / device.intervalMicros();
        // The header's rate is no assumption, unless ticks that should confirm it fail to.
        boolean shouldTell = device.isTimed() && source.ticks().size() > 1;
        if (!timing.measured() && (device.intervalMicros() == 0 || shouldTell)) {
            context.warn(
                    "assumed-rate",
                    place,
                    "its clock does not tell its rate, so " + hertz(hertz)
                            + " is assumed; the header's 'time' sets it");
        } else if (device.intervalMicros() > 0 && Math.abs(hertz / nominal - 1) > RATE_TOLERANCE) {
            context.warn(
                    "clock-rate",
                    place,
                    "its clock gives a rate of " + hertz(hertz) + ", which is used, but the header's 'time' gives "
                            + hertz(nominal));
        }
    }

    private void reportGaps() {
        List<String> listed = new ArrayList<>();
        int count = 0;
        double total = 0;
        for (int i = 1; i < timing.stretches().size(); i++) {
            DeviceTiming.Stretch before = timing.stretches().get(i - 1);
            double due = before.microsAt(before.frames());
            double missing = timing.stretches().get(i).micros() - due;
            if (missing > 0 && count++ < LISTED_GAPS) {
                listed.add("a gap of " + WrappingClock.seconds(missing) + " ("
                        + Math.round(missing * before.hertz() / WrappingClock.TICKS_PER_SECOND) + " samples) at "
                        + WrappingClock.seconds(due)
                        + ", after sample " + (before.firstFrame() + before.frames() - 1));
            }
            total += Math.max(0, missing);
        }
        if (count > 0) {
            context.warn(
                    "clock-gap",
                    place,
                    String.join("; ", listed)
                            + (count > LISTED_GAPS
                                    ? "; " + count + " gaps of " + WrappingClock.seconds(total) + " in all"
                                    : "")
                            + "; the data goes on in a new dataset with its own offset");
        }
    }

    private void reportDrift() throws IOException {
        LongSeries.Cursor ticks = source.ticks().cursor();
        int perTick = source.framesPerTick();
        double worst = 0;
        boolean unsteady = false;
        boolean drifting = false;
        for (DeviceTiming.Stretch stretch : timing.stretches()) {
            double step = WrappingClock.TICKS_PER_SECOND * perTick / stretch.hertz();
            Deviation deviation = deviation(ticks, stretch, perTick, step);
            double stray = deviation.largest();
            drifting |= deviation.lasting();
            if (stray > step) {
                worst = Math.max(worst, stray);
            }
            unsteady |= stray
                    > Math.max(
                            UNSTEADY_STEPS * step,
                            UNSTEADY_SHARE * (stretch.microsAt(stretch.frames()) - stretch.micros()));
        }
        String strays = "its ticks lie up to " + WrappingClock.seconds(worst) + " from where a constant rate puts them";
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

    private static Deviation deviation(LongSeries.Cursor ticks, DeviceTiming.Stretch stretch, int perTick, double step)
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
