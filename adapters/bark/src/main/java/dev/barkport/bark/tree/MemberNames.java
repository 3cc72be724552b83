package dev.barkport.bark.tree;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.FileNames;
import dev.barkport.model.Dataset;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The names of the members of one folder, and of their files: {@code pcm} is {@code pcm.dat}, and back. */
public final class MemberNames {

    /** Of members whose files differ only in the extension, the first kind here gets the name without one. */
    enum Precedence {
        FOLDER,
        SAMPLED,
        TABLE,
        OTHER;

        static Precedence of(Node member) {
            if (!(member instanceof Dataset dataset)) {
                return FOLDER;
            } else if (dataset instanceof Sampled) {
                return SAMPLED;
            }
            return dataset.content() instanceof Table ? TABLE : OTHER;
        }
    }

    private final Map<String, String> names = new HashMap<>();
    private final Set<String> tied = new HashSet<>();
    private final Map<String, Integer> foldedCounts = new HashMap<>();

    /**
     * Datasets lose their extension. Where that is all that tells some apart, only the one of highest precedence does, so
     * that {@code mic.dat} is {@code mic} whether or not {@code mic.csv} lies beside it.
     *
     * @param files the files and folders of the members
     */
    MemberNames(Map<String, Precedence> files) {
        Map<String, List<String>> byShortName = new HashMap<>();
        files.forEach((file, precedence) -> byShortName
                .computeIfAbsent(
                        precedence == Precedence.FOLDER ? FileNames.unescapeGlobSafe(file) : stem(file),
                        name -> new ArrayList<>())
                .add(file));
        byShortName.forEach((name, rivals) -> {
            if (rivals.size() > 1) {
                rivals.sort(Comparator.comparing(file -> requireNonNull(files.get(file))));
            }
            rivals.forEach(file -> names.put(file, file));
            if (rivals.size() == 1 || files.get(rivals.get(0)) != files.get(rivals.get(1))) {
                names.put(rivals.get(0), name);
            } else {
                tied.addAll(rivals);
            }
        });
        // A full name may be the short name of another file, as mic.csv is that of mic.csv.dat.
        while (new HashSet<>(names.values()).size() < names.size()) {
            Map<String, Integer> counts = new HashMap<>();
            names.values().forEach(name -> counts.merge(name, 1, Integer::sum));
            names.replaceAll((file, name) -> counts.getOrDefault(name, 0) > 1 ? file : name);
        }
        names.keySet().forEach(file -> foldedCounts.merge(FileNames.folded(file), 1, Integer::sum));
    }

    /** The name of a folder, whatever lies beside it. */
    public static MemberName ofFolder(String folder) {
        return new MemberName(FileNames.unescapeGlobSafe(folder), folder, false);
    }

    public MemberName of(String file) {
        return new MemberName(
                requireNonNull(names.get(file)), file, foldedCounts.getOrDefault(FileNames.folded(file), 0) > 1);
    }

    /** Whether nothing has this file's short name, because two files have an equal claim to it. */
    public boolean isTied(String file) {
        return tied.contains(file);
    }

    /** The name of a data file without its extension and its escapes. */
    public static String stem(String file) {
        int dot = file.lastIndexOf('.');
        return FileNames.unescapeGlobSafe(dot > 0 ? file.substring(0, dot) : file);
    }
}
