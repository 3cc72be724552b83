package dev.barkport.syncopy.object;

import dev.barkport.common.FileNames;
import dev.barkport.format.BarkportException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Chooses the names of the files in a new container, within what Syncopy and the common file systems take. */
public final class ObjectNames {
    /** Leaves room for the base name within the 255 bytes of a file name. */
    private static final int MAX_TAG_LENGTH = 60;

    /** Syncopy counts the dots in a name, and lists a container by a glob pattern made from its path. */
    private static final Pattern REFUSED = Pattern.compile("[.*?\\[\\]]");

    private static final Pattern NOT_PLAIN = Pattern.compile("[^A-Za-z0-9_-]");

    private final String base;
    private final FileNames taken = new FileNames();

    public ObjectNames(String containerName) throws BarkportException {
        boolean hasExtension = containerName.endsWith(ObjectPath.CONTAINER_EXTENSION);
        base = hasExtension
                ? containerName.substring(0, containerName.length() - ObjectPath.CONTAINER_EXTENSION.length())
                : containerName;
        if (!hasExtension || base.isEmpty() || REFUSED.matcher(base).find()) {
            throw new BarkportException(
                    "bad-container-name",
                    containerName,
                    "Syncopy loads only a folder named BASE.spy, with no dot, bracket, * or ? in BASE",
                    "name it " + containerName(base.replaceFirst("(?i)\\.spy$", "")));
        }
    }

    /** The name nearest to a stem that Syncopy takes for a container. */
    public static String containerName(String stem) {
        return (stem.isEmpty() ? "recording" : REFUSED.matcher(stem).replaceAll("_")) + ObjectPath.CONTAINER_EXTENSION;
    }

    /** The dataset name that a suffix stands for: the tag, or without one the name of the class. */
    public static String tag(String suffix, DataClass kind) {
        String tag = suffix.startsWith("_") ? suffix.substring(1) : suffix;
        return tag.isEmpty() ? kind.lowerCaseName() : tag;
    }

    /** A free suffix whose tag is as near to a dataset's name as is easy to type. */
    public String claimTag(String name, DataClass kind) {
        String tag = NOT_PLAIN.matcher(name).replaceAll("_");
        return claim("_" + tag.substring(0, Math.min(tag.length(), MAX_TAG_LENGTH)), kind);
    }

    /** A free suffix, which is the given one if that is safe. */
    public String claim(String suffix, DataClass kind) {
        // The stand-in for the base name keeps an empty suffix empty.
        return taken.claim("x" + suffix.replace('.', '_'), kind.extension()).substring(1);
    }

    public String stem(SpyObject object) {
        return base + object.suffix();
    }

    public ObjectPath path(Path container, SpyObject object) {
        return new ObjectPath(container.resolve(stem(object) + object.kind().extension()), object.kind());
    }
}
