package dev.barkport.biosignalml.signal;

import dev.barkport.biosignalml.block.ContentLayout;
import dev.barkport.common.NumpyType;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;

/**
 * A signal, or one stretch of a signal with gaps, in the form that data blocks carry. Datasets become segments to be
 * written or served, and the blocks that were read become segments to be datasets.
 *
 * @param layout little-endian
 * @param start the time of the first sample, if they come at a rate
 * @param blockLength how many samples are best read at a time
 */
public record SignalSegment(ContentLayout layout, double start, long length, int blockLength, ContentReader reader) {
    private static final String VALUE_COLUMN = "value";

    /** Large enough that headers cost nothing, and small enough that each thread can hold a block. */
    private static final int BLOCK_BYTES = 512 << 10;

    /** Supplies samples. It is called from several threads at once. */
    @FunctionalInterface
    public interface ContentReader {
        /** Fills a little-endian buffer, from index 0 to its limit, as the content of a block from this sample on. */
        void read(long first, ByteBuffer content) throws IOException;
    }

    static SignalSegment of(ContentLayout layout, double start, long length, ContentReader reader) {
        return new SignalSegment(layout, start, length, layout.samplesIn(BLOCK_BYTES), reader);
    }

    static SignalSegment of(Sampled sampled) {
        Samples samples = sampled.samples();
        return new SignalSegment(
                ContentLayout.withRate(
                        samples.type(),
                        samples.valuesPerFrame(),
                        sampled.timebase().hertz()),
                sampled.timebase().offsetIn(Timebase.SECONDS),
                samples.length(),
                samples.blockFrames(),
                (first, content) -> samples.read(first, content.slice(0, content.limit())));
    }

    /** Whether each sample has a time of its own, as events do. If not, they come at a rate. */
    public boolean hasClock() {
        return layout.ctype() != null;
    }

    public SampleTimes sampleTimes() {
        return new SampleTimes(start, layout.rate());
    }

    /** Whether a block of this layout and start, coming next under the same URI, is more of this segment. */
    boolean isContinuedBy(ContentLayout next, double nextStart) {
        return layout.equals(next.littleEndian())
                && (hasClock() || sampleTimes().isTimeOf(length, nextStart));
    }

    public ByteBuffer read(long first, int count) throws IOException {
        ByteBuffer content = layout.allocate(count);
        read(first, content);
        return content;
    }

    public void read(long first, ByteBuffer content) throws IOException {
        if (content.limit() > 0) {
            reader.read(first, content);
        }
    }

    /** The time of sample {@code first + index}, given the content from {@code first} on; 0 if no clock tells it. */
    public double time(long first, ByteBuffer content, int index) {
        if (!hasClock()) {
            return sampleTimes().time(first + index);
        }
        return index < layout.count(content) ? layout.time(content, index) : 0;
    }

    Dataset toDataset(String name, Attributes attributes) {
        NumpyType clock = layout.ctype();
        if (clock != null) {
            return new Events(name, eventTable(clock.type()), Timebase.NONE, attributes);
        }
        List<Integer> frameShape = layout.dims() == 1 ? List.of() : List.of(layout.dims());
        Samples samples = new Samples(layout.dtype().type(), length, frameShape, reader::read).withGranule(blockLength);
        return new Sampled(
                name,
                samples,
                sampleTimes().toTimebase(),
                Collections.nCopies(layout.dims(), Channel.UNKNOWN),
                attributes);
    }

    private Table eventTable(ElementType clock) {
        ElementType element = layout.dtype().type();
        DataType value = layout.dims() > 1 ? new DataType.Array(element, List.of(layout.dims())) : element;
        // Events with no values have only the first column.
        int columnCount = layout.dims() == 0 ? 1 : 2;
        List<Column> columns =
                List.of(Column.of(Events.START, clock, Timebase.SECONDS), Column.of(VALUE_COLUMN, value, ""));
        return new Table(columns.subList(0, columnCount), length, (first, rows) -> {
            ByteBuffer content = read(first, rows);
            return List.of(
                            Cells.of(clock, layout.times(content, 0, rows)),
                            Cells.of(value, layout.values(content, 0, rows)))
                    .subList(0, columnCount);
        });
    }
}
