package dev.barkport.internal.combine;

import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.internal.view.TimestampViews;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells apart the recordings that several sources hold under one name, such as each day's {@code rec_0}. They can be
 * concatenated, since only the table of entries keeps their names.
 */
public final class RepeatedNames {
    private final UniqueNames names;
    private final Context context;

    /** For each repeated name, the different recordings so far, under their new names. */
    private final Map<String, List<Entry>> distinct = new HashMap<>();

    private RepeatedNames(List<Recording> sources, Context context) {
        this.names = new UniqueNames(
                "_",
                sources.stream()
                        .flatMap(source -> source.members().stream())
                        .map(Node::name)
                        .toList());
        this.context = context;
    }

    /**
     * Numbers the later ones, as in {@code rec_0_2}. That needs the same time series in all entries of the name: labels alone
     * could belong to any of them.
     */
    public static List<Recording> numbered(List<Recording> sources, Context context) throws IOException {
        Map<String, Set<Set<String>>> seriesByName = sources.stream()
                .flatMap(source -> source.entries().stream())
                .collect(Collectors.groupingBy(
                        Entry::name, Collectors.mapping(RepeatedNames::timeSeries, Collectors.toSet())));
        RepeatedNames repeats = new RepeatedNames(sources, context);
        List<Recording> numbered = new ArrayList<>();
        for (Recording source : sources) {
            List<Node> members = new ArrayList<>();
            for (Node member : source.members()) {
                if (member instanceof Entry entry
                        && !timeSeries(entry).isEmpty()
                        && Set.of(timeSeries(entry)).equals(seriesByName.get(entry.name()))) {
                    members.add(entry.withName(repeats.nameOf(entry)));
                } else {
                    members.add(member);
                }
            }
            numbered.add(source.withMembers(members));
        }
        return numbered;
    }

    private static Set<String> timeSeries(Entry entry) {
        return entry.members().stream()
                .filter(Sampled.class::isInstance)
                .map(Node::name)
                .collect(Collectors.toSet());
    }

    private String nameOf(Entry entry) throws IOException {
        List<Entry> earlier = distinct.computeIfAbsent(entry.name(), name -> new ArrayList<>());
        for (Entry other : earlier) {
            if (areOneRecording(other, entry)) {
                return other.name();
            }
        }
        String name = earlier.isEmpty() ? entry.name() : names.claim(entry.name());
        if (!earlier.isEmpty()) {
            context.note(
                    "entry-renamed",
                    entry.name(),
                    "a later source has another recording of this name, which is joined as '" + name + "'");
        }
        earlier.add(entry.withName(name));
        return name;
    }

    /** Start times decide where both are known, and else the samples. */
    private boolean areOneRecording(Entry first, Entry second) throws IOException {
        boolean undated = TimestampViews.isUndated(first.timestamp()) || TimestampViews.isUndated(second.timestamp());
        return undated
                ? Combination.haveSameSamples(first, second.withTimestamp(first.timestamp()), context)
                : first.timestamp().instant().equals(second.timestamp().instant());
    }
}
