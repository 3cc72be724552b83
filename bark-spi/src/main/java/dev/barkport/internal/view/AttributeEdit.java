package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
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
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Sets one attribute. The key is {@code name} for every entry, {@code entry@name}, {@code entry/dataset@name},
 * {@code /dataset@name} for a dataset at the root, or {@code @name} for the root; entry and dataset may be patterns.
 */
public record AttributeEdit(String key, Value value) {
    private static final String OFFSET_UNITS = "offset_units";
    private static final Set<String> TIMEBASE_FIELDS = Set.of("sampling_rate", "offset", OFFSET_UNITS);

    /** Applies edits in their order, but the units of offsets last, since setting an offset resets them. */
    public static Recording applyAll(List<AttributeEdit> edits, Recording recording) throws IOException {
        if (edits.isEmpty()) {
            return recording;
        }
        List<AttributeEdit> ordered = new ArrayList<>(edits);
        ordered.sort(Comparator.comparing(edit -> edit.key().endsWith("@" + OFFSET_UNITS)));
        Recording edited = recording;
        for (AttributeEdit edit : ordered) {
            edited = edit.apply(edited);
        }
        return edited;
    }

    /** Whether this edit sets the attribute that is named as {@code entry/dataset@name}, {@code entry@name} or {@code @name}. */
    public boolean sets(String attribute) {
        int at = key.lastIndexOf('@');
        int theirs = attribute.lastIndexOf('@');
        if (theirs < 0 || !key.substring(at + 1).equals(attribute.substring(theirs + 1))) {
            return false;
        }
        String pattern = at < 0 ? "*" : key.substring(0, at);
        String place = attribute.substring(0, theirs);
        return pattern.isEmpty() == place.isEmpty()
                && pattern.contains("/") == place.contains("/")
                && new NameGlob(pattern).matches(place);
    }

    private Recording apply(Recording recording) throws IOException {
        int at = key.lastIndexOf('@');
        String place = at < 0 ? "*" : key.substring(0, at);
        String name = key.substring(at + 1);
        if (name.isEmpty() || (at < 0 && name.contains("/"))) {
            throw refusal("the attribute has no name", "write it after an @, as in entry/dataset@name");
        } else if (place.isEmpty()) {
            return recording.withAttributes(recording.attributes().with(name, value));
        }
        return place.contains("/")
                ? onDatasets(recording, new NameGlob(place), name)
                : onEntries(recording, new NameGlob(place), name);
    }

    private Recording onEntries(Recording recording, NameGlob glob, String name) throws BarkportException {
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

    private Recording onDatasets(Recording recording, NameGlob glob, String name) throws IOException {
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
        if (dataset instanceof Sampled sampled && name.equals("units")) {
            return sampled.withChannels(sampled.channels().stream()
                    .map(channel -> channel.withUnits(text()))
                    .toList());
        } else if (dataset instanceof Sampled sampled && name.equals("unit_scale")) {
            return sampled.withScale(number().doubleValue());
        } else if (dataset instanceof Events events && name.equals("units")) {
            String units = timeUnits();
            return withTimeColumns(events, column -> column.withUnits(units));
        } else if (dataset instanceof Events events && name.equals("unit_scale")) {
            double scale = number().doubleValue();
            return withTimeColumns(events, column -> column.withScale(scale));
        } else if (dataset instanceof Sampled sampled && TIMEBASE_FIELDS.contains(name)) {
            return sampled.withTimebase(set(sampled.timebase(), name, Timebase.SAMPLES));
        } else if (dataset instanceof Events events && TIMEBASE_FIELDS.contains(name)) {
            return events.withTimebase(set(events.timebase(), name, events.timeUnits()));
        }
        return dataset.withAttributes(dataset.attributes().with(name, value));
    }

    private Timebase set(Timebase timebase, String name, String ownUnits) throws BarkportException {
        if (name.equals("offset")) {
            return timebase.withOffset(number(), ownUnits);
        } else if (name.equals(OFFSET_UNITS)) {
            return new Timebase(timebase.rate(), timebase.offset(), timeUnits());
        } else if (number().doubleValue() <= 0) {
            throw refusal("a rate must be above 0", "give it in Hz");
        }
        return new Timebase(number(), timebase.offset(), timebase.offsetUnits());
    }

    private static Events withTimeColumns(Events events, UnaryOperator<Column> change) {
        List<Column> columns = events.table().columns().stream()
                .map(old -> old.name().equals(Events.START) || old.name().equals(Events.STOP) ? change.apply(old) : old)
                .toList();
        return events.withTable(events.table().withColumns(columns));
    }

    private String timeUnits() throws BarkportException {
        if (Double.isNaN(Timebase.of(1).perSecond(text()))) {
            throw refusal("times need units of time", "give s or samples");
        }
        return Timebase.symbol(text());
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
