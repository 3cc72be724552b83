package dev.barkport.syncopy.hint;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectPath;
import dev.barkport.syncopy.object.SpyObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the objects that come from an export whose hints are gone. Syncopy saves no hints, but it keeps an object's
 * {@code _version}, and every result has a {@code _log} that tells which files were read.
 */
public final class ExportTraces {
    /** Follows the {@code _version} of an object from Syncopy, if its hints hold data. */
    private static final String VERSION_MARK = "+" + InfoFields.OWN_VERSION;

    // What Syncopy logs on loading one of our objects, and on saving any. Each takes the path of the data file.
    private static final Pattern LOADED =
            Pattern.compile("Read files v\\. (?:\\S*\\+)?" + InfoFields.OWN_VERSION + " (.+)");
    private static final Pattern SAVED = Pattern.compile("Wrote files (.+)");

    /** The names of the data files that have hints, now and as they were written. */
    private final Set<String> withHints = new HashSet<>();

    /** For each file that comes from an export and has no hints, the names that the exported file may have had. */
    private final Map<ObjectPath, List<String>> withoutHints = new LinkedHashMap<>();

    private final boolean wholeContainer;

    /** The traces in a container, or else in one data file whose neighbours are not read. */
    public ExportTraces(boolean wholeContainer) {
        this.wholeContainer = wholeContainer;
    }

    /** The object with a {@code _version} that tells of barkport. */
    public static SpyObject marked(SpyObject object) {
        InfoFields info = object.info();
        return info.isExport()
                ? object
                : object.withInfo(info.with(InfoFields.VERSION, Value.of(version(info) + VERSION_MARK)));
    }

    /** The inverse of {@link #marked}. */
    public static SpyObject unmarked(SpyObject object) {
        String version = version(object.info());
        if (!version.endsWith(VERSION_MARK)) {
            return object;
        }
        String original = version.substring(0, version.length() - VERSION_MARK.length());
        return object.withInfo(object.info().with(InfoFields.VERSION, Value.of(original)));
    }

    private static String version(InfoFields info) {
        return Values.text(info.get(InfoFields.VERSION), "");
    }

    public void addWithHints(ObjectPath path, InfoFields info) {
        withHints.add(path.name());
        withHints.add(Values.text(info.get(InfoFields.FILENAME), path.name()));
    }

    public void addWithoutHints(ObjectPath path, InfoFields info) {
        String log = Values.text(info.get(InfoFields.LOG), "");
        List<String> loaded = paths(LOADED, log);
        List<String> originals = new ArrayList<>();
        if (info.isExport() || version(info).endsWith(VERSION_MARK)) {
            originals.add(Values.text(info.get(InfoFields.FILENAME), path.name()));
            loaded.forEach(file -> originals.add(fileName(file)));
        } else {
            // This is a result. It tells of a loss only if it was saved beside the export, or in its place.
            List<String> saved = paths(SAVED, log);
            String own = saved.isEmpty() ? "" : saved.get(saved.size() - 1);
            loaded.stream()
                    .filter(file -> wholeContainer ? folder(file).equals(folder(own)) : file.equals(own))
                    .forEach(file -> originals.add(fileName(file)));
        }
        if (!originals.isEmpty()) {
            withoutHints.put(path, originals);
        }
    }

    /** Reports a loss for each such object, unless the file that it was made from is still there with its hints. */
    public void report(Context context) {
        withoutHints.forEach((path, originals) -> {
            if (originals.stream().noneMatch(withHints::contains)) {
                context.loss(
                        "missing-hint",
                        path.data().toString(),
                        "it comes from an export whose hints were deleted, or not saved by Syncopy, and with them the entries and any logs,"
                                + " text columns and exact times; restore the exported file, or export again");
            }
        });
    }

    private static List<String> paths(Pattern line, String log) {
        return line.matcher(log).results().map(match -> match.group(1).strip()).toList();
    }

    /** The log may have been written on any system. */
    private static String folder(String path) {
        return path.substring(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private static String fileName(String path) {
        return path.substring(folder(path).length());
    }
}
