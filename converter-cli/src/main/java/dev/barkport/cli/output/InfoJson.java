package dev.barkport.cli.output;

import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All metadata of a recording, for programs. */
public final class InfoJson {
    private InfoJson() {}

    public static JsonOutput write(Container container, JsonOutput out) throws IOException {
        out.attributes(container.attributes());
        if (container instanceof Recording recording) {
            out.objects(
                    "entries",
                    recording.entries(),
                    entry -> write(
                            entry,
                            out.text("name", entry.name())
                                    .text("timestamp", entry.timestamp().toString())
                                    .text("uuid", entry.uuid().toString())));
        }
        out.objects("datasets", container.datasets(), dataset -> dataset(dataset, out));
        out.objects("groups", only(Group.class, container), group -> write(group, out.text("name", group.name())));
        return out.objects(
                "links",
                only(Link.class, container),
                link -> out.text("name", link.name())
                        .text("target", link.target())
                        .text("file", link.file()));
    }

    private static <T extends Node> List<T> only(Class<T> kind, Container container) {
        return container.members().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static JsonOutput dataset(Dataset dataset, JsonOutput out) throws IOException {
        out.text("name", dataset.name());
        if (dataset instanceof Sampled sampled) {
            timebase(sampled.timebase(), shape(sampled.samples().shape(), out.text("kind", "sampled")));
            out.value("seconds", Value.of(sampled.seconds()));
            out.objects(
                    "channels",
                    sampled.channels(),
                    channel -> measure(channel.units(), channel.scale(), out.text("name", channel.name()))
                            .attributes(channel.attributes()));
        } else if (dataset instanceof Events events) {
            timebase(events.timebase(), shape(List.of(events.table().length()), out.text("kind", "events")));
        } else {
            shape(((Untimed) dataset).shape(), out.text("kind", "untimed"));
        }
        if (dataset.content() instanceof Table table) {
            out.objects(
                    "columns",
                    table.columns(),
                    column -> measure(
                                    column.units(),
                                    column.scale(),
                                    out.text("name", column.name())
                                            .text("type", column.type().toString()))
                            .attributes(column.attributes()));
        } else {
            out.text("type", ((Samples) dataset.content()).type().toString());
        }
        return out.attributes(dataset.attributes());
    }

    private static JsonOutput shape(List<Long> shape, JsonOutput out) throws IOException {
        return out.value(
                "shape",
                Value.of(shape.stream()
                        .map(extent -> Value.of(extent.longValue()))
                        .toList()));
    }

    private static void timebase(Timebase timebase, JsonOutput out) throws IOException {
        out.value("rate", timebase.rate())
                .value("offset", timebase.offset())
                .text("offset_units", timebase.offsetUnits());
    }

    private static JsonOutput measure(String units, @Nullable Double scale, JsonOutput out) throws IOException {
        return out.text("units", units).value("scale", scale == null ? null : Value.of(scale));
    }
}
