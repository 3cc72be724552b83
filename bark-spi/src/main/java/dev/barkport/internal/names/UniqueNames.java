package dev.barkport.internal.names;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Tells names apart by numbering the repeats: with the separator {@code _}, they are mic, mic_2, mic_3. */
public final class UniqueNames {
    private final String separator;
    private final Set<String> taken;

    /** For each name that was repeated, the last number tried, so that many repeats take linear time. */
    private final Map<String, Integer> lastNumbers = new HashMap<>();

    /** Names that avoid the given ones. */
    public UniqueNames(String separator, Collection<String> inUse) {
        this.separator = separator;
        this.taken = new HashSet<>(inUse);
    }

    /** Takes the name if it is free, and tells whether it was. */
    public boolean tryClaim(String name) {
        return taken.add(name);
    }

    /** Takes and returns the name if it is free, and else the name with the first free number. */
    public String claim(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + separator + lastNumbers.merge(wanted, 2, (last, first) -> last + 1);
        }
        return name;
    }

    /** The name, or else the name with the first number, that passes a caller's own test. */
    public static String firstFree(String wanted, String separator, Predicate<String> isFree) {
        String name = wanted;
        for (int number = 2; !isFree.test(name); number++) {
            name = wanted + separator + number;
        }
        return name;
    }
}
