package dev.barkport.wav;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.barkport.common.FileNames;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What lies directly in a folder, without hidden files.
 *
 * @param sounds the WAV files, in the order of the names that they stand for
 * @param strays named like WAV files, but links that lead out of the folder or nowhere
 * @param others everything else
 */
record Folder(List<Path> sounds, List<Path> strays, List<Path> others) {
    static Folder of(Path folder) throws IOException {
        Folder content = new Folder(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Path real = folder.toRealPath();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder, Folder::isVisible)) {
            for (Path path : paths) {
                if (!isNamedWav(path) || Files.isDirectory(path)) {
                    content.others.add(path);
                } else if (Files.isRegularFile(path, NOFOLLOW_LINKS)
                        || (Files.isRegularFile(path) && path.toRealPath().startsWith(real))) {
                    content.sounds.add(path);
                } else {
                    content.strays.add(path);
                }
            }
        }
        content.sounds.sort(Comparator.comparing(Folder::nameOf).thenComparing(Path::toString));
        content.strays.sort(null);
        content.others.sort(null);
        return content;
    }

    static boolean holdsWav(Path folder) throws IOException {
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder, Folder::isVisible)) {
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

    private static boolean isVisible(Path path) {
        return !path.getFileName().toString().startsWith(".");
    }

    private static boolean isNamedWav(Path path) {
        String name = path.getFileName().toString();
        int length = WavFormat.EXTENSION.length();
        return name.regionMatches(true, name.length() - length, WavFormat.EXTENSION, 0, length);
    }
}
