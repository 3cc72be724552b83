package dev.barkport.wav;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.barkport.common.FileNames;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.SourceFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The files of a folder source: its recording is the WAV files that lie directly in it. */
final class Folder {
    private Folder() {}

    /** The WAV files, in the order of the names that they stand for. A link counts if it stays within the folder. */
    static List<Path> sounds(Path folder) throws IOException {
        List<Path> sounds = new ArrayList<>();
        Path real = folder.toRealPath();
        for (Path path : children(folder)) {
            if (isNamedWav(path)
                    && Files.isRegularFile(path)
                    && (!Files.isSymbolicLink(path) || path.toRealPath().startsWith(real))) {
                sounds.add(path);
            }
        }
        sounds.sort(Comparator.comparing(Folder::nameOf).thenComparing(Path::toString));
        return sounds;
    }

    /** Says of every file at any depth, other than the {@code sounds}, why it is not read. */
    static void leaveOthersBehind(Path folder, List<Path> sounds, Context context) throws IOException {
        Set<Path> read = new HashSet<>(sounds);
        for (Path sound : sounds) {
            if (Files.isSymbolicLink(sound)) {
                read.add(folder.resolve(folder.toRealPath().relativize(sound.toRealPath())));
            }
        }
        leaveBehind(folder, true, read, context);
    }

    private static void leaveBehind(Path folder, boolean isSource, Set<Path> read, Context context) throws IOException {
        context.checkCancelled();
        for (Path path : children(folder)) {
            if (read.contains(path)) {
                continue;
            }
            if (Files.isDirectory(path, NOFOLLOW_LINKS) && Files.isReadable(path)) {
                leaveBehind(path, false, read, context);
            } else if (!isNamedWav(path)) {
                context.leaveBehind(
                        Notice.Level.NOTE,
                        "ignored-file",
                        path,
                        "this is no WAV file, and is not converted; --copy-other-files copies such files");
            } else if (isSource) {
                context.forEntry(nameOf(path))
                        .leaveBehind(
                                Notice.Level.LOSS,
                                "outside-source",
                                path,
                                "this is no file within the folder, so it is not read; copy it in");
            } else {
                context.forEntry(nameOf(path))
                        .leaveBehind(
                                Notice.Level.LOSS,
                                "sound-in-subfolder",
                                path,
                                "WAV files in subfolders are not read; convert the subfolder on its own, or all files"
                                        + " with 'barkport batch'");
            }
        }
    }

    /** What lies directly in a folder, without litter, and sorted. */
    private static List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder, path -> !SourceFiles.isLitter(path))) {
            paths.forEach(children::add);
        }
        children.sort(null);
        return children;
    }

    static boolean holdsWav(Path folder) throws IOException {
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
            for (Path path : paths) {
                if (isNamedWav(path) && Riff.isWav(path)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The name of the entry that a file in a folder stands for. */
    static String nameOf(Path sound) {
        return FileNames.unescape(stemOf(sound));
    }

    static String stemOf(Path sound) {
        String name = sound.getFileName().toString();
        return name.substring(0, name.length() - WavFormat.EXTENSION.length());
    }

    static String extensionOf(Path sound) {
        return sound.getFileName().toString().substring(stemOf(sound).length());
    }

    private static boolean isNamedWav(Path path) {
        String name = path.getFileName().toString();
        int length = WavFormat.EXTENSION.length();
        return name.length() > length
                && name.regionMatches(true, name.length() - length, WavFormat.EXTENSION, 0, length);
    }
}
