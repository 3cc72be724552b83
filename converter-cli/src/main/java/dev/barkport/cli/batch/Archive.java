package dev.barkport.cli.batch;

import dev.barkport.Barkport;
import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.internal.files.FileIdentity;
import dev.barkport.internal.files.FolderSurvey;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The recordings under a folder, each with its target in the folder that mirrors it.
 *
 * @param otherFiles the files that belong to none of the items
 * @param nestedFiles the files of each item that lies in the folder of another recording, with that item's path
 * @param searchedWhole false if a folder could not be listed
 */
public record Archive(
        Path sources,
        Path targets,
        Format sink,
        List<Archive.Item> items,
        List<Path> otherFiles,
        Map<Path, Path> nestedFiles,
        boolean searchedWhole) {
    /**
     * One recording. Source and target are relative, with slashes.
     *
     * @param rival another source whose target is, holds or lies inside this one's; empty if there is none
     */
    public record Item(Path path, String source, String target, Format format, String rival) {}

    Path target(Item item) {
        return targets.resolve(item.target());
    }

    /** With {@code onlyFormat}, recordings of other formats are left behind. */
    public static Archive scan(
            Barkport barkport,
            Path sources,
            Path targets,
            Format sink,
            @Nullable Format onlyFormat,
            Consumer<Notice> notices)
            throws IOException {
        checkApart(sources, targets);
        ArchiveSearch search = ArchiveSearch.of(barkport, sources, targets, onlyFormat, notices);
        List<Item> items = new ArrayList<>();
        search.found().forEach((path, format) -> {
            String source = path.equals(sources) ? "." : withSlashes(sources.relativize(path));
            String name = stem(
                    String.valueOf(path.toAbsolutePath().normalize().getFileName()), format, Files.isDirectory(path));
            String target = source.substring(0, source.lastIndexOf('/') + 1) + sink.targetName(name);
            items.add(new Item(path, source, target, format, ""));
        });
        if (items.isEmpty()) {
            throw new BarkportException(
                    "empty-selection",
                    sources.toString(),
                    "no recording was found under this folder",
                    "check the path; 'barkport formats' lists what is read");
        }
        return new Archive(
                sources, targets, sink, withRivals(items), search.others(), search.nestedFiles(), search.whole());
    }

    static String withSlashes(Path relative) {
        return relative.toString().replace(File.separatorChar, '/');
    }

    /** The folder of targets need not exist. */
    private static void checkApart(Path sources, Path targets) throws IOException {
        for (Path folder : List.of(sources.toRealPath(), FileIdentity.nearestExisting(targets))) {
            if (!Files.isDirectory(folder)) {
                throw Failures.wrongUsage(
                        folder.toString(), "this is not a folder", "use 'barkport convert' for one recording");
            }
        }
        Set<Object> sourceFolders = FolderSurvey.of(sources, file -> false, 1).folderKeys();
        // Normalizing shows where 'new/../archive' will lead once 'new' is created.
        if (FileIdentity.holds(sources, targets.toAbsolutePath().normalize())
                || FileIdentity.holds(targets, sources)
                || FileIdentity.liesIn(targets, sourceFolders)
                || FileIdentity.holdsAny(targets, sourceFolders)) {
            throw overlap(sources);
        }
    }

    static BarkportException overlap(Path source) {
        return new BarkportException(
                "target-overlaps-source",
                source.toString(),
                "this source is, holds or lies inside the folder of targets",
                "choose a folder apart from it");
    }

    /** A file loses its extension; a folder only that of its format, since dots in its name are often dates. */
    private static String stem(String name, Format format, boolean folder) {
        if (name.toLowerCase(Locale.ROOT).endsWith(format.extension().toLowerCase(Locale.ROOT))) {
            return name.substring(0, name.length() - format.extension().length());
        }
        return folder ? name : name.replaceFirst("(?<=.)\\.[A-Za-z][A-Za-z0-9]{0,4}$", "");
    }

    /** Case is ignored, as it is where the archive may be copied next. */
    private static List<Item> withRivals(List<Item> items) {
        Map<String, Item> byTarget = new HashMap<>();
        Map<Item, String> rivals = new HashMap<>();
        items.forEach(item -> byTarget.putIfAbsent(item.target().toLowerCase(Locale.ROOT), item));
        for (Item item : items) {
            String target = item.target().toLowerCase(Locale.ROOT);
            for (int end = target.length(); end > 0; end = target.lastIndexOf('/', end - 1)) {
                Item other = byTarget.getOrDefault(target.substring(0, end), item);
                if (!other.equals(item)) {
                    rivals.put(item, other.source());
                    if (end == target.length()) {
                        rivals.put(other, item.source());
                    }
                }
            }
        }
        return items.stream()
                .map(item -> new Item(
                        item.path(), item.source(), item.target(), item.format(), rivals.getOrDefault(item, "")))
                .toList();
    }
}
