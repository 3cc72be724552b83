package dev.barkport;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.internal.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Refuses a target whose writing would destroy anything but the recording that the user asked to replace. */
record TargetRules(Registry registry, Source source, Format sink, Path target, boolean overwrite) {
    /** What file managers leave behind in any folder they show. */
    private static final Pattern LITTER = Pattern.compile("\\.DS_Store|\\._.*|Thumbs\\.db|desktop\\.ini");

    /** The rules that must hold before anything is created beside the target. */
    void checkPlace() throws IOException {
        Path parent = target.toAbsolutePath().getParent();
        if (parent == null || List.of("", ".", "..").contains(String.valueOf(target.getFileName()))) {
            throw refusal("bad-target", "this names no file or folder to create", "end the target in a name");
        } else if (!Files.isDirectory(parent)) {
            throw refusal("not-found", "the folder " + parent + " does not exist", "create it first");
        }
        Path from = source.path() == null ? null : source.path().toRealPath();
        Path to =
                Files.exists(target) ? target.toRealPath() : parent.toRealPath().resolve(target.getFileName());
        if (from != null && (from.startsWith(to) || to.startsWith(from) || holdsSourceFile(to))) {
            throw refusal(
                    "target-overlaps-source",
                    "the target is, holds or lies inside the source " + source.name(),
                    "choose a target apart from it");
        }
    }

    private boolean holdsSourceFile(Path realTarget) throws IOException {
        if (overwrite && Files.exists(realTarget)) {
            for (Path file : source.files().get()) {
                if (Files.exists(file) && file.toRealPath().startsWith(realTarget)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The rules about what is at the target now. */
    void checkContent() throws IOException {
        if (!overwrite && Files.exists(target, NOFOLLOW_LINKS)) {
            throw refusal("target-exists", "the target exists", "choose another name, or replace it with --overwrite");
        } else if (Files.isDirectory(target)) {
            checkFolder(target.toRealPath());
        } else if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw refusal("bad-target", "the target is a pipe or a device", "name a file");
        }
    }

    private void checkFolder(Path folder) throws IOException {
        List<Path> present = FileTrees.list(folder).stream()
                .filter(path -> !Files.isDirectory(path, NOFOLLOW_LINKS)
                        && !LITTER.matcher(path.getFileName().toString()).matches())
                .sorted()
                .toList();
        if (present.isEmpty()) {
            return;
        }
        Format format = registry.detect(folder).orElse(null);
        // A folder that only could be read as one recording, such as a folder of sound files, may be anything to its
        // owner.
        if (format == null
                || (format.detect(folder) != Format.Match.CERTAIN
                        && !(format.equals(sink) && folder.toString().endsWith(sink.extension())))) {
            throw refusal(
                    "target-not-recording",
                    "this folder is not a recording, so --overwrite leaves it alone",
                    "choose another name, or delete it yourself");
        }
        Set<Path> own = new HashSet<>(format.files(folder));
        List<Path> others = present.stream().filter(path -> !own.contains(path)).toList();
        if (!others.isEmpty()) {
            throw refusal(
                    "target-holds-other-files",
                    "overwriting would delete " + folder.relativize(others.get(0))
                            + (others.size() > 1 ? " and " + (others.size() - 1) + " more files" : "")
                            + ", not part of the recording",
                    "move such files out first, or choose another name");
        }
    }

    private BarkportException refusal(String code, String problem, String remedy) {
        return new BarkportException(code, target.toString(), problem, remedy);
    }
}
