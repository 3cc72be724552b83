package dev.barkport.bark.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.bark.keys.BarkOrigin;
import dev.barkport.bark.keys.DataFileType;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.common.FileNames;
import dev.barkport.format.SourceFiles;
import dev.barkport.model.Dataset;
import dev.barkport.model.Node;
import dev.barkport.model.Table;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses the files and folders to which the members of one folder are written. */
public final class FileNameChoice {
    /** Leaves room for the ending of a metadata file within the 255 bytes that file systems allow. */
    private static final int MAX_FILE_BYTES = 240;

    private FileNameChoice() {}

    /** The names of a folder's own metadata files, which no member may have. */
    static List<String> reservedNames() {
        return List.of(
                MetadataFileKind.V0_1.fileName(), MetadataFileKind.V0_2.fileName(), MetadataFileKind.ASIDE.fileName());
    }

    /** The usual extension of a member's file; none for a folder. */
    static String extension(Node member) {
        if (!(member instanceof Dataset dataset)) {
            return "";
        }
        return (dataset.content() instanceof Table ? DataFileType.TABLE : DataFileType.SAMPLES).extension();
    }

    /** By the name of each member, of which none is a link, where it is written and what it is called on reading. */
    public static Map<String, MemberName> choose(List<Node> members) {
        Map<String, String> files = chooseFiles(members);
        Map<String, MemberNames.Precedence> precedences = new HashMap<>();
        members.forEach(
                member -> precedences.put(requireNonNull(files.get(member.name())), MemberNames.Precedence.of(member)));
        MemberNames names = new MemberNames(precedences);
        Map<String, MemberName> chosen = new HashMap<>();
        files.forEach((member, file) -> chosen.put(member, names.of(file)));
        return chosen;
    }

    /** The file or folder that a member came from if that fits, or else a safe one. */
    private static Map<String, String> chooseFiles(List<Node> members) {
        Map<String, String> files = new HashMap<>();
        Set<String> kept = new HashSet<>();
        List<String> taken = new ArrayList<>(reservedNames());
        for (Node member : members) {
            String file = BarkOrigin.of(member.attributes()).file();
            if (canKeep(file, member) && kept.add(file)) {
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
                if (SourceFiles.isLitter(Path.of(file))) {
                    // A reader would pass it over.
                    file = free.claim(member.name() + "~", endings);
                }
                files.put(member.name(), file);
            }
        }
        return files;
    }

    /** Whether the file name in an origin is safe to write, and still gives the member's name. */
    private static boolean canKeep(String file, Node member) {
        boolean safe = !List.of("", ".", "..").contains(file)
                && file.chars().noneMatch(c -> c == '/' || c == 0)
                && (File.separatorChar == '/' || FileNames.escape(file).equals(file))
                && file.getBytes(UTF_8).length <= MAX_FILE_BYTES
                && UTF_8.newEncoder().canEncode(file);
        return safe
                && !SourceFiles.isLitter(Path.of(file))
                && (member instanceof Dataset || file.indexOf('[') < 0)
                && MetadataFileKind.ending("." + file).isEmpty()
                && (member.name().equals(file)
                        || member.name()
                                .equals(
                                        member instanceof Dataset
                                                ? MemberNames.stem(file)
                                                : FileNames.unescapeGlobSafe(file)));
    }

    private static String[] withMetaFiles(String file) {
        return new String[] {
            file,
            file + MetadataFileKind.V0_1.suffix(),
            file + MetadataFileKind.V0_2.suffix(),
            file + MetadataFileKind.ASIDE.suffix()
        };
    }
}
