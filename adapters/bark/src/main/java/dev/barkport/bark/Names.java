package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.common.FileNames;
import dev.barkport.model.Dataset;
import dev.barkport.model.Node;
import dev.barkport.model.Table;
import java.io.File;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names of the members of one folder, and of their files: {@code pcm} is {@code pcm.dat}, and back. */
final class Names {
    static final String SAMPLES = ".dat";
    static final String TABLE = ".csv";

    private static final int MAX_FILE_BYTES = 240;

    private final Map<String, String> names = new HashMap<>();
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
            return crowded || !file.equals(freshFolder(List.of()).claim(name, extension) + extension);
        }
    }

    /** Datasets lose their extension, unless that is all that tells them apart. */
    Names(Collection<String> datasetFiles, Collection<String> folders) {
        datasetFiles.forEach(file -> names.put(file, stem(file)));
        folders.forEach(folder -> names.put(folder, FileNames.unescape(folder)));
        while (new HashSet<>(names.values()).size() < names.size()) {
            Map<String, Integer> counts = new HashMap<>();
            names.values().forEach(name -> counts.merge(name, 1, Integer::sum));
            names.replaceAll((file, name) -> counts.getOrDefault(name, 0) > 1 ? file : name);
        }
        names.keySet().forEach(file -> foldedCounts.merge(folded(file), 1, Integer::sum));
    }

    Name of(String file) {
        return new Name(requireNonNull(names.get(file)), file, foldedCounts.getOrDefault(folded(file), 0) > 1);
    }

    static String extension(Node member) {
        return member instanceof Dataset dataset ? (dataset.content() instanceof Table ? TABLE : SAMPLES) : "";
    }

    /** By the name of each member, of which none is a link, where it is written and what it is called on reading. */
    static Map<String, Name> choose(List<Node> members) {
        Map<String, String> files = chooseFiles(members);
        List<String> datasetFiles = new ArrayList<>();
        List<String> folders = new ArrayList<>();
        members.forEach(member ->
                (member instanceof Dataset ? datasetFiles : folders).add(requireNonNull(files.get(member.name()))));
        Names names = new Names(datasetFiles, folders);
        Map<String, Name> chosen = new HashMap<>();
        files.forEach((member, file) -> chosen.put(member, names.of(file)));
        return chosen;
    }

    /** The file or folder that a member came from if that fits, or else a safe one. */
    private static Map<String, String> chooseFiles(List<Node> members) {
        Map<String, String> files = new HashMap<>();
        Set<String> kept = new HashSet<>();
        List<String> taken = new ArrayList<>();
        for (Node member : members) {
            String file = Spelling.of(member.attributes()).file();
            if (fits(file, member) && kept.add(file)) {
                files.put(member.name(), file);
                taken.addAll(List.of(withMetaFiles(file)));
            }
        }
        FileNames free = freshFolder(taken);
        for (Node member : members) {
            if (!files.containsKey(member.name())) {
                String extension = extension(member);
                String[] endings = extension.isEmpty() ? new String[] {""} : withMetaFiles(extension);
                String file = free.claim(member.name(), endings) + extension;
                files.put(member.name(), Folder.isLitter(file) ? free.claim(member.name() + "~", endings) : file);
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
                && !Folder.isLitter(file)
                && MetaFile.ending("." + file).isEmpty()
                && (member.name().equals(file)
                        || member.name().equals(member instanceof Dataset ? stem(file) : FileNames.unescape(file)));
    }

    private static FileNames freshFolder(List<String> taken) {
        List<String> reserved = new ArrayList<>(taken);
        for (MetaFile kind : MetaFile.values()) {
            reserved.add(kind.fileName());
        }
        return new FileNames(reserved.toArray(new String[0]));
    }

    private static String[] withMetaFiles(String file) {
        return new String[] {
            file, file + MetaFile.V0_1.suffix(), file + MetaFile.V0_2.suffix(), file + MetaFile.ASIDE.suffix()
        };
    }

    private static String stem(String file) {
        int dot = file.lastIndexOf('.');
        return FileNames.unescape(dot > 0 ? file.substring(0, dot) : file);
    }

    private static String folded(String file) {
        return Normalizer.normalize(file, Normalizer.Form.NFD).toLowerCase(Locale.ROOT);
    }
}
