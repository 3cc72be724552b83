package dev.barkport.internal.combine;

import static java.util.Objects.requireNonNull;

import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The order in which the entries of one source are concatenated. */
public final class EntryOrder {
    private static final Pattern DIGITS = Pattern.compile("0*(\\d+)");

    private EntryOrder() {}

    /** By start time, and else by name with numbers counted as numbers: trial2 before trial10. */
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

    /** Each number follows a NUL and its length, so that it sorts before any text and after any shorter number. */
    private static String sortKey(String name) {
        return DIGITS.matcher(name)
                .replaceAll(number ->
                        Matcher.quoteReplacement("\0" + (char) number.group(1).length() + number.group(1)));
    }
}
