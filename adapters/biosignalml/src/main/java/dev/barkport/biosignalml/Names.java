package dev.barkport.biosignalml;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Hands out names that are unique among siblings: {@code pcm}, then {@code pcm~2}, {@code pcm~3} and so on. */
final class Names {
    private static final Pattern NUMBER = Pattern.compile("~[0-9]+");

    /** Every name that is taken, and the last number that was put after it. */
    private final Map<String, Integer> taken = new HashMap<>();

    String claim(String wanted) {
        String name = wanted;
        while (taken.putIfAbsent(name, 1) != null) {
            name = wanted + "~" + taken.merge(wanted, 1, Integer::sum);
        }
        return name;
    }

    /** Whether claiming {@code wanted} could have given this name. */
    static boolean isFrom(String name, String wanted) {
        return name.equals(wanted)
                || (name.startsWith(wanted)
                        && NUMBER.matcher(name.substring(wanted.length())).matches());
    }
}
