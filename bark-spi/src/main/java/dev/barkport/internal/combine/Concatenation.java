package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.names.NameStems;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins the entries of a recording end to end into one. Origins are dropped, since they no longer fit. */
public final class Concatenation {
    /** Datasets of different rates cannot end at the very same time, so one may lag by this many of its frames unremarked. */
    private static final double TOLERATED_LAG = 1.5;

    private final List<Entry> entries;
    private final Context context;

    /** For each name, the sampled or event dataset of each entry that has one, by the entry's position. */
    private final Map<String, SortedMap<Integer, Dataset>> datasets = new LinkedHashMap<>();

    private Concatenation(List<Entry> entries, Context context) {
        this.entries = entries;
        this.context = context;
        for (int i = 0; i < entries.size(); i++) {
            for (Dataset dataset : entries.get(i).datasets()) {
                if (!(dataset instanceof Untimed)) {
                    datasets.computeIfAbsent(dataset.name(), name -> new TreeMap<>())
                            .put(i, dataset);
                }
            }
        }
    }

    public static Recording of(Recording recording, Context context) throws IOException {
        if (recording.entries().isEmpty()) {
            throw new BarkportException(
                    "empty-selection",
                    "",
                    "there is no entry to concatenate",
                    "'barkport info' shows what the source holds");
        }
        List<Node> members = new ArrayList<>(recording.members());
        members.removeIf(Entry.class::isInstance);
        String name =
                new UniqueNames("_", members.stream().map(Node::name).toList()).claim(commonName(recording.entries()));
        members.add(0, new Concatenation(recording.entries(), context).join(name));
        return recording.withMembers(members);
    }

    /** The name of the table that joining these entries adds. */
    public static String tableName(List<Entry> entries) {
        Set<String> taken = entries.stream()
                .flatMap(entry -> entry.members().stream())
                .map(Node::name)
                .collect(Collectors.toSet());
        return new UniqueNames("_", taken).claim("entries");
    }

    /** {@code song} for {@code song_000} and {@code song_001}. */
    private static String commonName(List<Entry> entries) {
        return entries.size() == 1
                ? entries.get(0).name()
                : NameStems.shared(entries).orElse("concatenated");
    }

    private Entry join(String name) throws IOException {
        for (SortedMap<Integer, Dataset> parts : datasets.values()) {
            checkAlike(parts);
        }
        Optional<Sampled> fastest = entries.get(0).datasets().stream()
                .filter(Sampled.class::isInstance)
                .map(Sampled.class::cast)
                .max(Comparator.comparingDouble(sampled -> sampled.timebase().hertz()));
        List<EntryPlacement> placements =
                fastest.isPresent() ? placeBy(fastest.get()) : EntryPlacement.byTimestamps(entries, context);
        EntryTable table = new EntryTable(placements, fastest.isPresent());
        Attributes shared = table.takeDiffering(
                "",
                entries.stream().map(entry -> Optional.of(entry.attributes())).toList());

        List<Node> members = new ArrayList<>();
        for (SortedMap<Integer, Dataset> parts : datasets.values()) {
            Dataset joined =
                    first(parts) instanceof Sampled ? joinSamples(parts, placements) : joinEvents(parts, placements);
            List<Optional<Attributes>> attributes = IntStream.range(0, entries.size())
                    .mapToObj(i -> Optional.ofNullable(parts.get(i)).map(Dataset::attributes))
                    .toList();
            members.add(joined.withAttributes(table.takeDiffering(joined.name() + "_", attributes)));
        }
        UniqueNames names = new UniqueNames("_", datasets.keySet());
        members.add(table.events(names.claim(tableName(entries))));
        entries.forEach(entry -> UncutMembers.of(entry, names, context).ifPresent(members::add));
        UUID uuid = Entry.deriveUuid(entries.stream()
                .map(entry -> entry.uuid().toString())
                .collect(Collectors.joining(" ", "concatenation of ", "")));
        return new Entry(name, entries.get(0).timestamp(), uuid, shared, members);
    }

    private List<EntryPlacement> placeBy(Sampled fastest) throws BarkportException {
        boolean isInAll = entries.stream()
                .allMatch(entry -> entry.sampled(fastest.name()).samples().length() > 0);
        Optional<List<EntryPlacement>> seamless =
                isInAll || entries.size() == 1 ? Optional.empty() : EntryPlacement.ifSeamless(entries, fastest);
        return seamless.isPresent() ? seamless.get() : EntryPlacement.bySamples(entries, fastest.name(), context);
    }

    /** Events may be absent from an entry. Samples may not, since all later ones would then be out of place. */
    private void checkAlike(SortedMap<Integer, Dataset> parts) throws BarkportException {
        Dataset first = first(parts);
        String firstEntry = entries.get(parts.firstKey()).name();
        for (int i = 0; i < entries.size(); i++) {
            Dataset own = parts.get(i);
            String place = entries.get(i).name() + "/" + first.name();
            if (own == null && first instanceof Events) {
                context.warn(
                        "dataset-absent",
                        place,
                        "'" + firstEntry + "' has these events and this entry has not, so its stretch has none");
                continue;
            }
            Optional<String> difference =
                    own == null ? Optional.of("it is missing here, but is") : difference(own, first);
            if (difference.isPresent()) {
                throw new BarkportException(
                        "unlike-entries",
                        place,
                        difference.get() + " in '" + firstEntry + "', so they cannot be concatenated",
                        "choose like entries with --entry, or the datasets that they share with --dataset; --to-float evens out types and scales");
            }
        }
    }

