package dev.barkport.cli;

import static java.util.Objects.requireNonNull;

import dev.barkport.Barkport;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The recordings under a folder, each with its target in the folder that mirrors it.
 *
 * @param leftBehind the files that belong to none of the items
 * @param searchedWhole false if a folder could not be listed
 */
record Archive(Path targets, Format sink, List<Archive.Item> items, List<Path> leftBehind, boolean searchedWhole) {
    /**
     * One recording. Source and target are relative, with slashes.
     *
     * @param rival another source whose target is, holds or lies inside this one's; empty if there is none
     */
    record Item(Path path, String source, String target, Format format, String rival) {}

    Path target(Item item) {
        return targets.resolve(item.target());
    }

    /** With {@code onlyFormat}, recordings of other formats are left behind. */
    static Archive scan(
            Barkport barkport,
            Path sources,
            Path targets,
            Format sink,
            @Nullable Format onlyFormat,
            Consumer<Notice> notices)
            throws IOException {
        ArchiveSearch search = ArchiveSearch.of(barkport, sources, checkedTargets(sources, targets), notices);
        List<Item> items = new ArrayList<>();
        List<Path> leftBehind = new ArrayList<>(search.others());
        search.found().forEach((path, format) -> {
            if (onlyFormat == null || onlyFormat.equals(format)) {
                String source = path.equals(sources)
                        ? "."
                        : sources.relativize(path).toString().replace(File.separatorChar, '/');
                String name = stem(
                        String.valueOf(path.toAbsolutePath().normalize().getFileName()),
                        format,
                        Files.isDirectory(path));
                items.add(new Item(
                        path,
                        source,
                        source.substring(0, source.lastIndexOf('/') + 1) + sink.targetName(name),
                        format,
                        ""));
            } else {
                leftBehind.add(path);
            }
        });
        if (items.isEmpty()) {
            throw new BarkportException(
                    "empty-selection",
                    sources.toString(),
                    "no recording was found under this folder",
                    "check the path; 'barkport formats' lists what is read");
        }
        return new Archive(targets, sink, withRivals(items), leftBehind, search.whole());
    }

    /** The real path of the folder of targets, which need not exist. */
    private static Path checkedTargets(Path sources, Path targets) throws IOException {
        Path from = sources.toRealPath();
        Path absolute = targets.toAbsolutePath().normalize();
        Path existing = absolute;
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        Path to = existing.toRealPath().resolve(existing.relativize(absolute));
        if (!Files.isDirectory(from) || !Files.isDirectory(existing)) {
            throw Subcommand.wrongUsage(
                    (Files.isDirectory(from) ? existing : sources).toString(),
                    "this is not a folder",
                    "use 'barkport convert' for one recording");
        } else if (from.startsWith(to) || to.startsWith(from)) {
            throw overlap(sources);
        }
        return to;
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
        if (name.toLowerCase(Locale.ROOT).endsWith(format.extension())) {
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
