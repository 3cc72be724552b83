package dev.barkport.openephys.event;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.openephys.continuous.ContinuousStream;
import dev.barkport.openephys.continuous.StreamChannels;
import dev.barkport.openephys.continuous.TimeFiles;
import dev.barkport.openephys.session.Structure;
import dev.barkport.openephys.session.SyncMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;

/**
 * Reads the events and spikes of one recording.
 *
 * @param origin the entry's time 0 on the GUI's synchronized clock, or NaN
 */
public record EventReader(List<ContinuousStream> streams, SyncMessages sync, double origin, Context context) {
    /** ARF's code for spike times. */
    private static final int SPIKE_TIMES = 1001;

    public Events read(EventFolder folder) throws IOException {
        String place = folder.path().toString();
        TimeFiles times = TimeFiles.read(folder.timeFiles(), context);
        Samples numbers = times.numbers();
        Samples seconds = times.seconds();
        EventClock clock = EventClock.of(folder, streams, sync);
        Attributes attributes = Structure.attributes(folder.described().others());
        Timebase timebase;
        List<Table> parts = new ArrayList<>();
        if (numbers != null) {
            if (numbers.length() > 0) {
                long last = numbers.readLongs(numbers.length() - 1, 1)[0];
                clock = clock.checkedAgainst(numbers.readLongs(0, 1)[0], last, streams, sync);
                if (!clock.doubt().isEmpty()) {
                    context.warn("assumed-clock", place, clock.doubt());
                }
            }
            parts.add(startsFromNumbers(numbers, clock.firstNumber()));
            timebase = clock.timebase();
            attributes = attributes.with(ContinuousStream.FIRST_NUMBER, Value.of(clock.firstNumber()));
        } else if (seconds != null
                && (seconds.length() == 0 || seconds.readDoubles(0, 1)[0] >= 0)
                && !Double.isNaN(origin)) {
            context.warn(
                    "missing-numbers",
                    place,
                    "there are no sample numbers, so events are placed by their synchronized times");
            parts.add(secondsSince(origin, Events.START, seconds));
            timebase = Timebase.NONE;
        } else {
            throw new BarkportException(
                    "missing-numbers", "", "these events have no times", "copy their sample numbers from the rig");
        }
        parts.addAll(columns(folder, clock));
        if (seconds != null) {
            parts.add(secondsSince(0, "synchronized_time", seconds));
        }
        if (folder.holdsSpikes()) {
            attributes = attributes.with("datatype", Value.of(SPIKE_TIMES));
        }
        return new Events(folder.datasetName(), sideBySide(parts, place), timebase, attributes);
    }

    private static Table startsFromNumbers(Samples numbers, long firstNumber) {
        Column start = Column.of(Events.START, ElementType.INT64, Timebase.SAMPLES);
        return new Table(List.of(start), numbers.length(), (first, rows) -> {
            long[] values = numbers.readLongs(first, rows);
            Arrays.setAll(values, row -> values[row] - firstNumber);
            return List.of(Cells.of(values));
        });
    }

    private static Table secondsSince(double zero, String name, Samples seconds) {
        return new Table(
                List.of(Column.of(name, ElementType.FLOAT64, Timebase.SECONDS)), seconds.length(), (first, rows) -> {
                    double[] values = seconds.readDoubles(first, rows);
                    Arrays.setAll(values, row -> values[row] - zero);
                    return List.of(Cells.of(values));
                });
    }

    /** A table for each file besides the times. The fields of a plugin's metadata keep their names where those are free. */
    private List<Table> columns(EventFolder folder, EventClock clock) throws IOException {
        Set<String> taken = new HashSet<>(Set.of(Events.START, Events.STOP, "synchronized_time"));
        List<Table> tables = new ArrayList<>();
        for (Map.Entry<String, String> known : EventFolder.COLUMNS) {
            Path file = folder.file(known.getKey());
            if (Files.isRegularFile(file)) {
                Table table = TimeFiles.open(file, context).table();
                List<Column> columns = new ArrayList<>();
                for (Column column : table.columns()) {
                    String name = column.name().isEmpty() ? known.getValue() : column.name();
                    while (!taken.add(name)) {
                        name += "_";
                    }
                    columns.add(
                            name.equals(EventFolder.WAVEFORM)
                                    ? waveform(column, folder, clock)
                                    : column.withName(name));
                }
                tables.add(table.withColumns(columns));
            }
        }
        if (Collections.disjoint(taken, Set.of("state", "text", "data", EventFolder.WAVEFORM))) {
            context.warn(
                    "missing-column",
                    folder.path().toString(),
                    "the file with the events' states, texts, data or waveforms is missing");
        }
        return tables;
    }

    private static Column waveform(Column stored, EventFolder folder, EventClock clock) {
        Column column = stored.withName(EventFolder.WAVEFORM);
        return folder.waveformScale(
                        clock.stream() == null ? null : clock.stream().described())
                .filter(scale -> scale > 0 && Double.isFinite(scale))
                .map(scale -> column.withUnits(StreamChannels.MICROVOLTS).withScale(scale))
                .orElse(column);
    }

    /** The rows that all parts have. Files end at different rows if the recording was cut off. */
    private Table sideBySide(List<Table> parts, String place) {
        LongSummaryStatistics lengths = parts.stream().mapToLong(Table::length).summaryStatistics();
        if (lengths.getMin() < lengths.getMax()) {
            context.loss(
                    "cut-events",
                    place,
                    "only " + lengths.getMin() + " of " + lengths.getMax()
                            + " events are in all its files, and the rest are left out; unless the recording was cut off, copy the folder again");
        }
        List<Column> columns =
                parts.stream().flatMap(part -> part.columns().stream()).toList();
        return new Table(columns, lengths.getMin(), (first, rows) -> {
                    List<Cells> cells = new ArrayList<>();
                    for (Table part : parts) {
                        cells.addAll(part.read(first, rows));
                    }
                    return cells;
                })
                .withRowBytes(parts.stream().mapToLong(Table::rowBytes).sum());
    }
}
