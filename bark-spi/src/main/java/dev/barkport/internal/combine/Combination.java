package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.compare.Mismatch;
import dev.barkport.internal.compare.RecordingComparison;
import dev.barkport.internal.view.MeteredView;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * Makes one recording of several, in order. Entries and groups of one name become one, and whatever occurs twice
 * identically is kept once. Any other clash is an error that names both sources.
 */
public final class Combination {
    /** The version of the uuids that {@link Entry#deriveUuid} makes; recorders make others. */
    private static final int DERIVED_UUID_VERSION = 3;

    private final Predicate<String> setByUser;
    private final Context context;

    /**
     * A recording, or a part of one.
     *
     * @param source what to call its source in messages
     */
    public record Part<T>(String source, T content) {
        <U> Part<U> with(U other) {
            return new Part<>(source, other);
        }
    }

    private Combination(Predicate<String> setByUser, Context context) {
        this.setByUser = setByUser;
        this.context = context;
    }

    /**
     * The view owns none of the parts, so closing it closes nothing. Comparing repeated datasets reads them.
     *
     * @param setByUser tells which attributes, named as {@code entry@name}, are replaced afterwards and so may differ
     */
    public static Recording of(List<Part<Recording>> parts, Predicate<String> setByUser, Context context)
            throws IOException {
        Combination combination = new Combination(setByUser, context);
        return new Recording(combination.attributes("", parts), combination.members("", parts), () -> {});
    }

    /** Whether two entries start at the same time, and hold the same sampled datasets, at least one. */
    public static boolean haveSameSamples(Entry first, Entry second, Context context) throws IOException {
        Recording own = samplesOf(first, context);
        return first.timestamp().instant().equals(second.timestamp().instant())
                && !own.members().isEmpty()
                && RecordingComparison.of(own, samplesOf(second, context), context.workers())
                        .isEmpty();
    }

    private static Recording samplesOf(Entry entry, Context context) throws IOException {
        return MeteredView.of(
                Recording.of(entry.members().stream()
                        .filter(Sampled.class::isInstance)
                        .toArray(Node[]::new)),
                context,
                bytes -> {});
    }

    private List<Node> members(String prefix, List<? extends Part<? extends Container>> parts) throws IOException {
        Map<String, List<Part<Node>>> byName = new LinkedHashMap<>();
        for (Part<? extends Container> part : parts) {
            for (Node member : part.content().members()) {
                byName.computeIfAbsent(member.name(), name -> new ArrayList<>()).add(part.with(member));
            }
        }
        List<Node> members = new ArrayList<>();
        for (List<Part<Node>> namesakes : byName.values()) {
            Node first = namesakes.get(0).content();
            members.add(namesakes.size() == 1 ? first : node(prefix + first.name(), namesakes));
        }
        return members;
    }

    private Node node(String place, List<Part<Node>> namesakes) throws IOException {
        List<Part<Entry>> entries = only(Entry.class, namesakes);
        if (entries.size() == namesakes.size()) {
            return new Entry(
                    place,
                    timestamp(place, entries),
                    uuid(place, entries),
                    attributes(place, entries),
                    members(place + "/", entries));
        }
        Part<Node> first = namesakes.get(0);
        List<Part<Group>> groups = only(Group.class, namesakes);
        if (groups.size() == namesakes.size()) {
            return new Group(first.content().name(), attributes(place, groups), members(place + "/", groups));
        }
        for (Part<Node> repeat : namesakes.subList(1, namesakes.size())) {
            List<Mismatch> differences = RecordingComparison.of(
                    cancellable(first.content()),
                    cancellable(completed(repeat.content(), first.content())),
                    context.workers());
            if (!differences.isEmpty()) {
                Mismatch difference = differences.get(0);
                String parents = place.substring(
                        0, place.length() - first.content().name().length());
                throw clash(
                        parents + difference.place(),
                        first,
                        repeat,
                        difference.message(),
                        "leave it out with --entry or --dataset, or rename it in one source");
            }
            context.note(
                    "already-held",
                    place,
                    "this is the same in " + first.source() + " and in " + repeat.source() + ", and is kept once");
        }
        return first.content();
    }

