package dev.barkport.syncopy;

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
    private static final int MAX_INFO_VALUES = 200_000;

    private static final int MAX_TEXT_LENGTH = 100;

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
                    "trials_with_data",
                    Values.integers(present.stream().sorted().toList()));
        }
        if (trials.size() > MAX_INFO_VALUES / 2) {
            return info;
        }
        List<Part> chosen = trials.stream().map(parts::get).toList();
        Map<String, Value> attributes = new LinkedHashMap<>();
        chosen.stream()
                .flatMap(part -> part.attributes().values().keySet().stream()
                        .filter(name -> !(brief(part.attributes().get(name)) instanceof Value.Null)))
                .distinct()
                .limit(MAX_INFO_VALUES / trials.size() - 1)
                .forEach(name -> attributes.put(
                        name, column(chosen, part -> part.attributes().get(name))));
        info = info.with("entries", column(chosen, part -> Value.of(part.name())));
        return attributes.isEmpty() ? info : info.with("entry_attributes", Value.of(attributes));
    }

    private static Value column(List<Part> chosen, Function<Part, @Nullable Value> property) {
        return Value.of(chosen.stream().map(part -> brief(property.apply(part))).toList());
    }

    /** A number, a boolean or a short text, and for anything else null. */
    private static Value brief(@Nullable Value value) {
        Value plain = value == null ? Value.Null.INSTANCE : value.plain();
        boolean isBrief = plain instanceof Value.Bool
                || (plain instanceof Value.Numeric number && Double.isFinite(number.doubleValue()))
                || (plain instanceof Value.Text text && text.value().length() <= MAX_TEXT_LENGTH);
        return isBrief ? plain : Value.Null.INSTANCE;
    }
}
