package dev.barkport.syncopy.hint;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.ColumnSpool;
import dev.barkport.syncopy.array.TableViews;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The data that only the hints hold: exact event tables, and whatever suits no object. Contents of one type are joined
 * end to end in one HDF5 dataset, so that the tables of thousands of entries make one.
 */
public final class HintStore {
    private static final String DATASET = "dataset";
    private static final String COLUMN_TYPES = "column_types";
    private static final String TYPE = "type";
    private static final String WIDTH = "width";

    /** HDF5 limits the size of a compound type, so a wider table goes on in further datasets. */
    private static final int MAX_COLUMNS = 256;

    /** By the layout keys that describe their type. */
    private final Map<Value.Mapping, Pool> pools = new LinkedHashMap<>();

    /** The contents of one type, which become one HDF5 dataset. */
    private static final class Pool {
        private final String name;
        private final List<Content> parts = new ArrayList<>();
        private long length;

        private Pool(String name) {
            this.name = name;
        }
    }

    /**
     * Where some content lies in the store.
     *
     * @param asRead what {@link Reader} gives for it: the same data without names, units or shape
     */
    public record StoredRows(Value.Mapping layout, long first, Content asRead) {}

    public StoredRows add(Content content) {
        Value.Mapping layout;
        Content unnamed;
        if (content instanceof Samples samples) {
            layout = Value.Mapping.EMPTY
                    .with(TYPE, Value.of(samples.type().toString()))
                    .with(WIDTH, Value.of(samples.valuesPerFrame()));
            unnamed = samples.reshape(List.of(samples.valuesPerFrame()));
        } else {
            List<DataType> types =
                    ((Table) content).columns().stream().map(Column::type).toList();
            layout = Value.Mapping.EMPTY.with(
                    COLUMN_TYPES,
                    Values.texts(types.stream().map(DataType::toString).toList()));
            unnamed = ((Table) content).withColumns(columns(types));
        }
        if (isEmpty(unnamed)) {
            return new StoredRows(layout, 0, unnamed);
        }
        Pool pool = pools.computeIfAbsent(layout, unseen -> new Pool("store" + pools.size()));
        pool.parts.add(unnamed);
        pool.length += unnamed.length();
        return new StoredRows(layout.with(DATASET, Value.of(pool.name)), pool.length - unnamed.length(), unnamed);
    }

    private static boolean isEmpty(Content content) {
        return content instanceof Samples samples ? samples.byteCount() == 0 : content.length() == 0;
    }

    private static List<Column> columns(List<DataType> types) {
        return IntStream.range(0, types.size())
                .mapToObj(i -> Column.of("c" + i, types.get(i), ""))
                .toList();
    }

    /** Types that HDF5 may refuse, or give back as others, are stored as bytes. */
    private static List<Column> storable(List<Column> columns) {
        return columns.stream()
                .map(column -> survivesHdf5(column.type())
                        ? column
                        : column.withType(new DataType.Opaque(column.type().size())))
                .toList();
    }

    private static boolean survivesHdf5(DataType type) {
        return type instanceof DataType.Array array
                ? array.element() instanceof ElementType && Hdf5Capacity.type(array)
                : !(type instanceof DataType.Struct || type instanceof DataType.Enumeration);
    }

    private static String pieceName(String pool, int firstColumn) {
        return firstColumn == 0 ? pool : pool + "_" + firstColumn;
    }

    public List<WritableNode> items(Context context) {
        List<WritableNode> items = new ArrayList<>();
        for (Pool pool : pools.values()) {
            if (pool.parts.get(0) instanceof Samples) {
                items.add(item(
                        pool.name,
                        Samples.concatenate(
                                pool.parts.stream().map(Samples.class::cast).toList())));
                continue;
            }
            Table joined = TableViews.concatenate(
                    pool.parts.stream().map(Table.class::cast).toList());
            Table table = TableViews.withTypes(joined, storable(joined.columns()));
            List<Table> pieces = ColumnSpool.split(table, MAX_COLUMNS, context);
            for (int i = 0; i < pieces.size(); i++) {
                items.add(item(pieceName(pool.name, i * MAX_COLUMNS), pieces.get(i)));
            }
        }
        return items;
    }

    public static WritableNode item(String name, Content content) {
        return WritableNode.Dataset.of(name, Map.of(), content, StorageLayout.CONTIGUOUS);
    }

    /** Finds content again. A layout that does not fit the file gives an {@link IllegalArgumentException}. */
    static final class Reader {
        private final Map<String, Hdf5Node> datasets = new HashMap<>();
        private final Map<Value.Mapping, Content> pools = new HashMap<>();

        Reader(Hdf5Group group) throws IOException {
            group.children().forEach(child -> datasets.put(child.name(), child));
        }

        Content read(Value.Mapping layout, long first, long count) throws IOException {
            Content pool = pools.get(layout);
            if (pool == null) {
                pool = layout.get(COLUMN_TYPES) == null ? samples(layout) : table(layout);
                pools.put(layout, pool);
            }
            if (first < 0 || count < 0 || count > pool.length() - first) {
                throw new IllegalArgumentException("the rows are not in the store");
            }
            return pool instanceof Samples samples ? samples.slice(first, count) : ((Table) pool).slice(first, count);
        }

        Hdf5Dataset dataset(String name) {
            if (datasets.get(name) instanceof Hdf5Dataset dataset) {
                return dataset;
            }
            throw new IllegalArgumentException("there is no dataset " + name);
        }

        private Samples samples(Value.Mapping layout) throws IOException {
            long width = Values.integer(layout.get(WIDTH), -1);
            if (!(DataType.parse(Values.text(layout.get(TYPE), "")) instanceof ElementType type)
                    || width < 0
                    || width > Integer.MAX_VALUE) {
                throw new IllegalArgumentException("these are no frames");
            } else if (layout.get(DATASET) == null) {
                return new Samples(type, width == 0 ? Long.MAX_VALUE : 0, List.of((int) width), (first, into) -> {});
            }
            Samples values = dataset(Values.text(layout.get(DATASET), "")).values();
            if (values.type() != type) {
                throw new IllegalArgumentException("the store has another type");
            }
            return values.reshape(List.of((int) width));
        }

        private Table table(Value.Mapping layout) throws IOException {
            List<Column> columns = columns(Values.texts(layout.get(COLUMN_TYPES)).stream()
                    .map(DataType::parse)
                    .toList());
            if (layout.get(DATASET) == null || columns.isEmpty()) {
                return new Table(columns, 0, (first, rows) -> List.of());
            }
            List<Table> pieces = new ArrayList<>();
            for (int from = 0; from < columns.size(); from += MAX_COLUMNS) {
                if (!(dataset(pieceName(Values.text(layout.get(DATASET), ""), from))
                                        .content()
                                instanceof Table piece)
                        || (from > 0 && piece.length() != pieces.get(0).length())) {
                    throw new IllegalArgumentException("the store has no such table");
                }
                pieces.add(piece);
            }
            Table stored = TableViews.sideBySide(pieces);
            if (!stored.columns().equals(storable(columns))) {
                throw new IllegalArgumentException("the store has other columns");
            }
            return TableViews.withTypes(stored, columns);
        }
    }
}
