package dev.barkport.tag.write;

import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.read.BufferSchedule;
import dev.barkport.tag.read.DeviceDatasets;
import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Recovers a device's ticks and the schedule of its buffers from the tables {@code _clock} and {@code _buffers}. */
final class ScheduleLoader {
    private final TagDevice device;
    private final long length;
    private final LongSeries ticks;
    private final BufferSchedule schedule;

    /** It fills the empty {@code ticks} and {@code schedule} for a device of {@code length} samples. */
    ScheduleLoader(TagDevice device, long length, LongSeries ticks, BufferSchedule schedule) {
        this.device = device;
        this.length = length;
        this.ticks = ticks;
        this.schedule = schedule;
    }

    /** Tells whether the tables account for just these samples. */
    boolean load(@Nullable Events clock, @Nullable Events buffers) throws IOException {
        if (clock != null && !copy(clock, Map.of(int64(Events.START), ticks))) {
            return false;
        }
        if (buffers != null && !copy(buffers, bufferColumns())) {
            return false;
        }
        if (schedule.ends().size() == 0) {
            assumeFullBuffers();
        }
        if (ticks.size() != expectedTicks() || !endsAreValid()) {
            return false;
        }
        if (buffers == null) {
            timeBuffersByLastSample();
        }
        long count = schedule.ends().size();
        return schedule.buffers() == count && schedule.extras().stream().allMatch(extra -> extra.size() == count);
    }

    private static Column int64(String name) {
        return Column.of(name, ElementType.INT64, "");
    }

    private Map<Column, LongSeries> bufferColumns() {
        Map<Column, LongSeries> columns = new HashMap<>();
        columns.put(int64(Events.START), schedule.times());
        columns.put(int64(DeviceDatasets.ORDER_COLUMN), schedule.order());
        columns.put(int64(DeviceDatasets.END_COLUMN), schedule.ends());
        List<Column> extras = DeviceDatasets.extraColumns(device);
        for (int i = 0; i < extras.size(); i++) {
            columns.put(extras.get(i), schedule.extras().get(i));
        }
        return columns;
    }

    /**
     * Copies each column into its series. It fails if a name or type is unknown, or if the times were edited to be no
     * ticks.
     */
    private static boolean copy(Events events, Map<Column, LongSeries> known) throws IOException {
        Table table = events.table();
        List<LongSeries> targets = table.columns().stream()
                .map(column -> known.get(Column.of(column.name(), column.type(), "")))
                .filter(Objects::nonNull)
                .toList();
        boolean inTicks = events.perSecond(Events.START) == WrappingClock.TICKS_PER_SECOND
                && events.timebase().offsetIn(Timebase.SECONDS) == 0;
        if (!inTicks || targets.size() < table.columns().size()) {
            return false;
        }
        table.forEachBatch((first, batch) -> {
            for (int column = 0; column < batch.size(); column++) {
                ByteBuffer bytes = batch.get(column).bytes();
                int size = batch.get(column).type().size();
                for (int at = 0; at < bytes.limit(); at += size) {
                    targets.get(column).add(RecordField.getBits(bytes, at, size));
                }
            }
        });
        return true;
    }

    private void assumeFullBuffers() throws IOException {
        for (long start = 0; start < length; start += device.samplesPerBuffer()) {
            schedule.ends().add(Math.min(length, start + device.samplesPerBuffer()));
        }
    }

    private long expectedTicks() {
        if (device.sample().isTimed()) {
            return length;
        }
        return device.isTimed() ? schedule.ends().size() : 0;
    }

    /** A device without any time gets the nominal ones, as it does on reading. */
    private void timeBuffersByLastSample() throws IOException {
        LongSeries.Cursor ends = schedule.ends().cursor();
        LongSeries.Cursor times = ticks.cursor();
        for (long i = 0; i < schedule.ends().size(); i++) {
            if (device.sample().isTimed()) {
                schedule.times().add(times.get(ends.get(i) - 1));
            } else if (device.isTimed()) {
                schedule.times().add(times.get(i));
            } else {
                schedule.times().add(Math.round((double) (i + 1) * device.intervalMicros()));
            }
        }
    }

    /** Whether each buffer gets no more samples than it holds, and all together get the device's length. */
    private boolean endsAreValid() throws IOException {
        LongSeries.Cursor ends = schedule.ends().cursor();
        long previous = 0;
        for (long i = 0; i < schedule.ends().size(); i++) {
            if (ends.get(i) < previous || ends.get(i) > previous + device.samplesPerBuffer()) {
                return false;
            }
            previous = ends.get(i);
        }
        return previous == length;
    }
}
