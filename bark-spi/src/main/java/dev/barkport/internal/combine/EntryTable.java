package dev.barkport.internal.combine;

import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The table of where each entry begins in a concatenation. It also takes the attributes in which the entries differ. */
final class EntryTable {
    private final List<Column> columns = new ArrayList<>();
    private final List<Cells> cells = new ArrayList<>();
    private final UniqueNames names = new UniqueNames("_", List.of());

    EntryTable(List<EntryPlacement> placements, boolean hasSamples) {
        add(
                Events.START,
                Timebase.SECONDS,
                Cells.of(placements.stream().mapToDouble(EntryPlacement::start).toArray()));
        if (hasSamples) {
            add(
                    Events.STOP,
                    Timebase.SECONDS,
                    Cells.of(placements.stream()
                            .mapToDouble(EntryPlacement::stop)
                            .toArray()));
        }
        addText("name", placements, Entry::name);
        if (hasSamples) {
            add(
                    "first_frame",
                    "",
                    Cells.of(placements.stream()
                            .mapToLong(EntryPlacement::firstFrame)
                            .toArray()));
        }
        addText("timestamp", placements, entry -> entry.timestamp().toString());
        addText("uuid", placements, entry -> entry.uuid().toString());
        names.tryClaim(Events.STOP);
    }

    /**
     * Returns the attributes that all have alike, and makes a column of each other one.
     *
     * @param prefix for the names of those columns
     * @param all one per entry; empty for an entry that lacks the dataset in question
     */
    Attributes takeDiffering(String prefix, List<Optional<Attributes>> all) {
        List<Attributes> present = all.stream().flatMap(Optional::stream).toList();
        Set<String> keys = new LinkedHashSet<>();
        present.forEach(attributes -> keys.addAll(attributes.values().keySet()));
        Map<String, Value> shared = new LinkedHashMap<>();
        for (String key : keys) {
            Value first = present.get(0).get(key);
            if (first != null && present.stream().allMatch(attributes -> first.equals(attributes.get(key)))) {
                shared.put(key, first);
            } else {
                add(
                        prefix + key,
                        "",
                        cellsOf(all.stream()
                                .map(attributes -> attributes
                                        .map(own -> own.get(key))
                                        .orElse(Value.Null.INSTANCE)
                                        .plain())
                                .toList()));
            }
        }
        return Attributes.of(shared);
    }

    Events events(String name) {
        return new Events(name, Table.of(columns, cells), Timebase.NONE, Attributes.NONE);
    }

    private static Cells cellsOf(List<Value> values) {
        if (values.stream()
                .allMatch(value ->
                        value instanceof Value.Int integer && integer.value().bitLength() < Long.SIZE)) {
            return Cells.of(values.stream()
                    .mapToLong(value -> ((Value.Int) value).value().longValue())
                    .toArray());
        } else if (values.stream()
                .allMatch(value ->
                        value instanceof Value.Numeric number && number.sameNumber(Value.of(number.doubleValue())))) {
            return Cells.of(values.stream()
                    .mapToDouble(value -> ((Value.Numeric) value).doubleValue())
                    .toArray());
        }
        return Cells.of(values.stream().map(EntryTable::text).toArray(String[]::new));
    }

    private static String text(Value value) {
        if (value instanceof Value.Text text) {
            return text.value();
        }
        return value instanceof Value.Null ? "" : value.toString();
    }

    private void addText(String name, List<EntryPlacement> placements, Function<Entry, String> text) {
        add(
                name,
                "",
                Cells.of(
                        placements.stream().map(EntryPlacement::entry).map(text).toArray(String[]::new)));
    }

    private void add(String name, String units, Cells values) {
        columns.add(Column.of(names.claim(name), values.type(), units));
        cells.add(values);
    }
}
