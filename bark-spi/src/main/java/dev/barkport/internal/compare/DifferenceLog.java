package dev.barkport.internal.compare;

import dev.barkport.model.Attributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The differences found so far. Each names the first recording's side, then the second's. */
final class DifferenceLog {

    /** The characters of a value that fit a line of the terminal. */
    private static final int MAX_SHOWN = 80;

    private final List<Mismatch> found = new ArrayList<>();

    List<Mismatch> list() {
        return found;
    }

    void add(String place, String message) {
        found.add(new Mismatch(place, message));
    }

    void add(String place, String what, @Nullable Object first, @Nullable Object second) {
        String a = first == null ? "none" : first.toString();
        String b = second == null ? "none" : second.toString();
        int same = Math.max(0, Arrays.mismatch(a.toCharArray(), b.toCharArray()));
        add(place, what + ": " + excerpt(a, same) + " vs " + excerpt(b, same));
    }

    /** Adds a difference unless both are equal, and tells whether they are. */
    boolean same(String place, String what, @Nullable Object first, @Nullable Object second) {
        boolean same = Objects.equals(first, second);
        if (!same) {
            add(place, what, first, second);
        }
        return same;
    }

    void attributes(String place, Attributes first, Attributes second) {
        if (!first.values().equals(second.values())) {
            Set<String> names = new LinkedHashSet<>(first.values().keySet());
            names.addAll(second.values().keySet());
            names.forEach(name -> same(place + "@" + name, "attribute", first.get(name), second.get(name)));
        }
    }

    /** Names what only one side has, and the first place where the rest is in another order. */
    void names(String prefix, String what, Collection<String> first, Collection<String> second) {
        first.stream().filter(name -> !second.contains(name)).forEach(name -> add(prefix + name, "only in the first"));
        second.stream().filter(name -> !first.contains(name)).forEach(name -> add(prefix + name, "only in the second"));
        List<String> inFirst = first.stream().filter(second::contains).toList();
        List<String> inSecond = second.stream().filter(first::contains).toList();
        IntStream.range(0, inFirst.size())
                .filter(i -> !inFirst.get(i).equals(inSecond.get(i)))
                .findFirst()
                .ifPresent(i -> add(
                        prefix + inFirst.get(i),
                        "order of " + what + ", at position " + i,
                        inFirst.get(i),
                        inSecond.get(i)));
    }

    /** The part of a long text around the place where it starts to differ. */
    private static String excerpt(String text, int around) {
        int start = text.length() <= MAX_SHOWN ? 0 : Math.max(0, around - MAX_SHOWN / 2);
        int end = Math.min(text.length(), start + MAX_SHOWN);
        return (start > 0 ? "..." : "") + text.substring(start, end) + (end < text.length() ? "..." : "");
    }
}
