package dev.barkport.syncopy;

import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What becomes the trials of some objects: all entries, or else the root or one group as a single trial. Trial k of each
 * such object is entry k.
 */
record Session(List<Part> parts) {
    /** Start, stop, trigger offset, and as trialinfo the number of the entry. */
    static final int COLUMNS = 4;

    /** Keeps the output from growing with the square of the entries when most objects occur in few of them. */
    private static final int MAX_EMPTY_TRIALS = 1000;

    /** What {@code info} says of the entries is a courtesy, and must leave the file small. */
    private static final int MAX_INFO_BYTES = 4 << 20;

    /** What a value takes in the file besides its own text. */
    private static final int LINE_BYTES = 18;

    /**
     * One trial to be.
     *
     * @param number the position of the entry, or -1
     */
    record Part(String name, int number, Attributes attributes, List<Slot> members) {
        /** The members of one kind that no object has taken yet. */
        List<Slot> free(Class<? extends Node> kind) {
            return members.stream()
                    .filter(slot -> kind.isInstance(slot.node()) && !slot.isPlaced())
                    .toList();
        }

        Stream<Sampled> sampled() {
            return members.stream()
                    .map(Slot::node)
                    .filter(Sampled.class::isInstance)
                    .map(Sampled.class::cast);
        }
    }

    static List<Session> of(List<Slot> root) {
        List<Part> entries = new ArrayList<>();
        List<Session> others = new ArrayList<>();
        others.add(new Session(List.of(new Part("", -1, Attributes.NONE, root))));
        for (Slot slot : Slot.all(root)) {
            if (slot.node() instanceof Entry entry) {
                entries.add(new Part(entry.name(), entries.size(), entry.attributes(), slot.members()));
            } else if (slot.node() instanceof Group group) {
                others.add(new Session(List.of(new Part(slot.path(), -1, group.attributes(), slot.members()))));
            }
        }
        others.add(0, new Session(entries));
        return others;
    }

    /** Without the entries whose members are all taken, which Syncopy's own objects are before any export. */
    Session remaining() {
        return new Session(parts.stream()
                .filter(part ->
                        part.members().isEmpty() || !part.free(Node.class).isEmpty())
                .toList());
    }

    /** The positions of the parts that an object has a trial for, given those in which it has data. */
    List<Integer> trials(Set<Integer> present, String tag, Context context) {
        int lacking = parts.size() - present.size();
        boolean all = lacking <= MAX_EMPTY_TRIALS;
        if (lacking > 0) {
            context.note(
                    "partial-object",
                    tag,
                    "only " + present.size() + " of " + parts.size() + " entries have this data, so "
                            + (all
                                    ? "its other trials are empty; select info['trials_with_data'] to analyse it"
                                    : "it has trials for those alone; its trialinfo gives each one's entry"));
        }
        return all
                ? IntStream.range(0, parts.size()).boxed().toList()
                : present.stream().sorted().toList();
    }

    /** What a user of Syncopy should know of each trial, for the object's {@code info}. */
    Value.Mapping describe(List<Integer> trials, Set<Integer> present) {
        Value.Mapping info = Value.Mapping.EMPTY;
        if (trials.size() > present.size()) {
            info = info.with(
                    InfoKeys.TRIALS_WITH_DATA,
                    Values.integers(present.stream().sorted().toList()));
        }
        List<Part> chosen = trials.stream().map(parts::get).toList();
        Value entries = column(chosen, part -> Value.of(part.name()));
        long room = MAX_INFO_BYTES - bytes(entries);
        if (room < 0) {
            return info;
        }
        Map<String, Value> attributes = attributes(chosen, room);
        info = info.with(InfoKeys.ENTRIES, entries);
        return attributes.isEmpty() ? info : info.with(InfoKeys.ENTRY_ATTRIBUTES, Value.of(attributes));
    }

    /** A list for each attribute that has a brief value somewhere, until they would take more than so many bytes. */
    private static Map<String, Value> attributes(List<Part> chosen, long room) {
        Set<String> names = new LinkedHashSet<>();
        for (Part part : chosen) {
            part.attributes().values().forEach((name, value) -> {
                if (!(InfoKeys.brief(value) instanceof Value.Null)) {
                    names.add(name);
                }
            });
        }
        Map<String, Value> attributes = new LinkedHashMap<>();
        long used = 0;
        for (String name : names) {
            Value values = column(chosen, part -> part.attributes().get(name));
            used += bytes(values) + name.length();
            if (used > room) {
                break;
            }
            attributes.put(name, values);
        }
        return attributes;
    }

    private static long bytes(Value list) {
        return Json.write(list).length()
                + (long) LINE_BYTES * Values.items(list).size();
    }

    private static Value column(List<Part> chosen, Function<Part, @Nullable Value> property) {
        return Value.of(chosen.stream()
                .map(part -> InfoKeys.brief(property.apply(part)))
                .toList());
    }
}
