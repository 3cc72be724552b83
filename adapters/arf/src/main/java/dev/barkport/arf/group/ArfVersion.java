package dev.barkport.arf.group;

import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeValues;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.model.Attributes;
import dev.barkport.model.DataType;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The attributes of the root that say which specification a file follows, and what wrote it. */
public final class ArfVersion {
    private static final String SPECIFICATION = "arf_version";
    private static final String LIBRARY = "arf_library";
    private static final String LIBRARY_VERSION = "arf_library_version";
    private static final List<String> NAMES = List.of(LIBRARY, LIBRARY_VERSION, SPECIFICATION);

    private static final Value THIS_LIBRARY = Value.of("barkport");

    /** Before version 1.1, tables of this name in the root and in each entry held what attributes hold now. */
    private static final String CATALOG = "catalog";

    private static final Pattern WITH_CATALOGS = Pattern.compile("0(\\..*)?|1(\\.0(\\..*)?)?");
    private static final int NEWEST_MAJOR = 2;
    private static final Pattern MAJOR = Pattern.compile("\\s*(\\d{1,6})(\\..*)?");

    private ArfVersion() {}

    /** What this adapter writes. */
    public static Map<String, Value> current() {
        Map<String, Value> attributes = new LinkedHashMap<>();
        attributes.put(LIBRARY, THIS_LIBRARY);
        attributes.put(LIBRARY_VERSION, Value.of("1.1.0"));
        attributes.put(SPECIFICATION, Value.of("2.2"));
        return attributes;
    }

    /** The user's own attributes of the root. */
    public static Attributes userAttributes(Map<String, Value> stored) {
        Map<String, Value> rest = new LinkedHashMap<>(stored);
        NAMES.forEach(rest::remove);
        return Attributes.of(rest);
    }

    /** Whether another program than barkport wrote the file whose root has these attributes. */
    public static boolean isForeign(Map<String, Value> root) {
        return !THIS_LIBRARY.equals(root.get(LIBRARY));
    }

    /** False for a file that is too damaged to tell. */
    public static boolean isDeclaredIn(Path path) throws IOException {
        try (Hdf5File file = Hdf5File.open(path)) {
            return isDeclaredIn(file.root());
        } catch (BarkportException damaged) {
            return false;
        }
    }

    private static boolean isDeclaredIn(Hdf5Group root) throws IOException {
        return root.attributes().stream().map(Hdf5Attribute::name).anyMatch(NAMES::contains);
    }

    /** Refuses a file that is not ARF or is too new, and warns of one that is too old or states no version. */
    public static void check(Hdf5Group root, Path source, Context context) throws IOException {
        Value declared = AttributeValues.scalar(
                root.attribute(SPECIFICATION).flatMap(Hdf5Attribute::value).orElse(null));
        Matcher major = MAJOR.matcher(declared instanceof Value.Text text ? text.value() : declared.toString());
        if (major.matches() && Integer.parseInt(major.group(1)) > NEWEST_MAJOR) {
            throw new BarkportException(
                    "newer-version",
                    source.toString(),
                    "this is ARF " + major.group().strip() + ", and only versions up to 2.x can be read",
                    "upgrade barkport");
        } else if (major.matches()) {
            if (WITH_CATALOGS.matcher(major.group().strip()).matches()) {
                warnOfCatalogs("this is ARF " + major.group().strip(), context);
            }
            return;
        } else if (hasCatalog(root)) {
            warnOfCatalogs("this looks like ARF 1.0", context);
        } else if (!isDeclaredIn(root) && !hasEntry(root)) {
            throw new BarkportException(
                    "not-arf",
                    source.toString(),
                    "this HDF5 file is not ARF: it has no attribute arf_version, and no group with a timestamp",
                    "export it as ARF with the program that wrote it");
        }
        context.warn("missing-version", "@" + SPECIFICATION, "the file states no version of ARF, and is read as 2.2");
        context.violation("missing-version", "@" + SPECIFICATION, "the root must state a version such as '2.2'");
    }

    private static void warnOfCatalogs(String finding, Context context) {
        context.warn(
                "old-version",
                "@" + SPECIFICATION,
                finding + ", which keeps start times, channel names and units in tables named '" + CATALOG
                        + "'; those are carried as untimed data, and are not applied to the entries and datasets");
    }

    private static boolean hasCatalog(Hdf5Group root) throws IOException {
        return root.child(CATALOG).orElse(null) instanceof Hdf5Dataset catalog
                && catalog.type().model().orElse(null) instanceof DataType.Struct record
                && record.fields().containsKey(ArfSpec.TIMESTAMP);
    }

    private static boolean hasEntry(Hdf5Group root) throws IOException {
        for (Hdf5Node child : root.children()) {
            if (child instanceof Hdf5Group group
                    && group.attribute(ArfSpec.TIMESTAMP).isPresent()) {
                return true;
            }
        }
        return false;
    }
}
