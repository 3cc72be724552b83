package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
import dev.barkport.internal.Datasets;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Sets one attribute. The key is {@code name} for every entry, {@code entry@name}, {@code entry/dataset@name},
 * {@code /dataset@name} for a dataset at the root, or {@code @name} for the root; entry and dataset may be patterns.
 */
public record Edit(String key, Value value) {
    public Recording apply(Recording recording) throws IOException {
        int at = key.lastIndexOf('@');
        String place = at < 0 ? "*" : key.substring(0, at);
        String name = key.substring(at + 1);
        if (name.isEmpty() || (at < 0 && name.contains("/"))) {
            throw refusal("the attribute has no name", "write it after an @, as in entry/dataset@name");
        } else if (place.isEmpty()) {
            return recording.withAttributes(recording.attributes().with(name, value));
        }
        return place.contains("/")
                ? onDatasets(recording, new Glob(place), name)
                : onEntries(recording, new Glob(place), name);
    }

    private Recording onEntries(Recording recording, Glob glob, String name) throws BarkportException {
        if (name.equals("timestamp") || name.equals("uuid")) {
            throw refusal(
                    "an entry's " + name + " is not an ordinary attribute",
                    name.equals("uuid") ? "choose another name" : "use --timestamp");
        }
        List<Node> members = recording.members().stream()
                .map(member -> member instanceof Entry entry && glob.matches(entry.name())
                        ? entry.withAttributes(entry.attributes().with(name, value))
                        : member)
                .toList();
        glob.requireMatched("entry", recording.entries().stream().map(Entry::name));
        return recording.withMembers(members);
    }

    private Recording onDatasets(Recording recording, Glob glob, String name) throws IOException {
        List<String> paths = new ArrayList<>();
        Recording edited = Datasets.change(recording, (path, dataset) -> {
            String qualified = path.equals(dataset.name()) ? "/" + path : path;
            paths.add(qualified);
            return List.of(glob.matches(qualified) ? set(dataset, name) : dataset);
        });
        glob.requireMatched("dataset", paths.stream());
        return edited;
    }

    /** The names that ARF and Bark give to fields of the model set those fields. */
    private Dataset set(Dataset dataset, String name) throws BarkportException {
        if (dataset instanceof Sampled sampled && (name.equals("units") || name.equals("unit_scale"))) {
            List<Channel> channels = new ArrayList<>();
            for (Channel old : sampled.channels()) {
                channels.add(
                        name.equals("units")
                                ? new Channel(old.name(), text(), old.scale(), old.attributes())
                                : new Channel(old.name(), old.units(), number().doubleValue(), old.attributes()));
            }
            return new Sampled(sampled.name(), sampled.samples(), sampled.timebase(), channels, sampled.attributes());
        } else if (dataset instanceof Events events && name.equals("units")) {
            return withTimeUnits(events, text());
        } else if (name.equals("sampling_rate") || name.equals("offset")) {
            if (dataset instanceof Sampled sampled) {
                return sampled.withTimebase(set(sampled.timebase(), name, Timebase.SAMPLES));
            } else if (dataset instanceof Events events) {
                return events.withTimebase(set(events.timebase(), name, events.timeUnits()));
            }
        }
        return dataset.withAttributes(dataset.attributes().with(name, value));
    }

    private Timebase set(Timebase timebase, String name, String units) throws BarkportException {
        if (name.equals("offset")) {
            return timebase.withOffset(number(), units);
        } else if (number().doubleValue() <= 0) {
            throw refusal("a rate must be above 0", "give it in Hz");
        }
        return new Timebase(number(), timebase.offset(), timebase.offsetUnits());
    }

    private Events withTimeUnits(Events events, String units) throws BarkportException {
        if (Double.isNaN(Timebase.of(1).perSecond(units))) {
            throw refusal("events need units of time", "give s or samples");
        }
        return events.withTable(events.table()
                .withColumns(events.table().columns().stream()
                        .map(old ->
                                old.name().equals(Events.START) || old.name().equals(Events.STOP)
                                        ? new Column(old.name(), old.type(), units, old.scale(), old.attributes())
                                        : old)
                        .toList()));
    }

    /** Text will do, since only a number makes sense here. */
    private Value.Numeric number() throws BarkportException {
        if (value instanceof Value.Numeric number && Double.isFinite(number.doubleValue())) {
            return number;
        } else if (text().matches("[-+]?(\\d{1,20}\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")) {
            return Value.Numeric.of(Double.parseDouble(text()));
        }
        throw refusal(value + " is not a number", "give one such as 30000 or 0.5");
    }

    private String text() {
        return value instanceof Value.Text text ? text.value() : value.toString();
    }

    private BarkportException refusal(String problem, String remedy) {
        return new BarkportException(BarkportException.USAGE, "--set " + key, problem, remedy);
    }
}
