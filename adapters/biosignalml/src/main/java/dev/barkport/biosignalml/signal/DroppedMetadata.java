package dev.barkport.biosignalml.signal;

import dev.barkport.biosignalml.signal.SignalCatalog.MappedDataset;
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
public final class DroppedMetadata {
    private enum Kind {
        IDENTITY("timestamp-dropped", "a stream has no place for an entry's timestamp and uuid"),
        ATTRIBUTES(
                "attributes-dropped", "a stream has no place for attributes, or for notes on another format's layout"),
        UNITS(
                "units-dropped",
                "a stream has no place for units, scales and channel names; the values stay as stored, "
                        + "unless --to-float applies their scale"),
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

    /** Checks a dataset that will read back at the given place. */
    public void checkDataset(MappedDataset dataset, String placeAsRead) {
        String place = dataset.place();
        countIf(!place.equals(placeAsRead), Kind.NAME, place);
        countIf(wouldBeDropped(dataset.source().attributes()), Kind.ATTRIBUTES, place);
        if (dataset.source() instanceof Sampled sampled) {
            List<Integer> shape = sampled.samples().frameShape();
            countIf(!sampled.channels().stream().allMatch(Channel.UNKNOWN::equals), Kind.UNITS, place);
            // A frame that is a list of one number reads back as a bare number.
            countIf(shape.size() > 1 || shape.equals(List.of(1)), Kind.SHAPE, place);
        } else if (dataset.source() instanceof Events events
                && dataset.segment().toDataset(dataset.name(), Attributes.NONE) instanceof Events asRead) {
            checkEvents(place, events, asRead, dataset.segment().layout().dims() > 0);
        }
    }

    private void checkEvents(String place, Events events, Events asRead, boolean hasValues) {
        Column start = events.table().column(Events.START);
        boolean startIsKept = start.withUnits(Timebase.symbol(start.units()))
                .equals(asRead.table().column(Events.START));
        countIf(
                !events.timebase().equals(Timebase.NONE) || !startIsKept || hasStopInOtherUnits(events),
                Kind.TIMES,
                place);
        countIf(hasValues && !namesAndTypes(events).equals(namesAndTypes(asRead)), Kind.COLUMNS, place);
        countIf(
                events.table().columns().stream().anyMatch(column -> !column.equals(start) && hasMetadata(column)),
                Kind.UNITS,
                place);
    }

    private static boolean hasStopInOtherUnits(Events events) {
        return events.table().indexOf(Events.STOP) >= 0
                && events.perSecond(Events.STOP) > 0
                && events.perSecond(Events.STOP) != 1;
    }

    /** Of {@code start} only the position counts here; a change of its type is one of {@link Kind#TIMES}. */
    private static List<String> namesAndTypes(Events events) {
        return events.table().columns().stream()
                .map(column -> column.name().equals(Events.START) ? "" : column.name() + ":" + column.type())
                .toList();
    }

    private static boolean hasMetadata(Column column) {
        return !column.equals(Column.of(column.name(), column.type(), ""));
    }

    /** Checks everything but the datasets. */
    public void checkStructure(Recording source, Recording asRead) {
        Map<String, Entry> entriesAsRead = new HashMap<>();
        asRead.entries().forEach(entry -> entriesAsRead.put(entry.name(), entry));
        checkContainer("", source);
        for (Entry entry : source.entries()) {
            Entry read = entriesAsRead.get(entry.name());
            if (read == null) {
                count(Kind.STRUCTURE, entry.name());
            } else if (!entry.timestamp().equals(read.timestamp())
                    || !entry.uuid().equals(read.uuid())) {
                count(Kind.IDENTITY, entry.name());
            }
        }
    }

    private void checkContainer(String place, Container container) {
        countIf(wouldBeDropped(container.attributes()), Kind.ATTRIBUTES, place);
        for (Node member : container.members()) {
            String path = place.isEmpty() ? member.name() : place + "/" + member.name();
            if (member instanceof Link link && !link.file().isEmpty()) {
                externalLinks.put(path, link);
            } else if (member instanceof Group || member instanceof Link) {
                count(Kind.STRUCTURE, path);
            }
            if (member instanceof Container inner) {
                checkContainer(path, inner);
            }
        }
    }

    /** Whether there is anything but this format's own origin, which the URIs carry. */
    private static boolean wouldBeDropped(Attributes attributes) {
        return !attributes.withOrigin(SignalUri.ORIGIN, Value.Mapping.EMPTY).equals(Attributes.NONE);
    }

    private void countIf(boolean applies, Kind kind, String place) {
        if (applies) {
            count(kind, place);
        }
    }

    private void count(Kind kind, String place) {
        firstPlaces.putIfAbsent(kind, place);
        counts.merge(kind, 1, Integer::sum);
    }

    public void warn(Context context) {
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
