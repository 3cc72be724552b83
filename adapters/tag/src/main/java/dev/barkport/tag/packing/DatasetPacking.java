package dev.barkport.tag.packing;

import dev.barkport.common.Casts;
import dev.barkport.common.Values;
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
import dev.barkport.model.Value;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.CustomKeys;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.header.TagHints;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a dataset from another format lies in the samples of a device of its own. A frame keeps its bytes, and so does a
 * row, after a {@code T}. A type with no format character is spelled as several narrower values.
 */
public final class DatasetPacking {
    private DatasetPacking() {}

    /** The type in which samples are stored. */
    public static ElementType storedType(ElementType type) {
        return type == ElementType.FLOAT16 ? ElementType.FLOAT32 : type;
    }

    /** The format characters of one value of a fixed size. */
    public static String format(DataType type) {
        if (type instanceof DataType.Array array) {
            return format(array.element()).repeat(array.length());
        } else if (type instanceof DataType.Enumeration enumeration) {
            return format(enumeration.base());
        }
        if (!(type instanceof ElementType element)) {
            return "B".repeat(type.size());
        }
        return switch (element) {
            case INT8 -> "b";
            case UINT8, BOOL -> "B";
            case INT16 -> "h";
            case UINT16, FLOAT16 -> "H";
            case INT32 -> "i";
            case UINT32 -> "I";
            case INT64 -> "Ii";
            case UINT64 -> "II";
            case FLOAT32 -> "f";
            case FLOAT64 -> "d";
            case COMPLEX64 -> "ff";
            case COMPLEX128 -> "dd";
        };
    }

    /**
     * The format characters of a column. Times in float64 are stored as two integers with the same bits, since the
     * reference deserializer cannot read {@code d}, and has the time from {@code T} anyway.
     */
    public static String format(Column column) {
        boolean time = column.name().equals(Events.START) || column.name().equals(Events.STOP);
        return time && column.type() == ElementType.FLOAT64 ? "II" : format(column.type());
    }

    /** The format of an event: its time, and then every column. */
    public static String format(List<Column> columns) {
        return columns.stream().map(DatasetPacking::format).collect(Collectors.joining("", "T", ""));
    }

    /** The {@code channel_names} of a dataset's device. */
    public static List<String> channelNames(Dataset dataset) {
        List<String> names = new ArrayList<>();
        if (dataset instanceof Sampled sampled) {
            Samples samples = sampled.samples();
            boolean described = sampled.channels().size() == samples.valuesPerFrame();
            int width = format(samples.type()).length();
            for (int i = 0; i < samples.valuesPerFrame(); i++) {
                String name = described ? sampled.channels().get(i).name() : "";
                addNames(names, name.isEmpty() ? "ch" + i : name, samples.type(), width);
            }
        } else {
            for (Column column : ((Table) dataset.content()).columns()) {
                addNames(names, column.name(), column.type(), format(column).length());
            }
        }
        return names;
    }

    /** Adds the names of the {@code width} channels that one value takes. */
    private static void addNames(List<String> names, String name, DataType type, int width) {
        if (width == 1) {
            names.add(name);
        } else if (type instanceof ElementType element) {
            names.add(name + (element.isComplex() ? "_real" : "_low"));
            names.add(name + (element.isComplex() ? "_imag" : "_high"));
        } else {
            IntStream.range(0, width).forEach(i -> names.add(name + "_" + i));
        }
    }

    /** The hint that {@link #unpack} needs to get the dataset back from its device. */
    public static Value.Mapping deviceHint(Dataset dataset) {
        Value.Mapping hint = Value.Mapping.EMPTY.with(
                TagHints.FRAMES, Value.of(dataset.content().length()));
        if (dataset.content() instanceof Table table) {
            return hint.with(
                    TagHints.COLUMNS,
                    Value.of(table.columns().stream()
                            .map(column -> Values.texts(
                                    List.of(column.name(), column.type().toString())))
                            .toList()));
        }
        return hint.with(
                TagHints.TYPE, Value.of(((Samples) dataset.content()).type().toString()));
    }

    /** The device's records, of {@code size} bytes each: one for each frame or row of the dataset. */
    public static Samples pack(Dataset dataset, int size) {
        if (dataset instanceof Events events) {
            return new Samples(
                    ElementType.UINT8,
                    events.table().length(),
                    List.of(size),
                    (first, into) -> packRows(events, events.table().read(first, into.limit() / size), size, into));
        }
        Samples samples = (Samples) dataset.content();
        Samples frames = Casts.view(samples, storedType(samples.type()), dataset.name());
        return new Samples(ElementType.UINT8, frames.length(), List.of(size), frames::read);
    }

