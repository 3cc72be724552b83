package dev.barkport.biosignalml;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the metadata that a stream has no place for, and warns once of each kind. */
final class Leftovers {
    private enum Kind {
        IDENTITY("timestamp-dropped", "a stream has no place for an entry's timestamp and uuid"),
        ATTRIBUTES(
                "attributes-dropped", "a stream has no place for attributes, or for notes on another format's layout"),
        UNITS(
                "units-dropped",
                "a stream has no place for units, scales and channel names; the values stay as stored, unless --to-float applies their scale"),
        SHAPE("shape-flattened", "a frame becomes one number or a flat list of numbers"),
        TIMES("times-in-seconds", "event times become seconds since the entry's start, with no rate or offset"),
        COLUMNS("columns-merged", "numeric event columns become one column 'value', in their order and of one type"),
        STRUCTURE("structure-dropped", "a stream has no place for groups, links and entries with no signal"),
        NAME("renamed", "the dataset reads back under another name or in another entry");

        private final String code;
        private final String message;

        Kind(String code, String message) {
            this.code = code;
            this.message = message;
        }
    }

    private final Map<Kind, String> firstPlaces = new EnumMap<>(Kind.class);
    private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    private final Map<String, Link> externalLinks = new LinkedHashMap<>();

    /** Looks at a dataset that will read back at the given place. */
    void addItem(Catalog.Item item, String placeAsRead) {
        String place = item.place();
        add(Kind.NAME, place, !place.equals(placeAsRead));
        add(Kind.ATTRIBUTES, place, holdsAny(item.dataset().attributes()));
        if (item.dataset() instanceof Sampled sampled) {
            List<Integer> shape = sampled.samples().frameShape();
            add(Kind.UNITS, place, !sampled.channels().stream().allMatch(Channel.UNKNOWN::equals));
            add(Kind.SHAPE, place, shape.size() > 1 || shape.equals(List.of(1)));
        } else if (item.dataset() instanceof Events events
                && item.signal().toDataset(item.name(), Attributes.NONE) instanceof Events asRead) {
            addEvents(place, events, asRead, item.signal().layout().dims() > 0);
        }
    }

    private void addEvents(String place, Events events, Events asRead, boolean hasValues) {
        List<Column> columns = events.table().columns();
        Column start = columns.get(events.table().indexOf(Events.START));
        add(
                Kind.TIMES,
                place,
                !events.timebase().equals(Timebase.NONE)
                        || !start.withUnits(Timebase.symbol(start.units()))
                                .equals(asRead.table().columns().get(0))
                        || hasStopInOtherUnits(events));
        add(Kind.COLUMNS, place, hasValues && !namesAndTypes(events).equals(namesAndTypes(asRead)));
        add(Kind.UNITS, place, columns.stream().anyMatch(column -> !column.equals(start) && isDescribed(column)));
    }

    private static boolean hasStopInOtherUnits(Events events) {
        return events.table().indexOf(Events.STOP) >= 0
                && events.perSecond(Events.STOP) > 0
                && events.perSecond(Events.STOP) != 1;
    }

    private static List<String> namesAndTypes(Events events) {
        return events.table().columns().stream()
                .map(column -> column.name().equals(Events.START) ? "" : column.name() + ":" + column.type())
                .toList();
    }

    private static boolean isDescribed(Column column) {
        return !column.equals(Column.of(column.name(), column.type(), ""));
    }

    /** Looks at everything but the datasets. */
    void addStructure(Recording source, Recording asRead) {
        Map<String, Entry> entries = new HashMap<>();
        asRead.entries().forEach(entry -> entries.put(entry.name(), entry));
        addMembers("", source);
        for (Entry entry : source.entries()) {
            Entry twin = entries.get(entry.name());
            add(Kind.STRUCTURE, entry.name(), twin == null);
            add(
                    Kind.IDENTITY,
                    entry.name(),
                    twin != null
                            && !(entry.timestamp().equals(twin.timestamp())
                                    && entry.uuid().equals(twin.uuid())));
        }
    }

    private void addMembers(String place, Container container) {
        add(Kind.ATTRIBUTES, place, holdsAny(container.attributes()));
        for (Node member : container.members()) {
            String path = place.isEmpty() ? member.name() : place + "/" + member.name();
            if (member instanceof Link link && !link.file().isEmpty()) {
                externalLinks.put(path, link);
            } else {
                add(Kind.STRUCTURE, path, member instanceof Group || member instanceof Link);
            }
            if (member instanceof Container inner) {
                addMembers(path, inner);
            }
        }
    }

    private static boolean holdsAny(Attributes attributes) {
        return !attributes.withOrigin(BsmlFormat.ID, Value.Mapping.EMPTY).equals(Attributes.NONE);
    }

    private void add(Kind kind, String place, boolean applies) {
        if (applies) {
            firstPlaces.putIfAbsent(kind, place);
            counts.merge(kind, 1, Integer::sum);
        }
    }

    void warn(Context context) {
        firstPlaces.forEach((kind, place) -> {
            int others = counts.getOrDefault(kind, 1) - 1;
            context.warn(kind.code, place, kind.message + (others > 0 ? " (and " + others + " more)" : ""));
        });
        externalLinks.forEach((place, link) -> context.warn(
                "external-link",
                place,
                "a stream has no place for a link, and its data in the file " + link.file()
                        + " is not converted; convert that file too"));
    }
}
