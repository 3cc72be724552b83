package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.model.Attributes;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Reads one object from its two files. HDF5 decides types and shapes, and the {@code .info} file everything else. */
final class ObjectReader {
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

    static SpyObject read(ObjectPath path, Info info, Hdf5Group root, Context context) throws IOException {
        return new ObjectReader(path, root, context).read(info);
    }

    private SpyObject read(Info stated) throws IOException {
        DataClass kind = kind(stated);
        Info info = stated.with(Info.DIMORD, Values.texts(dimord(stated, kind)));
        checkRate(info);
        keepAttributes(SpyObject.ROOT, root, name -> !kind.headerFields().contains(name) && !isCopy(name, kind));
        Hdf5Dataset data = dataset(SpyObject.DATA);
        Grid grid = Grid.of(data, kind.isDiscrete() || info.dimord().indexOf(DataClass.TIME) == 0);
        checkShape(grid, kind, info.dimord());
        Trials trials =
                Trials.read(Grid.of(dataset(SpyObject.TRIALS), true).values(), path.data() + ", " + SpyObject.TRIALS);
        return new SpyObject(kind, path.suffix(), info, grid, trials, extras(), Value.of(attributes));
    }

    /** Other releases of Syncopy repeat other fields in the header. */
    private static boolean isCopy(String attribute, DataClass kind) {
        return attribute.equals(Info.RATE) || kind.labelled().contains(attribute);
    }

    private DataClass kind(Info info) throws BarkportException {
        if (!info.has(Info.DATACLASS)) {
            return path.kind();
        }
        return DataClass.named(Values.text(info.get(Info.DATACLASS), "").strip())
                .orElseThrow(() -> badField(
                        Info.DATACLASS,
                        info.get(Info.DATACLASS) + " is no class of Syncopy",
                        "write \"" + path.kind() + "\""));
    }

    private List<String> dimord(Info info, DataClass kind) throws IOException {
        Value stated = info.get(Info.DIMORD);
        if (stated instanceof Value.Null) {
            stated = root.attribute(Info.DIMORD)
                    .flatMap(Hdf5Attribute::value)
                    .orElse(stated)
                    .plain();
        }
        if (stated instanceof Value.Null) {
            context.warn("assumed-dimord", place(Info.DIMORD), "it is missing, so " + kind.dimord() + " is assumed");
            return kind.dimord();
        } else if (!kind.allows(Values.texts(stated))) {
            throw badField(Info.DIMORD, stated + " does not suit " + kind, "list " + kind.dimord() + " in some order");
        }
        return Values.texts(stated);
    }

    private void checkRate(Info info) throws BarkportException {
        Value rate = info.get(Info.RATE);
        if (!(rate instanceof Value.Null)
                && !(rate instanceof Value.Numeric hertz && Info.isRate(hertz.doubleValue(), DataClass.ANALOG))) {
            throw badField(Info.RATE, rate + " is not a positive number", "write it like 1000.0, without quotes");
        }
    }

    private void checkShape(Grid data, DataClass kind, List<String> dimord) throws BarkportException {
        boolean fits = kind.isDiscrete()
                ? data.shape().size() == 2
                        && data.shape().get(1) == dimord.size()
                        && dimord.size() <= MAX_COLUMNS
                        && (data.type().isInteger() || data.type().isFloat())
                : data.shape().size() == dimord.size();
        if (!fits) {
            throw new BarkportException(
                    "bad-data",
                    path.data() + ", " + SpyObject.DATA,
                    data.type() + " " + data.shape() + " cannot be " + kind + " of " + dimord,
                    "check that the .info file belongs to this data file");
        }
    }

    private Hdf5Dataset dataset(String name) throws IOException {
        if (root.child(name).orElse(null) instanceof Hdf5Dataset dataset) {
            keepAttributes(name, dataset, any -> true);
            return dataset;
        }
        throw new BarkportException(
                "missing-dataset",
                path.data().toString(),
                "it holds no dataset '" + name + "'",
                "restore it, or save the object again");
    }

    private List<Untimed> extras() throws IOException {
        List<Untimed> extras = new ArrayList<>();
        for (Hdf5Node node : root.children()) {
            if (node.name().equals(SpyObject.DATA) || node.name().equals(SpyObject.TRIALS) || HintTables.isIt(node)) {
                continue;
            }
            if (node instanceof Hdf5Dataset dataset && dataset.obstacle().isEmpty()) {
                keepAttributes(node.name(), dataset, any -> true);
                extras.add(new Untimed(node.name(), dataset.content(), dataset.shape(), Attributes.NONE));
            } else {
                String why = node instanceof Hdf5Dataset dataset
                        ? dataset.obstacle().orElseThrow()
                        : "it is no dataset, and Syncopy does not load it either";
                context.loss(
                        "unreadable-object",
                        path.data() + ", " + node.name(),
                        "it is left behind: " + why + "; copy it out with h5copy");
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
                                path.data() + ", " + name + "@" + attribute.name(),
                                "it is left behind: " + why));
            }
        }
        if (!kept.isEmpty()) {
            attributes.put(name, Value.of(kept));
        }
    }

    private String place(String field) {
        return path.info() + "@" + field;
    }

    private BarkportException badField(String field, String problem, String remedy) {
        return new BarkportException("bad-info", place(field), problem, remedy);
    }
}
