package dev.barkport.internal.view;

import static java.util.Objects.requireNonNull;

import dev.barkport.format.Context;
import dev.barkport.internal.names.NameStems;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns the channels of a dataset into datasets, and datasets into channels. Both drop origins, which no longer fit. */
public final class ChannelViews {
    private ChannelViews() {}

    /** What the datasets that are merged must share. */
    private record MergeKey(ElementType type, long length, double hertz, double offset, String units) {
        static MergeKey of(Sampled sampled) {
            return new MergeKey(
                    sampled.samples().type(),
                    sampled.samples().length(),
                    sampled.timebase().hertz(),
                    sampled.timebase().offsetIn(Timebase.SAMPLES),
                    sampled.channels().get(0).units());
        }
    }

    /** One dataset per channel in every entry, named as the channel is, or else {@code <dataset>_<index>}. */
    public static Recording split(Recording recording, Context context) {
        return inEachEntry(recording, entry -> {
            UniqueNames taken = names(entry);
            List<Node> members = new ArrayList<>();
            for (Node member : entry.members()) {
                if (member instanceof Sampled sampled && sampled.channels().size() > 1) {
                    members.addAll(split(sampled, taken, context));
                } else {
                    members.add(member);
                }
            }
            return members;
        });
    }

    private static List<Sampled> split(Sampled sampled, UniqueNames taken, Context context) {
        List<Samples> parts = context.split(
                sampled.samples(), Collections.nCopies(sampled.channels().size(), 1));
        List<Sampled> datasets = new ArrayList<>();
        for (Channel channel : sampled.channels()) {
            String own = channel.name();
            String name = !own.isEmpty() && taken.tryClaim(own)
                    ? own
                    : taken.claim(sampled.name() + "_" + (own.isEmpty() ? String.valueOf(datasets.size()) : own));
            Map<String, Value> attributes =
                    new LinkedHashMap<>(sampled.attributes().values());
            attributes.putAll(channel.attributes().values());
            Channel only = new Channel(name.equals(own) ? "" : own, channel.units(), channel.scale(), Attributes.NONE);
            datasets.add(new Sampled(
                    name, parts.get(datasets.size()), sampled.timebase(), List.of(only), Attributes.of(attributes)));
        }
        return datasets;
    }

    /** One dataset for the single-channel datasets of an entry that share type, length, rate, offset and units. */
    public static Recording merge(Recording recording) {
        return inEachEntry(recording, entry -> {
            Map<MergeKey, List<Sampled>> alike = new HashMap<>();
            for (Node member : entry.members()) {
                if (member instanceof Sampled sampled && sampled.samples().valuesPerFrame() == 1) {
                    alike.computeIfAbsent(MergeKey.of(sampled), key -> new ArrayList<>())
                            .add(sampled);
                }
            }
            UniqueNames taken = names(entry);
            List<Node> members = new ArrayList<>();
            for (Node member : entry.members()) {
                List<Sampled> group =
                        member instanceof Sampled sampled && sampled.samples().valuesPerFrame() == 1
                                ? requireNonNull(alike.get(MergeKey.of(sampled)))
                                : List.of();
                if (group.size() < 2) {
                    members.add(member);
                } else if (group.get(0).name().equals(member.name())) {
                    members.add(merge(group, taken.claim(NameStems.shared(group).orElse("channels"))));
                }
            }
            return members;
        });
    }

    /** Attributes that all share stay on the dataset; the others go to their channel. */
    private static Sampled merge(List<Sampled> group, String name) {
        Map<String, Value> shared =
                new LinkedHashMap<>(group.get(0).attributes().values());
        group.forEach(
                part -> shared.entrySet().retainAll(part.attributes().values().entrySet()));
        List<Channel> channels = new ArrayList<>();
        for (Sampled part : group) {
            Channel channel = part.channels().get(0);
            Map<String, Value> own = new LinkedHashMap<>(part.attributes().values());
            own.keySet().removeAll(shared.keySet());
            own.putAll(channel.attributes().values());
            if (!channel.name().isEmpty() && !channel.name().equals(part.name())) {
                own.putIfAbsent("channel_name", Value.of(channel.name()));
            }
            channels.add(new Channel(part.name(), channel.units(), channel.scale(), Attributes.of(own)));
        }
        Samples samples =
                Samples.interleave(group.stream().map(Sampled::samples).toList());
        return new Sampled(name, samples, group.get(0).timebase(), channels, Attributes.of(shared));
    }

    private static Recording inEachEntry(Recording recording, Function<Entry, List<Node>> change) {
        return recording.withMembers(recording.members().stream()
                .map(member -> member instanceof Entry entry ? entry.withMembers(change.apply(entry)) : member)
                .toList());
    }

    private static UniqueNames names(Entry entry) {
        return new UniqueNames("_", entry.members().stream().map(Node::name).toList());
    }
}
