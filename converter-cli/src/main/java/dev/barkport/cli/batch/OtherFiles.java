package dev.barkport.cli.batch;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.files.FolderSurvey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The files of an archive that are part of no converted recording: which are copied, and which are left behind. */
public final class OtherFiles {
    private static final String LIST = "barkport-left-behind.txt";

    private final Archive archive;
    private final Map<Path, Archive.Item> itemsByPath = new HashMap<>();
    private final Map<String, Archive.Item> itemsByTarget = new HashMap<>();
    private final Map<Path, Long> leftBehind = new LinkedHashMap<>();
    private final Map<Path, Long> copied = new LinkedHashMap<>();
    private final List<Notice> linkWarnings = new ArrayList<>();
    private final Set<Path> copiedByOtherShards = new HashSet<>();

    /** At first, all are left behind. */
    public OtherFiles(Archive archive) {
        this.archive = archive;
        for (Archive.Item item : archive.items()) {
            itemsByPath.put(item.path(), item);
            itemsByTarget.put(item.target().toLowerCase(Locale.ROOT), item);
        }
        archive.otherFiles()
                .forEach(file -> leftBehind.put(file, FolderSurvey.filesAt(file).getOrDefault(file, 0L)));
    }

    /** Copies this shard's share. A file that fails stays left behind, and stops no other. */
    public void copy(Shard shard, FileCopy copier, BooleanSupplier cancelled, Consumer<BarkportException> failures) {
        for (Path file : List.copyOf(leftBehind.keySet())) {
            if (cancelled.getAsBoolean() || !FileCopy.canCopy(file)) {
                continue;
            }
            Path copy = placeOfCopy(file);
            if (!shard.holds(Archive.withSlashes(copy))) {
                leftBehind.remove(file);
                copiedByOtherShards.add(file);
                continue;
            }
            try {
                checkApartFromTargets(file, copy);
                copier.copy(file, archive.targets().resolve(copy), archive.targets());
                FileCopy.warningAboutLink(file, archive.sources()).ifPresent(linkWarnings::add);
                copied.put(file, leftBehind.remove(file));
            } catch (IOException failure) {
                failures.accept(BarkportException.of(failure, file.toString()));
            }
        }
    }

    /** Relative to the folder of targets. A file inside a recording goes beside that recording's target, as in convert. */
    private Path placeOfCopy(Path file) {
        for (Path above = file.getParent(); above != null; above = above.getParent()) {
            Archive.Item item = itemsByPath.get(above);
            if (item != null) {
                return FileCopy.folderBeside(file.getFileSystem().getPath(item.target()))
                        .resolve(above.relativize(file));
            }
        }
        return archive.sources().relativize(file);
    }

    private void checkApartFromTargets(Path file, Path copy) throws BarkportException {
        for (Path above = copy; above != null; above = above.getParent()) {
            Archive.Item rival = itemsByTarget.get(Archive.withSlashes(above).toLowerCase(Locale.ROOT));
            if (rival != null) {
                throw new BarkportException(
                        "shared-target",
                        file.toString(),
                        "its copy would collide with the target of " + rival.source(),
                        "rename one of them");
            }
        }
    }

    /** Whether a file in a recording's folder arrives without that recording: as a copy, or as part of another. */
    boolean arrivesApartFrom(Archive.Item item, Path file) {
        return copied.containsKey(file)
                || copiedByOtherShards.contains(file)
                || !archive.nestedFiles().getOrDefault(file, item.path()).equals(item.path());
    }

    /** People delete the source afterwards, so they are told of every file that does not arrive. */
    public Optional<Notice> leftBehindWarning() {
        return leftBehind.keySet().stream()
                .findFirst()
                .map(first -> new Notice(
                        Notice.Level.WARNING,
                        "left-behind",
                        first.toString(),
                        "this is not converted or copied; " + archive.targets().resolve(LIST)
                                + " lists all such files, and --copy-other-files copies them",
                        leftBehind.size()));
    }

    public void writeList() throws IOException {
        Path list = archive.targets().resolve(LIST);
        Files.deleteIfExists(list);
        if (!leftBehind.isEmpty()) {
            Files.write(list, leftBehind.keySet().stream().map(Path::toString).toList());
        }
    }

    /** About the links that were copied without what they lead to. */
    public List<Notice> linkWarnings() {
        return linkWarnings;
    }

    /** The files that do not arrive, with their sizes. */
    public Map<Path, Long> leftBehind() {
        return leftBehind;
    }

    /** The originals of this shard's copies, with their sizes. */
    public Map<Path, Long> copied() {
        return copied;
    }
}
