package dev.barkport.internal.combine;

import static java.util.Objects.requireNonNull;

import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The order in which entries are concatenated. */
public final class EntryOrder {
    private static final Pattern DIGITS = Pattern.compile("0*(\\d+)");

    private EntryOrder() {}

    /** The entries of one source: by start time, and else by name with numbers counted as numbers: trial2 before trial10. */
    public static Recording byTime(Recording recording) {
        Map<String, String> keys =
                recording.entries().stream().collect(Collectors.toMap(Entry::name, entry -> sortKey(entry.name())));
        List<Node> members = new ArrayList<>(recording.entries().stream()
                .sorted(Comparator.comparing((Entry entry) -> entry.timestamp().instant())
                        .thenComparing(entry -> requireNonNull(keys.get(entry.name()))))
                .toList());
        recording.members().stream()
                .filter(member -> !(member instanceof Entry))
                .forEach(members::add);
        return recording.withMembers(members);
    }

    /** In the order of the sources that hold their samples, wherever their label files are named. Others come last. */
    public static Recording bySources(Recording combined, List<Recording> sources) {
        Map<String, Integer> positions = new HashMap<>();
        sources.stream()
                .flatMap(source -> source.entries().stream())
                .filter(entry -> entry.members().stream().anyMatch(Sampled.class::isInstance))
                .forEach(entry -> positions.putIfAbsent(entry.name(), positions.size()));
        return combined.withMembers(combined.members().stream()
                .sorted(Comparator.comparingInt(member -> positions.getOrDefault(member.name(), Integer.MAX_VALUE)))
                .toList());
    }

    /** Each number follows a NUL and its length, so that it sorts before any text and after any shorter number. */
    private static String sortKey(String name) {
        return DIGITS.matcher(name)
                .replaceAll(number ->
                        Matcher.quoteReplacement("\0" + (char) number.group(1).length() + number.group(1)));
    }
}
