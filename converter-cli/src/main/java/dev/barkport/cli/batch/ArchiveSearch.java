package dev.barkport.cli.batch;

import dev.barkport.Barkport;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.format.SourceFiles;
import dev.barkport.internal.files.FileIdentity;
import dev.barkport.internal.files.FolderSurvey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks a folder for recordings. Links to folders elsewhere are followed, each folder once. */
final class ArchiveSearch {
    /** Its objects are no recordings, whatever their content; like any other file, they are named or copied. */
    private static final String GIT_FOLDER = ".git";

    private final Barkport barkport;
    private final Path root;
    private final Path targets;
    private final @Nullable Format onlyFormat;
    private final Consumer<Notice> notices;
    private final Map<Path, Format> found = new LinkedHashMap<>();

    /** The files and folders of recordings that the walk has not reached yet, or had passed before their recording. */
    private final Set<Path> parts = new HashSet<>();

    private final Set<Path> visited = new HashSet<>();
    private final Set<Path> others = new TreeSet<>();
    private final Set<Path> ofOtherFormats = new HashSet<>();
    private final Map<Path, Path> nestedFiles = new HashMap<>();
    private boolean whole = true;

    private ArchiveSearch(
            Barkport barkport, Path root, Path targets, @Nullable Format onlyFormat, Consumer<Notice> notices) {
        this.barkport = barkport;
        this.root = root;
        this.targets = targets;
        this.onlyFormat = onlyFormat;
        this.notices = notices;
    }

    /** Fails at a link into {@code targets}: the batch would overwrite or reconvert its own output. */
    static ArchiveSearch of(
            Barkport barkport, Path root, Path targets, @Nullable Format onlyFormat, Consumer<Notice> notices)
            throws IOException {
        ArchiveSearch search = new ArchiveSearch(barkport, root, targets, onlyFormat, notices);
        search.visit(root, false);
        search.others.removeAll(search.parts);
        search.others.addAll(search.ofOtherFormats);
        return search;
    }

    /** The files that are part of no recording that was found, sorted. */
    List<Path> others() {
        return List.copyOf(others);
    }

    /** The recordings, without those of other formats than the one asked for. */
    Map<Path, Format> found() {
        return found;
    }

    /** The files of each recording that lies in the folder of another, with the path of their recording. */
    Map<Path, Path> nestedFiles() {
        return nestedFiles;
    }

    /** Whether every folder could be listed. */
    boolean whole() {
        return whole;
    }

    private void visit(Path path, boolean insideRecording) throws IOException {
        if (Files.isSymbolicLink(path)
                && Files.exists(path)
                && (FileIdentity.holds(targets, path) || FileIdentity.holds(path, targets))) {
            throw Archive.overlap(path);
        }
        boolean folder = Files.isDirectory(path);
        // A link to a folder that is searched anyway is just another file, so that the folder arrives under its own
        // name.
        if (folder
                && ((Files.isSymbolicLink(path) && !path.equals(root) && FileIdentity.holds(root, path))
                        || !visited.add(path.toRealPath()))) {
            if (!parts.remove(path) && Files.isSymbolicLink(path)) {
                others.add(path);
            }
            return;
        }
        if (!parts.remove(path)) {
            Optional<Format> format = formatOf(path, folder);
            if (format.isPresent()) {
                add(path, format.get(), insideRecording);
            } else if (!folder) {
                others.add(path);
            }
        }
        for (Path child : folder ? children(path) : List.<Path>of()) {
            if (child.endsWith(GIT_FOLDER)) {
                others.addAll(FolderSurvey.filesAt(child).keySet());
            } else {
                visit(child, insideRecording || found.containsKey(path));
            }
        }
    }

    private void add(Path recording, Format format, boolean insideRecording) {
        List<Path> files = filesOf(recording, format);
        if (onlyFormat != null && !onlyFormat.equals(format)) {
            ofOtherFormats.addAll(files);
        } else {
            found.put(recording, format);
            if (insideRecording) {
                files.forEach(file -> nestedFiles.put(file, recording));
            }
        }
        // The folders between a recording and its files are parts too, so that none is taken for a recording.
        for (Path file : files) {
            for (Path part = file;
                    part != null && !part.equals(recording) && (part.equals(file) || part.startsWith(recording));
                    part = part.getParent()) {
                parts.add(part);
            }
        }
    }

    private static List<Path> filesOf(Path recording, Format format) {
        List<Path> itself = Files.isDirectory(recording) ? List.of() : List.of(recording);
        try {
            List<Path> files = format.files(recording);
            return files.isEmpty() ? itself : files;
        } catch (IOException damaged) {
            // Converting it will report the cause.
            return itself;
        }
    }

    private List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> !SourceFiles.isLitter(child))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            whole = false;
            notices.accept(new Notice(
                    Notice.Level.LOSS,
                    "unreadable-folder",
                    folder.toString(),
                    "this folder is not searched: "
                            + BarkportException.of(unreadable, "").problem(),
                    1));
            return List.of();
        }
    }

    /** What has a format's extension counts even if it cannot be read, so that it is reported as failed. */
    private Optional<Format> formatOf(Path path, boolean folder) {
        Optional<Format> named = barkport.formats().stream()
                .filter(format -> format.reads() && isSought(format) && hasExtension(path, format))
                .findFirst();
        try {
            Optional<Format> detected = barkport.detect(path);
            if (detected.isEmpty() || (folder && detected.get().detect(path) != Format.Match.CERTAIN)) {
                return named;
            }
            return isSought(detected.get()) ? detected : named.filter(Format::holdsRecordings);
        } catch (IOException unreadable) {
            return named;
        }
    }

    /** Label files and bare arrays are other files, unless their format is asked for. */
    private boolean isSought(Format format) {
        return format.holdsRecordings() || format.equals(onlyFormat);
    }

    private static boolean hasExtension(Path path, Format format) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return format.extensions().stream().anyMatch(extension -> name.endsWith(extension.toLowerCase(Locale.ROOT)));
    }
}