    /** A repeat may lack attributes, as a sound file does beside its dataset in an archive that someone has annotated. */
    private static Node completed(Node repeat, Node first) {
        if (!(repeat instanceof Dataset dataset)) {
            return repeat;
        }
        Map<String, Value> values = new LinkedHashMap<>(first.attributes().values());
        values.putAll(dataset.attributes().values());
        return dataset.withAttributes(Attributes.of(values));
    }

    private Recording cancellable(Node node) throws IOException {
        return MeteredView.of(Recording.of(node), context, bytes -> {});
    }

    private static <T> List<Part<T>> only(Class<T> kind, List<Part<Node>> parts) {
        return parts.stream()
                .filter(part -> kind.isInstance(part.content()))
                .map(part -> part.with(kind.cast(part.content())))
                .toList();
    }

    /** An entry without a start time disagrees with none. */
    private static Timestamp timestamp(String place, List<Part<Entry>> entries) throws BarkportException {
        List<Part<Entry>> dated = entries.stream()
                .filter(entry -> !entry.content().timestamp().instant().equals(Instant.EPOCH))
                .toList();
        Part<Entry> first = dated.isEmpty() ? entries.get(0) : dated.get(0);
        Timestamp agreed = first.content().timestamp();
        for (Part<Entry> entry : dated) {
            Timestamp own = entry.content().timestamp();
            if (!own.instant().equals(agreed.instant())) {
                throw clash(
                        place,
                        first,
                        entry,
                        "timestamp: " + agreed + " vs " + own,
                        "if these are two recordings, rename one; or leave it out with --entry");
            } else if (agreed.offset() == null) {
                agreed = own;
            }
        }
        return agreed;
    }

    /** A uuid that a recorder gave wins over one that was derived for want of any. */
    private UUID uuid(String place, List<Part<Entry>> entries) {
        List<Part<Entry>> stated = entries.stream()
                .filter(entry -> entry.content().uuid().version() != DERIVED_UUID_VERSION)
                .toList();
        Part<Entry> first = stated.isEmpty() ? entries.get(0) : stated.get(0);
        for (Part<Entry> entry : stated) {
            if (!entry.content().uuid().equals(first.content().uuid())) {
                context.warn(
                        "uuid-dropped",
                        place,
                        "the entry keeps its uuid from " + first.source() + ", not "
                                + entry.content().uuid() + " from " + entry.source());
            }
        }
        return first.content().uuid();
    }

    private Attributes attributes(String place, List<? extends Part<? extends Container>> parts)
            throws BarkportException {
        Map<String, Value> values = new LinkedHashMap<>();
        Map<String, Part<?>> statedBy = new HashMap<>();
        Attributes origins = Attributes.NONE;
        for (Part<? extends Container> part : parts) {
            Attributes own = part.content().attributes();
            for (Map.Entry<String, Value> attribute : own.values().entrySet()) {
                String key = place + "@" + attribute.getKey();
                Part<?> first = statedBy.computeIfAbsent(attribute.getKey(), name -> part);
                Value earlier = values.computeIfAbsent(attribute.getKey(), name -> attribute.getValue());
                if (!earlier.plain().equals(attribute.getValue().plain()) && !setByUser.test(key)) {
                    throw clash(
                            key,
                            first,
                            part,
                            earlier + " vs " + attribute.getValue(),
                            "choose with --set '" + key + "=VALUE'");
                }
            }
            for (String format : own.origins().keySet()) {
                if (!origins.origins().containsKey(format)) {
                    origins = origins.withOrigin(format, own.origin(format));
                }
            }
        }
        return origins.withValues(values);
    }

    private static BarkportException clash(
            String place, Part<?> first, Part<?> second, String difference, String remedy) {
        return new BarkportException(
                "source-clash",
                place,
                first.source() + " and " + second.source() + " both hold this, and differ (" + difference + ")",
                remedy);
    }
}
