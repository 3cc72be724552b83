package dev.barkport.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/** Rules that hold for the files in any folder that is read. */
public final class SourceFiles {
    /** What Finder, Explorer and Dolphin leave in the folders and on the cards that they show. */
    private static final Set<String> SYSTEM_LITTER = Set.of(
            ".DS_Store",
            "__MACOSX",
            ".Spotlight-V100",
            ".fseventsd",
            "Thumbs.db",
            "ehthumbs.db",
            "desktop.ini",
            "System Volume Information",
            ".directory");

    /** Staging folders, and the reports and lists of a batch. */
    private static final Pattern OWN_LITTER = Pattern.compile(
            "(?s)\\..*\\.barkport-staging|\\.?barkport-report(\\.\\d+-of-\\d+)?\\.jsonl(\\.lock|\\.new)?|barkport-left-behind\\.txt");

    /** How the files begin in which macOS keeps a file's extra attributes on other systems (RFC 1740). */
    private static final byte[] APPLE_DOUBLE = {0, 5, 0x16, 7};

    /** Their usual size. Up to it they are not opened, since a card may hold thousands. */
    private static final int APPLE_DOUBLE_BYTES = 4096;

    private SourceFiles() {}

    /**
     * Whether a file or folder is one that operating systems or barkport itself leave around. Such litter is never read,
     * reported or copied.
     */
    public static boolean isLitter(Path path) {
        String name = String.valueOf(path.getFileName());
        return (name.startsWith("._") && isAppleDouble(path))
                || SYSTEM_LITTER.contains(name)
                || (name.contains("barkport-") && OWN_LITTER.matcher(name).matches());
    }

    /** A folder or a large file can have such a name by chance, and may then hold data. */
    private static boolean isAppleDouble(Path path) {
        try {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class);
            if (!found.isRegularFile() || found.size() <= APPLE_DOUBLE_BYTES) {
                return found.isRegularFile();
            }
            try (InputStream in = Files.newInputStream(path)) {
                return Arrays.equals(in.readNBytes(APPLE_DOUBLE.length), APPLE_DOUBLE);
            }
        } catch (NoSuchFileException notYetWritten) {
            // Writers ask so as to avoid a name that could be taken for litter.
            return true;
        } catch (IOException unreadable) {
            return false;
        }
    }

    /**
     * Refuses a path whose last name is not UTF-8. Java replaces the bytes that it cannot decode, which would change the
     * name of an entry and could make two names one.
     */
    public static void checkName(Path path) throws BarkportException {
        String name = String.valueOf(path.getFileName());
        if (name.indexOf('\uFFFD') >= 0 && !path.resolveSibling(name).equals(path)) {
            throw new BarkportException(
                    "bad-path", path.toString(), "this name is not UTF-8", "rename it, with convmv for instance");
        }
    }
}
