package dev.barkport.nwb.restore;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.nwb.hint.ChannelPart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The root, an entry or a group, while its members are collected. */
final class RestoredContainer {
    private final Hint hint;
    private final double start;
    private final List<RestoredNode> nodes = new ArrayList<>();
    private final List<Node> inner = new ArrayList<>();

    /** A container that starts so many seconds into the session. */
    RestoredContainer(Hint hint, double start) {
        this.hint = hint;
        this.start = start;
    }

    Hint hint() {
        return hint;
    }

    double start() {
        return start;
    }

    void add(RestoredNode node) {
        nodes.add(node);
    }

    /** Adds an entry or a group, or a dataset that the hint does not know. */
    void add(Node complete) {
        inner.add(complete);
    }

    /** The members in the source's order. Datasets that had been divided by channels are whole again, if all parts still fit. */
    List<Node> members(Context context) {
        List<Node> members = new ArrayList<>(inner);
        Map<String, List<RestoredNode>> divided = new LinkedHashMap<>();
        for (RestoredNode node : nodes) {
            ChannelPart.in(node.piece().hint())
                    .ifPresentOrElse(
                            part -> divided.computeIfAbsent(part.dataset(), added -> new ArrayList<>())
                                    .add(node),
                            () -> members.add(node.placedAt(start)));
        }
        divided.forEach((name, parts) -> members.addAll(rejoined(name, parts, context)));
        UniqueNames names = new UniqueNames("_", List.of());
        return hint.ordered(members).stream()
                .map(member -> member.withName(names.claim(member.name())))
                .toList();
    }

    private List<? extends Node> rejoined(String name, List<RestoredNode> parts, Context context) {
        Function<RestoredNode, ChannelPart> partOf =
                node -> ChannelPart.in(node.piece().hint()).orElseThrow();
        List<Node> placed = parts.stream()
                .sorted(Comparator.comparingLong(node -> partOf.apply(node).index()))
                .map(node -> node.placedAt(start))
                .toList();
        List<Sampled> runs = placed.stream()
                .filter(Sampled.class::isInstance)
                .map(Sampled.class::cast)
                .toList();
        if (runs.size() != placed.size()
                || runs.size() != partOf.apply(parts.get(0)).count()
                || !runs.stream().allMatch(run -> fitTogether(runs.get(0), run))) {
            Hint.stale(context, name, "joining its channels");
            return placed;
        }
        return List.of(new Sampled(
                name,
                Samples.interleave(runs.stream().map(Sampled::samples).toList()),
                runs.get(0).timebase(),
                runs.stream().flatMap(run -> run.channels().stream()).toList(),
                runs.get(0).attributes()));
    }

    private static boolean fitTogether(Sampled first, Sampled other) {
        return other.samples().type() == first.samples().type()
                && other.samples().length() == first.samples().length()
                && other.samples().valuesPerFrame() == other.channels().size()
                && other.timebase().equals(first.timebase())
                && other.attributes().equals(first.attributes());
    }
}