    private static void packRows(Events events, List<Cells> batch, int size, ByteBuffer into) {
        Cells starts = batch.get(events.table().indexOf(Events.START));
        DoubleToLongFunction tickOf = PackedTimes.ofStarts(events);
        for (int row = 0; row < starts.length(); row++) {
            into.putInt(row * size, (int) tickOf.applyAsLong(starts.getDouble(row)));
        }
        int offset = Integer.BYTES;
        for (Cells cells : batch) {
            int width = cells.type().size();
            ByteBuffer bytes = cells.bytes();
            for (int row = 0; row < cells.length(); row++) {
                into.put(row * size + offset, bytes, row * width, width);
            }
            offset += width;
        }
    }

    /** The dataset in a device's records; empty if the hint does not describe them. */
    public static Optional<Dataset> unpack(TagDevice device, Value.Mapping hint, Samples records) {
        try {
            return Optional.of(
                    hint.get(TagHints.COLUMNS) == null
                            ? unpackSampled(device, hint, records)
                            : unpackEvents(device, hint, records));
        } catch (IllegalArgumentException | ArithmeticException misfit) {
            return Optional.empty();
        }
    }

    private static Sampled unpackSampled(TagDevice device, Value.Mapping hint, Samples records) {
        if (!(DataType.parse(Values.text(hint.get(TagHints.TYPE), "")) instanceof ElementType type)) {
            throw new IllegalArgumentException("samples are numbers");
        }
        int values = records.frameBytes() / storedType(type).size();
        requireFormat(device, format(storedType(type)).repeat(values));
        Samples stored = new Samples(
                storedType(type), records.length(), values == 1 ? List.of() : List.of(values), records::read);
        List<Channel> channels = device.channels().size() == values
                ? device.channels().stream().map(name -> Channel.of(name, "")).toList()
                : Collections.nCopies(values, Channel.UNKNOWN);
        double hertz = device.intervalMicros() > 0
                ? WrappingClock.TICKS_PER_SECOND * device.samplesPerBuffer() / device.intervalMicros()
                : 1;
        return new Sampled(
                device.name(),
                Casts.view(stored, type, device.name()),
                Timebase.of(hertz),
                channels,
                CustomKeys.of(device));
    }

    private static Events unpackEvents(TagDevice device, Value.Mapping hint, Samples records) {
        List<Column> columns = new ArrayList<>();
        long size = Integer.BYTES;
        for (Value stored : Values.items(hint.get(TagHints.COLUMNS))) {
            List<String> pair = Values.texts(stored);
            DataType type = DataType.parse(pair.size() == 2 ? pair.get(1) : "");
            size += type.size();
            if (type.size() == 0 || size > records.frameBytes()) {
                throw new IllegalArgumentException("the columns do not fit a sample");
            }
            columns.add(Column.of(pair.get(0), type, ""));
        }
        requireFormat(device, format(columns));
        List<Column> named = withChannelNames(columns, device.channels());
        Table table =
                new Table(named, records.length(), (first, rows) -> unpackRows(named, records.read(first, rows), rows));
        return new Events(device.name(), table, Timebase.NONE, CustomKeys.of(device));
    }

    /** A column that is one channel goes by that channel's name, which the user may have changed. */
    private static List<Column> withChannelNames(List<Column> columns, List<String> channels) {
        List<Column> named = new ArrayList<>();
        int channel = 0;
        for (Column column : columns) {
            int width = format(column).length();
            named.add(width == 1 ? Column.of(channels.get(channel), column.type(), "") : column);
            channel += width;
        }
        return named;
    }

    private static List<Cells> unpackRows(List<Column> columns, ByteBuffer records, int rows) {
        List<Cells> batch = new ArrayList<>();
        int size = records.limit() / rows;
        int offset = Integer.BYTES;
        for (Column column : columns) {
            Cells.Builder cells = Cells.builder(column.type());
            int width = column.type().size();
            for (int row = 0; row < rows; row++) {
                cells.add(records, row * size + offset, width);
            }
            batch.add(cells.build());
            offset += width;
        }
        return batch;
    }

    private static void requireFormat(TagDevice device, String format) {
        if (!RecordLayout.parse(format).equals(device.sample())) {
            throw new IllegalArgumentException("the device's format is not " + format);
        }
    }
}
