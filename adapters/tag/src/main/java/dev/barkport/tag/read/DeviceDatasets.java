package dev.barkport.tag.read;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.tag.buffer.ChannelRun;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.clock.DeviceTiming;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.CustomKeys;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.series.LongSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The datasets of one device.
 *
 * @param runs for each run of channels, a dataset per stretch
 * @param clock its ticks, if it has a time
 * @param buffers a row per buffer, if the other datasets are not enough to rebuild the buffers
 */
public record DeviceDatasets(
        List<List<Sampled>> runs,
        @Nullable Events clock,
        @Nullable Events buffers) {
    // The columns of the table of buffers, besides start and the extra fields.
    public static final String ORDER_COLUMN = "order";
    public static final String END_COLUMN = "samples";

    private static final Timebase MICROSECONDS = Timebase.of(WrappingClock.TICKS_PER_SECOND);
    private static final Column START = Column.of(Events.START, ElementType.INT64, Timebase.SAMPLES);

    /**
     * {@code frames} has all samples of each run. {@code inOrderOfTime} says that buffers follow each other by time.
     */
    public static DeviceDatasets of(
            DeviceIndex index,
            DeviceTiming timing,
            List<Samples> frames,
            TagDatasetNames names,
            boolean inOrderOfTime) {
        TagDevice device = index.device();
        TagDatasetNames.OfDevice own = names.of(device);
        Attributes attributes = CustomKeys.of(device);
        List<List<Sampled>> runs = new ArrayList<>();
        for (ChannelRun run : device.runs()) {
            Samples samples = frames.get(runs.size());
            List<Channel> channels =
                    run.names().stream().map(name -> Channel.of(name, "")).toList();
            List<Sampled> stretches = new ArrayList<>();
            for (DeviceTiming.Stretch stretch : timing.stretches()) {
                stretches.add(new Sampled(
                        names.stretch(own.runs().get(runs.size()), stretches.size()),
                        samples.slice(stretch.firstFrame(), stretch.frames()),
                        stretch.timebase(),
                        channels,
                        attributes));
            }
            runs.add(stretches);
        }
        boolean hasTicks = device.isTimed() && index.frames() > 0;
        return new DeviceDatasets(
                runs,
                hasTicks ? events(own.clock(), List.of(START), List.of(index.ticks())) : null,
                buffers(index, own.buffers(), inOrderOfTime));
    }

    private static @Nullable Events buffers(DeviceIndex index, String name, boolean inOrderOfTime) {
        BufferSchedule schedule = index.schedule();
        List<Column> columns = new ArrayList<>(List.of(START));
        List<LongSeries> values = new ArrayList<>(List.of(schedule.times()));
        if (!inOrderOfTime) {
            columns.add(Column.of(ORDER_COLUMN, ElementType.INT64, ""));
            values.add(schedule.order());
        }
        if (index.isUnevenlyFilled()) {
            columns.add(Column.of(END_COLUMN, ElementType.INT64, ""));
            values.add(schedule.ends());
        }
        columns.addAll(extraColumns(index.device()));
        values.addAll(schedule.extras());
        boolean needed = schedule.buffers() > 0 && (columns.size() > 1 || index.isWrittenLater());
        return needed ? events(name, columns, values) : null;
    }

    public static List<Column> extraColumns(TagDevice device) {
        List<RecordField> extras = device.extraFields();
        return IntStream.range(0, extras.size())
                .mapToObj(i -> Column.of("field" + (i + 1), extras.get(i).type(), ""))
                .toList();
    }

    private static Events events(String name, List<Column> columns, List<LongSeries> values) {
        Table table = new Table(columns, values.get(0).size(), (first, rows) -> {
            List<Cells> cells = new ArrayList<>();
            for (LongSeries series : values) {
                cells.add(series.cells((ElementType) columns.get(cells.size()).type(), first, rows));
            }
            return cells;
        });
        return new Events(name, table, MICROSECONDS, Attributes.NONE);
    }

    /** Stretch by stretch, and then the tables. */
    public List<Dataset> all() {
        List<Dataset> datasets = new ArrayList<>();
        for (int stretch = 0; !runs.isEmpty() && stretch < runs.get(0).size(); stretch++) {
            for (List<Sampled> run : runs) {
                datasets.add(run.get(stretch));
            }
        }
        Stream.of(clock, buffers).filter(Objects::nonNull).forEach(datasets::add);
        return datasets;
    }

    public DeviceDatasets withBuffers(@Nullable Events replacement) {
        return new DeviceDatasets(runs, clock, replacement);
    }
}
