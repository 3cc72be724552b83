package dev.barkport;

import dev.barkport.format.Context;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.names.UniqueNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The copies of the files in folder sources that are not converted. They lie in a folder beside the target. */
final class OtherFileCopies {
    private final Path folder;
    private final Settings settings;
    private final List<Copy> copies = new ArrayList<>();

    private record Copy(Path original, Path source, Path place) {}

    /** Where a target has several sources, at once or by appending, the copies of each get a folder of its name. */
    OtherFileCopies(List<RecordingSource> sources, Set<Path> leftBehind, Path target, Settings settings) {
        this.folder = FileCopy.folderBeside(target);
        this.settings = settings;
        Set<Path> pending = new TreeSet<>(settings.copyOtherFiles ? leftBehind : Set.of());
        pending.removeIf(file -> !FileCopy.canCopy(file));
        UniqueNames names = new UniqueNames("_", List.of());
        for (RecordingSource source : sources) {
            Path from = source.folder();
            if (from != null) {
                boolean alone = sources.size() == 1 && !settings.append;
                Path to = alone
                        ? folder
                        : folder.resolve(names.claim(
                                String.valueOf(from.toAbsolutePath().normalize().getFileName())));
                for (Path file :
                        pending.stream().filter(file -> file.startsWith(from)).toList()) {
                    copies.add(new Copy(file, from, to.resolve(from.relativize(file))));
                    pending.remove(file);
                }
            }
        }
    }

    boolean isEmpty() {
        return copies.isEmpty();
    }

    /** Meets whatever stands in the way of the copies before hours go into writing. */
    void check(Context context) throws IOException {
        for (Copy copy : copies) {
            FileCopy.warningAboutLink(copy.original(), copy.source())
                    .ifPresent(link -> context.warn(link.code(), link.place(), link.message()));
        }
        run(new FileCopy(settings.overwrite, settings.sync, true), context);
    }

    void make(Context context) throws IOException {
        run(new FileCopy(settings.overwrite, settings.sync, false), context);
    }

    private void run(FileCopy copier, Context context) throws IOException {
        for (Copy copy : copies) {
            context.checkCancelled();
            copier.copy(copy.original(), copy.place(), folder);
        }
    }

    /** Takes the originals out of the given sizes, and returns the sizes by the places of the copies. */
    Map<Path, Long> takeFrom(Map<Path, Long> leftBehind) {
        Map<Path, Long> sizes = new TreeMap<>();
        copies.forEach(copy -> sizes.put(copy.place(), leftBehind.remove(copy.original())));
        return sizes;
    }
}
