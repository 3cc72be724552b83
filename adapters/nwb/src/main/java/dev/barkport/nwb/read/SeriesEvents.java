package dev.barkport.nwb.read;

import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.nwb.read.view.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the data of a series into columns of events. */
final class SeriesEvents {

    private SeriesEvents() {}

    /** One column of this name if the channels are all alike, and else a column for each. */
    static Table values(String name, Samples samples, List<Channel> channels) {
        Channel first = channels.get(0);
        if (channels.stream().allMatch(first::equals)) {
            return Tables.changed(Tables.of(name, samples), column -> columnOf(name, column.type(), first));
        }
        boolean named = channels.stream()
                        .map(Channel::name)
                        .filter(own -> !own.isEmpty())
                        .distinct()
                        .count()
                == channels.size();
        List<Column> columns = new ArrayList<>();
        for (Channel channel : channels) {
            columns.add(columnOf(named ? channel.name() : name + "_" + columns.size(), samples.type(), channel));
        }
        return Tables.ofChannels(columns, samples);
    }

    private static Column columnOf(String name, DataType type, Channel channel) {
        return new Column(name, type, channel.units(), channel.scale(), channel.attributes());
    }

    /** Text becomes the column {@code name}, as ARF calls labels. The fields of records keep their names. */
    static Table labels(Table data) {
        if (data.columns().size() > 1 || !data.columns().get(0).name().isEmpty()) {
            return data;
        }
        return Tables.changed(
                data, column -> column.withName(column.type() instanceof DataType.Text ? "name" : "value"));
    }

    /**
     * The intervals of an {@code IntervalSeries}, in which a positive code opens an interval and its negative closes it.
     * It is empty unless each one is closed before the next opens.
     */
    static Optional<Table> intervals(Samples times, Samples codes) throws IOException {
        if (!codes.type().isInteger() || !codes.frameShape().isEmpty() || codes.length() % 2 != 0) {
            return Optional.empty();
        }
        Samples pairs = codes.reshape(List.of(2));
        for (long first = 0; first < pairs.length(); first += pairs.blockFrames()) {
            long[] block = pairs.readLongs(first, (int) Math.min(pairs.blockFrames(), pairs.length() - first));
            for (int i = 0; i < block.length; i += 2) {
                if (block[i] <= 0 || block[i + 1] != -block[i]) {
                    return Optional.empty();
                }
            }
        }
        Table edges = Tables.ofChannels(
                List.of(
                        Column.of(Events.START, times.type(), Timebase.SECONDS),
                        Column.of(Events.STOP, times.type(), Timebase.SECONDS)),
                times.reshape(List.of(2)));
        Column opening = Column.of("value", codes.type(), "");
        Table both = Tables.ofChannels(List.of(opening, opening.withName("closing")), pairs);
        Table values = new Table(
                List.of(opening),
                pairs.length(),
                (first, rows) -> both.read(first, rows).subList(0, 1));
        return Optional.of(Tables.join(List.of(edges, values)));
    }
}
