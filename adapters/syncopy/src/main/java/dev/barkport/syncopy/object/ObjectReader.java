package dev.barkport.syncopy.object;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Link;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.model.Attributes;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.StoredArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Reads one object from its two files, as "Structure of the Data File" and "Structure of the Metadata File" lay them out.
 * HDF5 decides types and shapes, and the {@code .info} file everything else.
 */
public final class ObjectReader {
    /** Far more than EventData has; more means that the axes are swapped. */
    private static final int MAX_COLUMNS = 4096;

    private final ObjectPath path;
    private final Hdf5Group root;
    private final Context context;
    private final Map<String, Value> attributes = new LinkedHashMap<>();

    private ObjectReader(ObjectPath path, Hdf5Group root, Context context) {
        this.path = path;
        this.root = root;
        this.context = context;
    }

    public static SpyObject read(ObjectPath path, InfoFields info, Hdf5Group root, Context context) throws IOException {
        return new ObjectReader(path, root, context).read(info);
    }

    /** Whether a member of a data file's root is the group of hints. */
    public static boolean isHintGroup(Hdf5Node node) {
        return node instanceof Hdf5Group && node.name().equals(Hint.NAME);
    }

    private SpyObject read(InfoFields stated) throws IOException {
        DataClass kind = kind(stated);
        InfoRepair repair = new InfoRepair(path, root, context);
        InfoFields info = repair.withHeaderFields(stated);
        info = info.with(InfoFields.DIMORD, Values.texts(dimord(info, kind)));
        checkRate(info);
        keepAttributes(SpyObject.ROOT, root, name -> !kind.repeatsInHeader(name));

        // The first release of syncopy-matlab named the dataset after the class.
        String dataName = root.child(SpyObject.DATA).isEmpty()
                        && root.child(kind.toString()).isPresent()
                ? kind.toString()
                : SpyObject.DATA;
        Hdf5Dataset data = dataset(dataName, SpyObject.DATA);
        boolean columnMajor = isColumnMajor(info, data);
        if (columnMajor && !kind.isDiscrete()) {
            // A column-major array is the row-major array of the same axes in reverse.
            info = info.with(InfoFields.DIMORD, Values.texts(StoredArray.reversed(info.dimord())));
        }
        StoredArray array = kind.isDiscrete()
                ? rows(data, columnMajor)
                : StoredArray.of(data, info.dimord().indexOf(DataClass.TIME) == 0);
        checkShape(array, kind, info.dimord());
        info = repair.withLabels(info, kind, array);
        return new SpyObject(kind, path.suffix(), info, array, trials(info), extras(dataName), Value.of(attributes));
    }

    /**
     * Whether HDF5 lists the axes of the data in reverse, as it does for an array that was written in Fortran's order.
     * Syncopy also says {@code F} of some arrays that h5py has stored by rows, so {@code data_shape} has the last word.
     */
    private boolean isColumnMajor(InfoFields info, Hdf5Dataset data) throws IOException {
        List<Long> stated = info.shape(InfoFields.DATA_SHAPE);
        List<Long> stored = data.shape();
        if (!info.isColumnMajor()) {
            // Syncopy describes the last dataset that it saved, whichever that is.
            if (root.children().stream()
                    .noneMatch(node ->
                            node instanceof Hdf5Dataset other && other.shape().equals(stated))) {
                warnOfShape(InfoFields.DATA_SHAPE, stated, stored);
            }
            return false;
        }
        boolean asStored = stated.equals(stored);
        boolean asReversed = stated.equals(StoredArray.reversed(stored));
        boolean columnMajor = asReversed || !asStored;
        if (asStored || !asReversed) {
            context.warn(
                    "assumed-order",
                    path.field(InfoFields.ORDER),
                    "it says F, which the shape " + stated + " does not confirm for the " + stored
                            + " in the data file, so the data is read by "
                            + (columnMajor ? "columns; if that is wrong, write \"C\"" : "rows, as Syncopy reads it"));
        }
        return columnMajor;
    }

    private TrialDefinition trials(InfoFields info) throws IOException {
        Hdf5Dataset dataset = dataset(SpyObject.TRIALS, SpyObject.TRIALS);
        List<Long> stated = info.shape(InfoFields.TRIALS_SHAPE);
        List<Long> stored = dataset.shape();
        boolean columnMajor = info.isColumnMajor() && stated.equals(StoredArray.reversed(stored));
        if (columnMajor && stated.equals(stored)) {
            context.warn(
                    "assumed-order",
                    path.field(InfoFields.ORDER),
                    "it says F, but the square " + SpyObject.TRIALS
                            + " is read with a row per trial, as Syncopy reads it");
            columnMajor = false;
        } else if (!columnMajor) {
            warnOfShape(InfoFields.TRIALS_SHAPE, stated, stored);
        }
        return TrialDefinition.read(rows(dataset, columnMajor).values(), path.member(SpyObject.TRIALS));
    }

    private void warnOfShape(String field, List<Long> stated, List<Long> stored) {
        if (!stated.isEmpty() && !stated.equals(stored)) {
            context.warn(
                    "untrue-shape",
                    path.field(field),
                    "it says " + stated + ", but the data file holds " + stored + ", which is used");
        }
    }

