package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
import dev.barkport.internal.Datasets;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;

/**
 * Keeps what lies from {@code start} up to, and not including, {@code stop} seconds after each entry's timestamp.
 * Timestamps and event times stay as they are and sampled data gets an offset, so everything stays aligned.
 */
public record TimeWindow(double start, double stop) {
    public Recording apply(Recording recording) throws IOException {
        Recording cut = Datasets.change(recording, (path, dataset) -> List.of(cut(path, dataset)));
        if (Datasets.all(cut).stream()
                .allMatch(dataset ->
                        dataset instanceof Untimed || dataset.content().length() == 0)) {
            throw new BarkportException(
                    "empty-selection",
                    "",
                    "no sample or event lies between " + start + " s and " + stop + " s",
                    "times count from each entry's timestamp; 'barkport info' shows the durations");
        }
        return cut;
    }

    private Dataset cut(String path, Dataset dataset) throws IOException {
        if (dataset instanceof Sampled sampled) {
            return cut(path, sampled);
        }
        return dataset instanceof Events events ? cut(path, events) : dataset;
    }

    private Sampled cut(String path, Sampled sampled) throws BarkportException {
        Timebase timebase = sampled.timebase();
        double length = (double) sampled.samples().length();
        long first = (long) Math.min(length, Math.max(0, Math.ceil(bound(start, timebase, Timebase.SAMPLES, path))));
        long end = (long) Math.min(
                length, Math.max((double) first, Math.ceil(bound(stop, timebase, Timebase.SAMPLES, path))));
        Sampled cut = sampled.withSamples(sampled.samples().slice(first, end - first));
        if (first == 0) {
            return cut;
        }
        Value.Numeric offset = Value.Numeric.of(timebase.offsetIn(Timebase.SAMPLES) + (double) first);
        return cut.withTimebase(timebase.withOffset(offset, Timebase.SAMPLES));
    }

    private Events cut(String path, Events events) throws IOException {
        int column = events.table().indexOf(Events.START);
        boolean single = events.table().columns().get(column).type() == ElementType.FLOAT32;
        double lower = bound(start, events.timebase(), events.timeUnits(), path);
        double upper = bound(stop, events.timebase(), events.timeUnits(), path);
        // An event stored as the float32 nearest to 0.7 is meant to be at 0.7.
        double from = single ? (float) lower : lower;
        double to = single ? (float) upper : upper;
        return events.withTable(FilteredRows.of(events.table(), column, time -> time >= from && time < to));
    }

    /** A time since the entry's start on a dataset's own axis. Decimal arithmetic keeps 0.07 s at 100 Hz at frame 7. */
    private static double bound(double seconds, Timebase timebase, String units, String path) throws BarkportException {
        double perSecond = timebase.perSecond(units);
        double offset = timebase.offsetIn(units);
        if (!(perSecond > 0) || Double.isInfinite(perSecond) || !Double.isFinite(offset)) {
            throw new BarkportException(
                    "unknown-timebase",
                    path,
                    "its times cannot be told in seconds, so no window applies",
                    "give it a rate with --set '" + path + "@sampling_rate=HZ', or leave it out with --dataset");
        }
        return Double.isInfinite(seconds)
                ? seconds
                : BigDecimal.valueOf(seconds)
                        .multiply(BigDecimal.valueOf(perSecond))
                        .subtract(BigDecimal.valueOf(offset))
                        .doubleValue();
    }
}
