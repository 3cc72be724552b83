package dev.barkport.nwb.draft;

import dev.barkport.common.Casts;
import dev.barkport.common.Values;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Cells;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the columns of a {@code DynamicTable}, or of a type that extends it. */
public final class DynamicTableBuilder {
    private static final long MAX_UINT32 = 0xffff_ffffL;

    private final NwbTree tree;
    private final String path;
    private final List<String> columnNames = new ArrayList<>();
    private final List<WritableNode> members = new ArrayList<>();

    public DynamicTableBuilder(NwbTree tree, String path, Table ids) {
        this.tree = tree;
        this.path = path;
        members.add(tree.array(
                NwbNames.ID,
                tree.typed(path + "/" + NwbNames.ID, "ElementIdentifiers", NwbNames.HDMF_COMMON),
                ColumnViews.samples(ids)));
    }

    /** A table whose ids count its rows. */
    public DynamicTableBuilder(NwbTree tree, String path, long rows) {
        this(tree, path, ColumnViews.integers(ElementType.INT64, rows, row -> row));
    }

    public void add(String name, String description, Cells cells) {
        addData(new StoredColumn(name, description, ColumnViews.of(cells)), Map.of());
    }

    /** Adds a column of any stored type. One of lists is read here, to learn where its rows end. */
    public void add(StoredColumn column) throws IOException {
        if (column.type() instanceof DataType.Ragged) {
            FlattenedLists lists = FlattenedLists.of(column.cells());
            addRagged(new StoredColumn(column.name(), column.description(), lists.values()), lists.ends(), Map.of());
        } else {
            addData(column, Map.of());
        }
    }

    /** Adds the cells of all rows end to end, and an int64 column of where each row ends. */
    public void addRagged(StoredColumn flat, Table ends, Map<String, Value> more) {
        addData(flat, more);
        String name = flat.name() + NwbNames.INDEX_SUFFIX;
        Map<String, Value> attributes = tree.typed(path + "/" + name, "VectorIndex", NwbNames.HDMF_COMMON);
        attributes.put(NwbNames.DESCRIPTION, Value.of("Index for VectorData '" + flat.name() + "'"));
        ElementType type = flat.cells().length() > MAX_UINT32 ? ElementType.UINT64 : ElementType.UINT32;
        members.add(tree.array(name, attributes, Casts.view(ColumnViews.samples(ends), type, path))
                .withReference("target", path + "/" + flat.name()));
    }

    public void addReferences(String name, String description, List<String> targets) {
        columnNames.add(name);
        members.add(WritableNode.Dataset.ofReferences(name, vectorData(name, description), targets));
    }

    /** Adds a column for each attribute, and returns by the columns' names those attributes that are called otherwise. */
    public Value.Mapping addAttributes(List<AttributeColumn> columns, FreeNames names, String owner) {
        Map<String, Value> renamed = new LinkedHashMap<>();
        boolean hasLabel =
                columns.stream().anyMatch(column -> column.attribute().equals("label"));
        for (AttributeColumn column : columns) {
            // A column called name would hide the table's own.
            String wanted = column.attribute().equals("name") && !hasLabel ? "label" : column.attribute();
            String name = names.column(wanted, column.cells().type(), owner);
            add(name, "The attribute '" + column.attribute() + "' of the " + owner + ".", column.cells());
            if (!name.equals(column.attribute())) {
                renamed.put(name, Value.of(column.attribute()));
            }
        }
        return Value.of(renamed);
    }

    /** Puts the table into the file. */
    public void finish(String type, String description) {
        Map<String, Value> attributes =
                tree.typed(path, type, type.equals("DynamicTable") ? NwbNames.HDMF_COMMON : NwbNames.CORE);
        attributes.put(NwbNames.DESCRIPTION, NwbTree.text(description));
        attributes.put("colnames", Values.texts(columnNames));
        tree.add(path, attributes, members);
    }

    private void addData(StoredColumn column, Map<String, Value> more) {
        columnNames.add(column.name());
        Map<String, Value> attributes = vectorData(column.name(), column.description());
        attributes.putAll(more);
        Content content = column.type() instanceof DataType.Text ? column.cells() : ColumnViews.samples(column.cells());
        members.add(tree.array(column.name(), attributes, content));
    }

    private Map<String, Value> vectorData(String name, String description) {
        Map<String, Value> attributes = tree.typed(path + "/" + name, "VectorData", NwbNames.HDMF_COMMON);
        attributes.put(NwbNames.DESCRIPTION, NwbTree.text(description));
        return attributes;
    }
}