    /** A matrix with a row per event or trial. */
    private static StoredArray rows(Hdf5Dataset dataset, boolean columnMajor) throws IOException {
        StoredArray stored = StoredArray.of(dataset, !columnMajor);
        return columnMajor && stored.shape().size() == 2 && stored.hasFramesAlong(1)
                ? StoredArray.of(stored.framesAlong(1))
                : stored;
    }

    private DataClass kind(InfoFields info) throws BarkportException {
        if (!info.has(InfoFields.DATACLASS)) {
            return path.kind();
        }
        return DataClass.ofName(Values.text(info.get(InfoFields.DATACLASS), "").strip())
                .orElseThrow(() -> badField(
                        InfoFields.DATACLASS,
                        info.get(InfoFields.DATACLASS) + " is no class of Syncopy",
                        "write \"" + path.kind() + "\""));
    }

    private List<String> dimord(InfoFields info, DataClass kind) throws IOException {
        Value stated = info.get(InfoFields.DIMORD);

        if (stated instanceof Value.Null) {
            context.warn(
                    "assumed-dimord",
                    path.field(InfoFields.DIMORD),
                    "it is missing, so " + kind.dimord() + " is assumed");
            return kind.dimord();
        } else if (!kind.allowsDimord(Values.texts(stated))) {
            throw badField(
                    InfoFields.DIMORD, stated + " does not suit " + kind, "list " + kind.dimord() + " in some order");
        }
        return Values.texts(stated);
    }

    private void checkRate(InfoFields info) throws BarkportException {
        Value rate = info.get(InfoFields.RATE);
        if (!(rate instanceof Value.Null)
                && !(rate instanceof Value.Numeric hertz
                        && InfoFields.isValidRate(hertz.doubleValue(), DataClass.ANALOG))) {
            throw badField(InfoFields.RATE, rate + " is not a positive number", "write it like 1000.0, without quotes");
        }
    }

    private void checkShape(StoredArray data, DataClass kind, List<String> dimord) throws BarkportException {
        boolean fits = data.shape().size() == dimord.size();
        if (kind.isDiscrete()) {
            fits = data.shape().size() == 2
                    && data.shape().get(1) == dimord.size()
                    && dimord.size() <= MAX_COLUMNS
                    && (data.type().isInteger() || data.type().isFloat());
        }
        if (!fits) {
            throw new BarkportException(
                    "bad-data",
                    path.member(SpyObject.DATA),
                    data.type() + " " + data.shape() + " cannot be " + kind + " of " + dimord,
                    "check that the .info file belongs to this data file");
        }
    }

    /** A dataset that must be there, whose attributes are kept under its usual name. */
    private Hdf5Dataset dataset(String name, String usualName) throws IOException {
        Hdf5Node node = root.child(name).orElse(null);
        if (node instanceof Hdf5Dataset dataset) {
            keepAttributes(usualName, dataset, any -> true);
            return dataset;
        } else if (node instanceof Hdf5Link link) {
            throw new BarkportException(
                    "missing-dataset",
                    path.member(name),
                    describe(link),
                    "load it in Syncopy, and save it under a new tag");
        }
        throw new BarkportException(
                "missing-dataset",
                path.data().toString(),
                "it holds no dataset '" + name + "'",
                "restore it, or save the object again");
    }

    private static String describe(Hdf5Link link) {
        return "it is a link to " + link.target() + (link.file().isEmpty() ? "" : " in the file " + link.file());
    }

    /** Why a member of the data file cannot be read as a dataset. */
    private static String obstacle(Hdf5Node node) {
        if (node instanceof Hdf5Dataset dataset) {
            return dataset.obstacle().orElseThrow();
        }
        return node instanceof Hdf5Link link ? describe(link) : "it is no dataset, and Syncopy does not load it either";
    }

    private List<Untimed> extras(String dataName) throws IOException {
        List<Untimed> extras = new ArrayList<>();
        for (Hdf5Node node : root.children()) {
            if (node.name().equals(dataName) || node.name().equals(SpyObject.TRIALS) || isHintGroup(node)) {
                continue;
            }
            if (node instanceof Hdf5Dataset dataset && dataset.obstacle().isEmpty()) {
                keepAttributes(node.name(), dataset, any -> true);
                extras.add(new Untimed(node.name(), dataset.content(), dataset.shape(), Attributes.NONE));
            } else {

                context.loss(
                        "unreadable-object",
                        path.member(node.name()),
                        "it is left behind: " + obstacle(node) + "; copy it out with h5copy");
            }
        }
        extras.sort(Comparator.comparing(Untimed::name));
        return extras;
    }

    private void keepAttributes(String name, Hdf5Object object, Predicate<String> wanted) throws IOException {
        Map<String, Value> kept = new LinkedHashMap<>();
        for (Hdf5Attribute attribute : object.attributes()) {
            if (wanted.test(attribute.name())) {
                attribute.value().ifPresent(value -> kept.put(attribute.name(), value));
                attribute
                        .obstacle()
                        .ifPresent(why -> context.warn(
                                "unreadable-attribute",
                                path.member(name + "@" + attribute.name()),
                                "it is left behind: " + why));
            }
        }
        if (!kept.isEmpty()) {
            attributes.put(name, Value.of(kept));
        }
    }

    private BarkportException badField(String field, String problem, String remedy) {
        return new BarkportException("bad-info", path.field(field), problem, remedy);
    }
}
