package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Walks a folder for recordings. Links are followed, each folder once. */
final class ArchiveSearch {
    private static final Pattern HIDDEN = Pattern.compile(
            "\\._.*|\\.DS_Store|\\.git|\\..*\\.barkport-staging|\\.?barkport-(report.*|left-behind\\.txt)");

    private final Barkport barkport;
    private final Path targets;
    private final Consumer<Notice> notices;
    private final Map<Path, Format> found = new LinkedHashMap<>();
    private final Set<Path> parts = new HashSet<>();
    private final Set<Path> visited = new HashSet<>();
    private final List<Path> others = new ArrayList<>();

    private boolean whole = true;

    private ArchiveSearch(Barkport barkport, Path targets, Consumer<Notice> notices) {
        this.barkport = barkport;
        this.targets = targets;
        this.notices = notices;
    }

    /** Fails at a link into {@code targets}, which is a real path: the batch would overwrite or reconvert its own output. */
    static ArchiveSearch of(Barkport barkport, Path root, Path targets, Consumer<Notice> notices) throws IOException {
        ArchiveSearch search = new ArchiveSearch(barkport, targets, notices);
        search.visit(root);
        search.others.removeAll(search.parts);
        return search;
    }

    /** The files that are part of no recording. */
    List<Path> others() {
        return others;
    }

    Map<Path, Format> found() {
        return found;
    }

    /** Whether every folder could be listed. */
    boolean whole() {
        return whole;
    }

    private void visit(Path path) throws IOException {
        if (Files.isSymbolicLink(path)
                && Files.exists(path)
                && (path.toRealPath().startsWith(targets) || targets.startsWith(path.toRealPath()))) {
            throw Archive.overlap(path);
        }
        boolean folder = Files.isDirectory(path);
        if (folder && !visited.add(path.toRealPath())) {
            return;
        }
        if (!parts.remove(path)) {
            Optional<Format> format = formatOf(path, folder);
            if (format.isPresent()) {
                found.put(path, format.get());
                claimParts(path, format.get());
            } else if (!folder) {
                others.add(path);
            }
        }
        for (Path child : folder ? children(path) : List.<Path>of()) {
            visit(child);
        }
    }

    private List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child ->
                            !HIDDEN.matcher(child.getFileName().toString()).matches())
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
                .filter(format -> format.reads()
                        && path.toString().toLowerCase(Locale.ROOT).endsWith(format.extension()))
                .findFirst();
        try {
            Optional<Format> detected = barkport.detect(path);
            return detected.isPresent() && (!folder || detected.get().detect(path) == Format.Match.CERTAIN)
                    ? detected
                    : named;
        } catch (IOException unreadable) {
            return named;
        }
    }

    /** Notes a recording's files, and the folders between it and them, so that none is taken for a recording too. */
    private void claimParts(Path recording, Format format) {
        try {
            for (Path file : format.files(recording)) {
                for (Path part = file;
                        part != null && !part.equals(recording) && (part.equals(file) || part.startsWith(recording));
                        part = part.getParent()) {
                    parts.add(part);
                }
            }
        } catch (IOException damaged) {
            // Converting it will report the cause.
        }
    }
}
