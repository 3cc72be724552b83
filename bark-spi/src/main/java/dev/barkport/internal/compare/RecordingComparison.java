package dev.barkport.internal.compare;

import static java.util.Objects.requireNonNull;

import dev.barkport.format.Workers;
import dev.barkport.model.Channel;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compares the structure and metadata of two recordings, and through {@link ContentComparison} their data. */
public final class RecordingComparison {
    private final Workers workers;
    private final DifferenceLog differences = new DifferenceLog();

    private RecordingComparison(Workers workers) {
        this.workers = workers;
    }

    public static List<Mismatch> of(Recording first, Recording second, Workers workers) throws IOException {
        RecordingComparison comparison = new RecordingComparison(workers);
        comparison.differences.attributes("", first.attributes(), second.attributes());
        comparison.members("", first, second);
        return List.copyOf(comparison.differences.list());
    }

    private void members(String prefix, Container first, Container second) throws IOException {
        Map<String, Node> others = byName(second);
        differences.names(prefix, "members", byName(first).keySet(), others.keySet());
        List<Node> shared = first.members().stream()
                .filter(member -> others.containsKey(member.name()))
                .toList();
        Set<String> equalContent = SplitComparison.equalParts(shared, others, workers);
        Map<Long, List<Mismatch>> found = Collections.synchronizedMap(new TreeMap<>());
        workers.forEach(shared.size(), index -> {
            Node member = shared.get((int) index);
            RecordingComparison part = new RecordingComparison(workers);
            Node other = requireNonNull(others.get(member.name()));
            part.fields(prefix + member.name(), member, other);
            if (!equalContent.contains(member.name())) {
                part.content(prefix + member.name(), member, other);
            }
            found.put(index, part.differences.list());
        });
        found.values().forEach(differences.list()::addAll);
    }

    private static Map<String, Node> byName(Container container) {
        Map<String, Node> members = new LinkedHashMap<>();
        container.members().forEach(member -> members.put(member.name(), member));
        return members;
    }

    private void fields(String place, Node first, Node second) {
        differences.same(place, "kind", kind(first), kind(second));
        differences.attributes(place, first.attributes(), second.attributes());
        if (first instanceof Entry a && second instanceof Entry b) {
            differences.same(place, "timestamp", a.timestamp(), b.timestamp());
            differences.same(place, "uuid", a.uuid(), b.uuid());
        } else if (first instanceof Link a && second instanceof Link b) {
            differences.same(place, "link target", a.target(), b.target());
            differences.same(place, "linked file", a.file(), b.file());
        } else if (first instanceof Sampled a && second instanceof Sampled b) {
            timebases(place, a.timebase(), b.timebase());
            channels(place, a.channels(), b.channels());
        } else if (first instanceof Events a && second instanceof Events b) {
            timebases(place, a.timebase(), b.timebase());
        } else if (first instanceof Untimed a && second instanceof Untimed b) {
            differences.same(place, "shape", a.shape(), b.shape());
        }
    }

    private void content(String place, Node first, Node second) throws IOException {
        if (first instanceof Container a && second instanceof Container b) {
            members(place + "/", a, b);
        } else if (first instanceof Dataset a && second instanceof Dataset b) {
            new ContentComparison(place, workers, differences).compare(a.content(), b.content());
        }
    }

    static String kind(Node node) {
        return node.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** 30000 and 30000.0 are the same rate, and an offset is the same in any units. */
    private void timebases(String place, Timebase first, Timebase second) {
        if (!sameNumber(first.rate(), second.rate())) {
            differences.add(place, "rate", first.rate(), second.rate());
        }
        boolean sameOffset = first.offsetUnits().equals(second.offsetUnits())
                ? sameNumber(first.offset(), second.offset())
                : first.offsetIn(Timebase.SECONDS) == second.offsetIn(Timebase.SECONDS);
        if (!sameOffset) {
            differences.add(place, "offset", offset(first), offset(second));
        }
    }

    private static boolean sameNumber(Value.@Nullable Numeric first, Value.@Nullable Numeric second) {
        return (first == null || second == null) ? Objects.equals(first, second) : first.sameNumber(second);
    }

    private static @Nullable String offset(Timebase timebase) {
        return timebase.offset() == null ? null : timebase.offset() + " " + timebase.offsetUnits();
    }

    private void channels(String place, List<Channel> first, List<Channel> second) {
        for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
            Channel a = first.get(i);
            Channel b = second.get(i);
            if (!a.equals(b)) {
                String channel = place + "[" + i + "]";
                differences.same(channel, "channel name", Value.of(a.name()), Value.of(b.name()));
                differences.same(channel, "units", Value.of(a.units()), Value.of(b.units()));
                differences.same(channel, "scale", a.scale(), b.scale());
                differences.attributes(channel, a.attributes(), b.attributes());
            }
        }
    }
}
