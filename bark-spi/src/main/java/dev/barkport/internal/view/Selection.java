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
import java.util.function.Predicate;

/** Keeps the entries and datasets whose names match. A pattern that matches nothing is an error. */
public final class Selection {
    private Selection() {}

    /** Whether {@link #entries} keeps an entry of a given name; without patterns, all are kept. */
    public static Predicate<String> keepsEntry(List<String> patterns) {
        List<NameGlob> globs = patterns.stream().map(NameGlob::new).toList();
        return name -> globs.isEmpty() || anyMatches(globs, name, name);
    }

    /** Keeps the matching entries, and everything at the root that is no entry. */
    public static Recording entries(Recording recording, List<String> patterns) throws BarkportException {
        List<NameGlob> globs = patterns.stream().map(NameGlob::new).toList();
        List<Node> kept = recording.members().stream()
                .filter(member -> !(member instanceof Entry) || anyMatches(globs, member.name(), member.name()))
                .toList();
        for (NameGlob glob : globs) {
            glob.requireMatched("entry", recording.entries().stream().map(Entry::name));
        }
        return recording.withMembers(kept);
    }

    /** Keeps the datasets and links that match by name or by path, and the entries and groups that then hold any. */
    public static Recording datasets(Recording recording, List<String> patterns) throws BarkportException {
        List<NameGlob> globs = patterns.stream().map(NameGlob::new).toList();
        List<Node> kept = matching("", recording, globs);
        for (NameGlob glob : globs) {
            glob.requireMatched("dataset", Datasets.all(recording).stream().map(Dataset::name));
        }
        return recording.withMembers(kept);
    }

    private static List<Node> matching(String prefix, Container container, List<NameGlob> globs) {
        List<Node> kept = new ArrayList<>();
        for (Node member : container.members()) {
            String path = prefix + member.name();
            if (member instanceof Container inner) {
                List<Node> members = matching(path + "/", inner, globs);
                if (!members.isEmpty()) {
                    kept.add(
                            inner instanceof Entry entry
                                    ? entry.withMembers(members)
                                    : new Group(member.name(), inner.attributes(), members));
                }
            } else if (anyMatches(globs, member.name(), prefix.isEmpty() ? "/" + path : path)) {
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
