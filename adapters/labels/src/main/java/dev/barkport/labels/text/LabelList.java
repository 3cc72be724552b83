package dev.barkport.labels.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.DoubleStream;

/** Collects labels, packed, into the columns that ARF and Bark use for them. */
public final class LabelList {
    /** The column that holds the text of a label. */
    public static final Column NAME = Column.of("name", DataType.Text.VARIABLE, "");

    public static final Column START = Column.of(Events.START, ElementType.FLOAT64, Timebase.SECONDS);
    public static final Column STOP = Column.of(Events.STOP, ElementType.FLOAT64, Timebase.SECONDS);

    /** The frequency band of a label, where it has one. */
    public static final Column LOW_FREQ = Column.of("low_freq", ElementType.FLOAT64, "Hz");

    public static final Column HIGH_FREQ = Column.of("high_freq", ElementType.FLOAT64, "Hz");

    private final DoubleStream.Builder starts = DoubleStream.builder();
    private final DoubleStream.Builder stops = DoubleStream.builder();
    private final Cells.Builder names = Cells.builder(NAME.type());

    public void add(double start, double stop, String name) {
        starts.add(start);
        stops.add(stop);
        names.add(ByteBuffer.wrap(name.getBytes(UTF_8)));
    }

    /** Ends the list. */
    public Events toIntervals(String dataset) {
        return events(dataset, List.of(START, STOP, NAME), List.of(cells(starts), cells(stops), names.build()));
    }

    /** Ends the list, and leaves out the stops. */
    public Events toPoints(String dataset) {
        return events(dataset, List.of(START, NAME), List.of(cells(starts), names.build()));
    }

    public static Events events(String dataset, List<Column> columns, List<Cells> cells) {
        return new Events(dataset, Table.of(columns, cells), Timebase.NONE, Attributes.NONE);
    }

    private static Cells cells(DoubleStream.Builder times) {
        return Cells.of(times.build().toArray());
    }
}
