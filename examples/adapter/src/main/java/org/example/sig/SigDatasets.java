package org.example.sig;

import dev.barkport.format.Workers;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;

/**
 * The form of one dataset: its name, rate and offset in seconds, then either raw samples or a table. Whatever else the
 * model knows about it is left to the hints.
 */
final class SigDatasets {
    private SigDatasets() {}

    /** What {@link #read} gives for a dataset that {@link #write} wrote. It must be sampled data or events. */
    static Dataset asRead(Dataset dataset) {
        Timebase timebase = timebase(dataset);
        Timebase stored = timebase(timebase.hertz(), timebase.offsetIn(Timebase.SECONDS));
        if (dataset instanceof Sampled sampled) {
            return sampled(sampled.name(), sampled.samples(), stored, sharedUnits(sampled));
        }
        Table table = ((Events) dataset).table();
        List<Column> columns = table.columns().stream()
                .map(column -> Column.of(column.name(), column.type(), column.units()))
                .toList();
        return new Events(dataset.name(), table.withColumns(columns), stored, Attributes.NONE);
    }

    static void write(Dataset dataset, FileChannel file, Workers workers) throws IOException {
        DataOutputStream out = new DataOutputStream(Channels.newOutputStream(file));
        out.writeUTF(dataset.name());
        out.writeDouble(timebase(dataset).hertz());
        out.writeDouble(timebase(dataset).offsetIn(Timebase.SECONDS));
        out.writeBoolean(dataset instanceof Sampled);
        if (dataset instanceof Sampled sampled) {
            Samples samples = sampled.samples();
            out.writeUTF(sharedUnits(sampled));
            out.writeUTF(samples.type().name());
            out.writeLong(samples.length());
            out.writeShort(samples.valuesPerFrame());
            workers.stream(samples, (firstFrame, frames) -> {
                while (frames.hasRemaining()) {
                    file.write(frames);
                }
            });
        } else {
            SigTables.write(((Events) dataset).table(), out);
        }
    }

    /** Reads the dataset at the file's position, and moves past it. */
    static Dataset read(FileChannel file) throws IOException {
        DataInputStream in = new DataInputStream(Channels.newInputStream(file));
        String name = in.readUTF();
        Timebase timebase = timebase(in.readDouble(), in.readDouble());
        if (!in.readBoolean()) {
            return new Events(name, SigTables.read(in), timebase, Attributes.NONE);
        }
        String units = in.readUTF();
        ElementType type = ElementType.valueOf(in.readUTF());
        long frames = in.readLong();
        int channels = in.readUnsignedShort();
        long start = file.position();
        // Samples stay in the file, and are read by position, since several threads may ask at once.
        Samples samples = new Samples(type, frames, List.of(channels), (firstFrame, into) -> {
            while (into.hasRemaining()) {
                if (file.read(into, start + firstFrame * channels * type.size() + into.position()) < 0) {
                    throw new EOFException("the file has become shorter");
                }
            }
        });
        if (samples.byteCount() > file.size() - start) {
            throw new EOFException();
        }
        file.position(start + samples.byteCount());
        return sampled(name, samples, timebase, units);
    }

    private static Sampled sampled(String name, Samples samples, Timebase timebase, String units) {
        return Sampled.of(name, samples.reshape(List.of(samples.valuesPerFrame())), 1, units)
                .withTimebase(timebase);
    }

    /** The file states one unit for all channels, or none. */
    private static String sharedUnits(Sampled sampled) {
        List<String> units =
                sampled.channels().stream().map(Channel::units).distinct().toList();
        return units.size() == 1 && sampled.channels().get(0).scale() == null ? units.get(0) : "";
    }

    private static Timebase timebase(Dataset dataset) {
        return dataset instanceof Sampled sampled ? sampled.timebase() : ((Events) dataset).timebase();
    }

    private static Timebase timebase(double hertz, double offset) {
        Timebase timebase = Double.isNaN(hertz) ? Timebase.NONE : Timebase.of(hertz);
        return offset == 0 ? timebase : timebase.withOffset(Value.of(offset), Timebase.SECONDS);
    }
}
