package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.common.FileNames;
import dev.barkport.format.SourceFiles;
import dev.barkport.model.Dataset;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The names of the members of one folder, and of their files: {@code pcm} is {@code pcm.dat}, and back. */
final class Names {
    static final String SAMPLES = ".dat";
    static final String TABLE = ".csv";

    private static final int MAX_FILE_BYTES = 240;
    private static final String[] OWN_METADATA =
            Stream.of(MetaFile.values()).map(MetaFile::fileName).toArray(String[]::new);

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
     * What a member is called on reading.
     *
     * @param file the name of its file or folder
     * @param crowded whether another file there has that name but for case
     */
    record Name(String name, String file, boolean crowded) {
        /** Whether a writer would not arrive at this file name by itself. */
        boolean isUnusual(String extension) {
            // Brackets that stand unescaped are not worth restoring, so a name that has them counts as usual.
            return crowded
                    || !(file.equals(FileNames.globSafe(OWN_METADATA).claim(name, extension) + extension)
                            || file.equals(new FileNames(OWN_METADATA).claim(name, extension) + extension));
        }

        /** The member under the name of its file, extension and all. */
        Name inFull() {
            return new Name(file, file, crowded);
        }
    }

    /**
     * Datasets lose their extension. Where that is all that tells some apart, only the one of highest precedence does, so
     * that {@code mic.dat} is {@code mic} whether or not {@code mic.csv} lies beside it.
     *
     * @param files the files and folders of the members
     */
    Names(Map<String, Precedence> files) {
        Map<String, List<String>> byShortName = new HashMap<>();
        files.forEach((file, precedence) -> byShortName
                .computeIfAbsent(
                        precedence == Precedence.FOLDER ? FileNames.unescapeGlobSafe(file) : stem(file),
                        name -> new ArrayList<>())
                .add(file));
        byShortName.forEach((name, rivals) -> {
            rivals.sort(Comparator.comparing(file -> requireNonNull(files.get(file))));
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
    static Name ofFolder(String folder) {
        return new Name(FileNames.unescapeGlobSafe(folder), folder, false);
    }

    Name of(String file) {
        return new Name(
                requireNonNull(names.get(file)), file, foldedCounts.getOrDefault(FileNames.folded(file), 0) > 1);
    }

    /** Whether nothing has this file's short name, because two files have an equal claim to it. */
    boolean isTied(String file) {
        return tied.contains(file);
    }

    static String extension(Node member) {
        return member instanceof Dataset dataset ? (dataset.content() instanceof Table ? TABLE : SAMPLES) : "";
    }

    /** By the name of each member, of which none is a link, where it is written and what it is called on reading. */
    static Map<String, Name> choose(List<Node> members) {
        Map<String, String> files = chooseFiles(members);
        Map<String, Precedence> precedences = new HashMap<>();
        members.forEach(member -> precedences.put(requireNonNull(files.get(member.name())), Precedence.of(member)));
        Names names = new Names(precedences);
        Map<String, Name> chosen = new HashMap<>();
        files.forEach((member, file) -> chosen.put(member, names.of(file)));
        return chosen;
    }

    /** The file or folder that a member came from if that fits, or else a safe one. */
    private static Map<String, String> chooseFiles(List<Node> members) {
        Map<String, String> files = new HashMap<>();
        Set<String> kept = new HashSet<>();
        List<String> taken = new ArrayList<>(List.of(OWN_METADATA));
        for (Node member : members) {
            String file = Spelling.of(member.attributes()).file();
            if (fits(file, member) && kept.add(file)) {
                files.put(member.name(), file);
                taken.addAll(List.of(withMetaFiles(file)));
            }
        }
        FileNames free = FileNames.globSafe(taken.toArray(String[]::new));
        for (Node member : members) {
            if (!files.containsKey(member.name())) {
                String extension = extension(member);
                String[] endings = extension.isEmpty() ? new String[] {""} : withMetaFiles(extension);
                String file = free.claim(member.name(), endings) + extension;
                files.put(
                        member.name(),
                        SourceFiles.isLitter(Path.of(file)) ? free.claim(member.name() + "~", endings) : file);
            }
        }
        return files;
    }

    private static boolean fits(String file, Node member) {
        boolean safe = !List.of("", ".", "..").contains(file)
                && file.chars().noneMatch(c -> c == '/' || c == 0)
                && (File.separatorChar == '/' || FileNames.escape(file).equals(file))
                && file.getBytes(UTF_8).length <= MAX_FILE_BYTES
                && UTF_8.newEncoder().canEncode(file);
        return safe
                && !SourceFiles.isLitter(Path.of(file))
                && (member instanceof Dataset || file.indexOf('[') < 0)
                && MetaFile.ending("." + file).isEmpty()
                && (member.name().equals(file)
                        || member.name()
                                .equals(member instanceof Dataset ? stem(file) : FileNames.unescapeGlobSafe(file)));
    }

    private static String[] withMetaFiles(String file) {
        return new String[] {
            file, file + MetaFile.V0_1.suffix(), file + MetaFile.V0_2.suffix(), file + MetaFile.ASIDE.suffix()
        };
    }

    static String stem(String file) {
        int dot = file.lastIndexOf('.');
        return FileNames.unescapeGlobSafe(dot > 0 ? file.substring(0, dot) : file);
    }
}
