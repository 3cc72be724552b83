package dev.barkport.wav.read;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.barkport.common.FileNames;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.SourceFiles;
import dev.barkport.wav.metadata.WavOrigin;
import dev.barkport.wav.riff.RiffFile;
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
public final class WavFolder {
    private WavFolder() {}

    /** The WAV files, in the order of the names that they stand for. A link counts if it stays within the folder. */
    public static List<Path> wavFiles(Path folder) throws IOException {
        List<Path> wavFiles = new ArrayList<>();
        Path real = folder.toRealPath();
        for (Path path : children(folder)) {
            if (isNamedWav(path)
                    && Files.isRegularFile(path)
                    && (!Files.isSymbolicLink(path) || path.toRealPath().startsWith(real))) {
                wavFiles.add(path);
            }
        }
        wavFiles.sort(Comparator.comparing(WavFolder::nameOf).thenComparing(Path::toString));
        return wavFiles;
    }

    /** Says of every file at any depth, other than the {@code wavFiles}, why it is not read. */
    public static void leaveOthersBehind(Path folder, List<Path> wavFiles, Context context) throws IOException {
        Set<Path> read = new HashSet<>(wavFiles);
        for (Path file : wavFiles) {
            // What a link leads to is read too, even if it lies in a subfolder.
            if (Files.isSymbolicLink(file)) {
                read.add(folder.resolve(folder.toRealPath().relativize(file.toRealPath())));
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

    /** Whether any file directly in the folder is named like WAV, and is WAV. */
    public static boolean holdsWav(Path folder) throws IOException {
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
            for (Path path : paths) {
                if (isNamedWav(path) && RiffFile.isWav(path)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The name of the entry that a file in a folder stands for. */
    public static String nameOf(Path file) {
        return FileNames.unescape(stemOf(file));
    }

    public static String stemOf(Path file) {
        String name = file.getFileName().toString();
        return name.substring(0, name.length() - WavOrigin.USUAL_EXTENSION.length());
    }

    public static String extensionOf(Path file) {
        return file.getFileName().toString().substring(stemOf(file).length());
    }

    private static boolean isNamedWav(Path path) {
        String name = path.getFileName().toString();
        int length = WavOrigin.USUAL_EXTENSION.length();
        return name.length() > length
                && name.regionMatches(true, name.length() - length, WavOrigin.USUAL_EXTENSION, 0, length);
    }
}