    private static Optional<String> difference(Dataset own, Dataset first) {
        if (!(own instanceof Sampled a && first instanceof Sampled b)) {
            return differing("kind", own, first, dataset -> dataset instanceof Events ? "events" : "sampled");
        }
        return differing(
                        "rate",
                        a,
                        b,
                        sampled -> Value.Numeric.of(sampled.timebase().hertz()) + " Hz")
                .or(() -> differing("type", a, b, sampled -> sampled.samples().type()))
                .or(() -> differing(
                        "frame shape", a, b, sampled -> sampled.samples().frameShape()))
                .or(() -> IntStream.range(0, a.channels().size())
                        .mapToObj(i ->
                                difference(i, a.channels().get(i), b.channels().get(i)))
                        .flatMap(Optional::stream)
                        .findFirst());
    }

    private static Optional<String> difference(int index, Channel own, Channel first) {
        return own.equals(first)
                ? Optional.empty()
                : differing("name of channel " + index, own, first, channel -> Value.of(channel.name()))
                        .or(() ->
                                differing("unit of channel " + index, own, first, channel -> Value.of(channel.units())))
                        .or(() -> differing(
                                "scale of channel " + index,
                                own,
                                first,
                                channel -> Objects.requireNonNullElse(channel.scale(), 1.0)));
    }

    private static <T> Optional<String> differing(String what, T own, T first, Function<T, Object> property) {
        return property.apply(own).equals(property.apply(first))
                ? Optional.empty()
                : Optional.of("the " + what + " is " + property.apply(own) + " here, but " + property.apply(first));
    }

    private Sampled joinSamples(SortedMap<Integer, Dataset> parts, List<EntryPlacement> placements)
            throws BarkportException {
        List<Sampled> all = parts.values().stream().map(Sampled.class::cast).toList();
        Sampled first = all.get(0).withTimebase(joinedTimebase(all, placements));
        SampleSpan joined = SampleSpan.of(entries.get(0), first);
        long frames = 0;
        double worstLag = 0;
        String worstEntry = "";
        for (int i = 0; i < all.size(); i++) {
            SampleSpan own = SampleSpan.of(entries.get(i), all.get(i));
            double lag = joined.secondsAt((double) frames)
                    - (own.start() + placements.get(i).shift());
            if (own.length() > 0 && Math.abs(lag) > Math.abs(worstLag)) {
                worstLag = lag;
                worstEntry = entries.get(i).name();
            }
            frames += own.length();
        }
        if (Math.abs(worstLag) * joined.hertz() > TOLERATED_LAG) {
            context.warn(
                    "out-of-step",
                    worstEntry + "/" + first.name(),
                    "the datasets of an entry differ in length or offset, so these samples come "
                            + EntryPlacement.seconds(Math.abs(worstLag)) + (worstLag > 0 ? " late" : " early")
                            + " beside the events and the dataset of the highest rate");
        }
        if (all.stream().anyMatch(part -> !part.channels().equals(first.channels()))) {
            context.warn(
                    "attribute-dropped",
                    first.name(),
                    "the attributes of its channels differ between entries, and only those of '"
                            + entries.get(0).name() + "' are kept");
        }
        return first.withSamples(
                Samples.concatenate(all.stream().map(Sampled::samples).toList()));
    }

    /** A dataset that is empty in the first entries begins where its first frame now lies. */
    private Timebase joinedTimebase(List<Sampled> parts, List<EntryPlacement> placements) throws BarkportException {
        int first = IntStream.range(0, parts.size())
                .filter(i -> parts.get(i).samples().length() > 0)
                .findFirst()
                .orElse(0);
        if (first == 0) {
            return parts.get(0).timebase();
        }
        SampleSpan own = SampleSpan.of(entries.get(first), parts.get(first));
        return SampleSpan.timebaseOf(
                parts.get(first), own.offset() + placements.get(first).shift() * own.hertz());
    }

    private Events joinEvents(SortedMap<Integer, Dataset> parts, List<EntryPlacement> placements) throws IOException {
        List<Events> moved = new ArrayList<>();
        for (Map.Entry<Integer, Dataset> part : parts.entrySet()) {
            EntryPlacement placement = placements.get(part.getKey());
            Events events = (Events) part.getValue();
            if (events.table().length() > 0) {
                EventShift.requireSeconds(placement.entry(), events);
                warnOfStrayEvents(events, part.getKey(), placement);
                moved.add(EventShift.later(events, placement.shift()));
            }
        }
        if (moved.isEmpty()) {
            return (Events) first(parts);
        } else if (moved.stream().map(Concatenation::clock).distinct().count() > 1) {
            moved.replaceAll(EventShift::inSeconds);
        }
        return moved.get(0)
                .withTable(StackedTables.of(
                        moved.get(0).name(), moved.stream().map(Events::table).toList()));
    }

    /** What decides the meaning of the stored times. */
    private static List<Object> clock(Events events) {
        List<Object> clock = new ArrayList<>(List.of(events.timebase().hertz()));
        EventShift.timeColumns(events.table())
                .forEach(index -> clock.add(events.table().columns().get(index).withType(ElementType.FLOAT64)));
        return clock;
    }

    private void warnOfStrayEvents(Events events, int position, EntryPlacement placement) throws IOException {
        if (Double.isNaN(placement.stop())) {
            return;
        }
        double from = position == 0 ? Double.NEGATIVE_INFINITY : placement.start() - placement.shift();
        double to = position == entries.size() - 1 ? Double.POSITIVE_INFINITY : placement.stop() - placement.shift();
        long stray = EventCut.countOutside(events, from, to, context);
        if (stray > 0) {
            context.warn(
                    "events-outside",
                    placement.entry().name() + "/" + events.name(),
                    stray
                            + " of these events lie outside the entry's samples, and so now within those of another entry");
        }
    }

    private static Dataset first(SortedMap<Integer, Dataset> parts) {
        return parts.values().iterator().next();
    }
}
