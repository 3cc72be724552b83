package dev.barkport.arf.dataset;

import dev.barkport.arf.group.StorableNames;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Channel;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * ARF states units and scale once per dataset, so channels that differ in them are stored as one dataset each. An
 * instance collects such parts among the members of one group, and joins them again.
 */
public final class SplitChannels {
    private static final String PART = "part";
    private static final String NAME = "name";
    private static final String OF = "of";
    private static final String INDEX = "index";
    private static final String COUNT = "count";

    /** By the name of the whole. */
    private final Map<String, List<Part>> parts = new LinkedHashMap<>();

    private record Part(Node node, String writtenName, long index, long count) {}

    public static boolean mustSplit(Sampled sampled) {
        List<Channel> channels = sampled.channels();
        return channels.stream()
                .anyMatch(channel -> !channel.units().equals(channels.get(0).units())
                        || !Objects.equals(channel.scale(), channels.get(0).scale()));
    }

    /** One dataset per channel, named after the whole and the channel. */
    public static List<Sampled> split(Sampled whole, StorableNames names, Context context) {
        List<Sampled> parts = new ArrayList<>();
        for (Samples samples : context.split(
                whole.samples(), Collections.nCopies(whole.channels().size(), 1))) {
            Channel channel = whole.channels().get(parts.size());
            String name = names.fresh(
                    whole.name() + "_" + (channel.name().isEmpty() ? Integer.toString(parts.size()) : channel.name()));
            parts.add(new Sampled(name, samples, whole.timebase(), List.of(channel), whole.attributes()));
        }
        return parts;
    }

    public static Hint mark(Hint hint, String name, Sampled whole, int index) {
        return hint.withLayout(
                PART,
                Value.Mapping.EMPTY
                        .with(NAME, Value.of(name))
                        .with(OF, Value.of(whole.name()))
                        .with(INDEX, Value.of(index))
                        .with(COUNT, Value.of(whole.channels().size())));
    }

    /** Notes a member if its hint says that it is a part. */
    public void collectIfPart(Node member, Hint hint) {
        if (hint.layout().get(PART) instanceof Value.Mapping part) {
            parts.computeIfAbsent(Values.text(part.get(OF), ""), whole -> new ArrayList<>())
                    .add(new Part(
                            member,
                            Values.text(part.get(NAME), ""),
                            Values.integer(part.get(INDEX), -1),
                            Values.integer(part.get(COUNT), -1)));
        }
    }

    /** The members, with each whole in the place of its first part. Parts that no longer belong together stay apart. */
    public List<Node> join(List<Node> members, Set<String> takenNames, String place, Context context) {
        Map<String, List<Node>> replacements = new HashMap<>();
        parts.forEach((name, found) -> {
            found.sort(Comparator.comparingLong(Part::index));
            if (belongTogether(found) && takenNames.add(name)) {
                found.forEach(part -> replacements.put(part.node.name(), List.of()));
                replacements.put(found.get(0).node.name(), List.of(whole(name, found)));
            } else {
                Hint.stale(context, place.isEmpty() ? name : place + "/" + name, "joining its channels");
            }
        });
        return replacements.isEmpty()
                ? members
                : members.stream()
                        .flatMap(member -> replacements.getOrDefault(member.name(), List.of(member)).stream())
                        .toList();
    }

    private static boolean belongTogether(List<Part> found) {
        for (int i = 0; i < found.size(); i++) {
            Part part = found.get(i);
            if (part.index != i
                    || part.count != found.size()
                    || !part.node.name().equals(part.writtenName)
                    || !(part.node instanceof Sampled sampled
                            && found.get(0).node instanceof Sampled first
                            && areAlike(first, sampled))) {
                return false;
            }
        }
        return true;
    }

    private static boolean areAlike(Sampled first, Sampled other) {
        return other.samples().frameShape().isEmpty()
                && other.samples().type() == first.samples().type()
                && other.samples().length() == first.samples().length()
                && other.timebase().equals(first.timebase())
                && other.attributes().equals(first.attributes());
    }

    private static Sampled whole(String name, List<Part> found) {
        List<Sampled> parts = found.stream().map(part -> (Sampled) part.node).toList();
        return new Sampled(
                name,
                Samples.interleave(parts.stream().map(Sampled::samples).toList()),
                parts.get(0).timebase(),
                parts.stream().map(part -> part.channels().get(0)).toList(),
                parts.get(0).attributes());
    }
}
