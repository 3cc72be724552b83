package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Keeps the entries and datasets whose names match. A pattern that matches nothing is an error. */
public final class Selection {
    /** How many of the names that do exist an error shows. */
    private static final int MAX_LISTED = 8;

    private Selection() {}

    /** Whether {@link #entries} keeps an entry of a given name; without patterns, all are kept. */
    public static Predicate<String> keepsEntry(List<String> patterns) {
        List<NameGlob> globs = patterns.stream().map(NameGlob::new).toList();
        return name -> globs.isEmpty() || anyMatches(globs, name, name);
    }

    /** Keeps in each recording the matching entries, and everything at the root that is no entry. */
    public static List<Recording> entries(List<Recording> recordings, List<String> patterns) throws BarkportException {
        List<NameGlob> globs = patterns.stream().map(NameGlob::new).toList();
        List<Recording> kept = recordings.stream()
                .map(recording -> recording.withMembers(recording.members().stream()
                        .filter(member -> !(member instanceof Entry) || anyMatches(globs, member.name(), member.name()))
                        .toList()))
                .toList();
        for (NameGlob glob : globs) {
            glob.requireMatched(
                    "entry",
                    recordings.stream()
                            .flatMap(recording -> recording.entries().stream())
                            .map(Entry::name));
        }
        return kept;
    }

    /**
     * Keeps in each recording the datasets and links that match by name or by path, and the entries and groups that then hold any.
     *
     * @param alsoKept the names of datasets that stay without matching, if there are such
     */
    public static List<Recording> datasets(List<Recording> recordings, List<String> patterns, Set<String> alsoKept)
            throws BarkportException {
        List<NameGlob> globs = patterns.stream().map(NameGlob::new).toList();
        BiPredicate<String, String> keeps = (name, path) -> anyMatches(globs, name, path) || alsoKept.contains(name);
        List<Recording> kept = recordings.stream()
                .map(recording -> recording.withMembers(matching("", recording, keeps)))
                .toList();
        for (NameGlob glob : globs) {
            glob.requireMatched(
                    "dataset",
                    recordings.stream()
                            .flatMap(recording -> Datasets.all(recording).stream())
                            .map(Dataset::name));
        }
        return kept;
    }

    /** Whether a pattern keeps the datasets of this name in any entry. */
    public static boolean keepsDataset(List<String> patterns, String name) {
        return patterns.isEmpty()
                || patterns.stream()
                        .anyMatch(
                                pattern -> new NameGlob(pattern.substring(pattern.lastIndexOf('/') + 1)).matches(name));
    }

    /** The error for a pattern that matches none of the candidates. */
    public static BarkportException nothingMatches(String kind, String pattern, Stream<String> candidates) {
        List<String> names = candidates.distinct().limit(MAX_LISTED + 1).toList();
        String listed = String.join(", ", names.subList(0, Math.min(MAX_LISTED, names.size())))
                + (names.size() > MAX_LISTED ? ", ..." : "");
        return new BarkportException(
                "empty-selection",
                "",
                "no " + kind + " matches '" + pattern + "'",
                names.isEmpty() ? "there is none" : "there are: " + listed);
    }

    private static List<Node> matching(String prefix, Container container, BiPredicate<String, String> keeps) {
        List<Node> kept = new ArrayList<>();
        for (Node member : container.members()) {
            String path = prefix + member.name();
            if (member instanceof Container inner) {
                List<Node> members = matching(path + "/", inner, keeps);
                if (!members.isEmpty()) {
                    kept.add(
                            inner instanceof Entry entry
                                    ? entry.withMembers(members)
                                    : new Group(member.name(), inner.attributes(), members));
                }
            } else if (keeps.test(member.name(), prefix.isEmpty() ? "/" + path : path)) {
                kept.add(member);
            }
        }
        return kept;
    }

    /** Asks every glob, so that each learns whether it matches anything. */
    private static boolean anyMatches(List<NameGlob> globs, String name, String path) {
        boolean any = false;
        for (NameGlob glob : globs) {
            any |= glob.matches(name) || glob.matches(path);
        }
        return any;
    }
}
