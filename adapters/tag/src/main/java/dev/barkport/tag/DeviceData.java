package dev.barkport.tag;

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
import java.io.IOException;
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
 * @param buffers a row per buffer, if the rest does not tell everything about them
 */
record DeviceData(
        List<List<Sampled>> runs,
        @Nullable Events clock,
        @Nullable Events buffers) {
    static final String ORDER = "order";
    static final String END = "samples";

    private static final int MAX_DATASETS = 20_000;
    private static final Timebase MICROSECONDS = Timebase.of(Clock.PER_SECOND);
    private static final Column START = Column.of(Events.START, ElementType.INT64, Timebase.SAMPLES);

    /** Measures a device's clock, with its share of the datasets that gaps may add to a recording. */
    static Timing timing(Track track, int devices) throws IOException {
        int runs = Math.max(1, track.device().runs().size());
        return Timing.of(track, Math.max(2, MAX_DATASETS / devices / runs));
    }

    /** {@code frames} has all samples of each run. {@code ordered} says that buffers follow each other by time. */
    static DeviceData of(Track track, Timing timing, List<Samples> frames, Names names, boolean ordered) {
        Device device = track.device();
        Names.OfDevice own = names.of(device);
        Attributes attributes = OtherKeys.of(device);
        List<List<Sampled>> runs = new ArrayList<>();
        for (Run run : device.runs()) {
            Samples samples = frames.get(runs.size());
            List<Channel> channels =
                    run.names().stream().map(name -> Channel.of(name, "")).toList();
            List<Sampled> stretches = new ArrayList<>();
            for (Timing.Stretch stretch : timing.stretches()) {
                stretches.add(new Sampled(
                        names.stretch(own.runs().get(runs.size()), stretches.size()),
                        samples.slice(stretch.firstFrame(), stretch.frames()),
                        stretch.timebase(),
                        channels,
                        attributes));
            }
            runs.add(stretches);
        }
        boolean ticking = device.isTimed() && track.frames() > 0;
        return new DeviceData(
                runs,
                ticking ? events(own.clock(), List.of(START), List.of(track.ticks())) : null,
                buffers(track, own.buffers(), ordered));
    }

    private static @Nullable Events buffers(Track track, String name, boolean ordered) {
        Schedule schedule = track.schedule();
        List<Column> columns = new ArrayList<>(List.of(START));
        List<Series> values = new ArrayList<>(List.of(schedule.times()));
        if (!ordered) {
            columns.add(Column.of(ORDER, ElementType.INT64, ""));
            values.add(schedule.order());
        }
        if (track.isUnevenlyFilled()) {
            columns.add(Column.of(END, ElementType.INT64, ""));
            values.add(schedule.ends());
        }
        columns.addAll(extraColumns(track.device()));
        values.addAll(schedule.extras());
        boolean telling = schedule.buffers() > 0 && (columns.size() > 1 || track.isWrittenLater());
        return telling ? events(name, columns, values) : null;
    }

    static List<Column> extraColumns(Device device) {
        List<Field> extras = device.extras();
        return IntStream.range(0, extras.size())
                .mapToObj(i -> Column.of("field" + (i + 1), extras.get(i).type(), ""))
                .toList();
    }

    private static Events events(String name, List<Column> columns, List<Series> values) {
        Table table = new Table(columns, values.get(0).size(), (first, rows) -> {
            List<Cells> cells = new ArrayList<>();
            for (Series series : values) {
                cells.add(series.cells((ElementType) columns.get(cells.size()).type(), first, rows));
            }
            return cells;
        });
        return new Events(name, table, MICROSECONDS, Attributes.NONE);
    }

    /** Stretch by stretch, and then the tables. */
    List<Dataset> datasets() {
        List<Dataset> datasets = new ArrayList<>();
        for (int stretch = 0; !runs.isEmpty() && stretch < runs.get(0).size(); stretch++) {
            for (List<Sampled> run : runs) {
                datasets.add(run.get(stretch));
            }
        }
        Stream.of(clock, buffers).filter(Objects::nonNull).forEach(datasets::add);
        return datasets;
    }

    DeviceData withBuffers(@Nullable Events replacement) {
        return new DeviceData(runs, clock, replacement);
    }
}
