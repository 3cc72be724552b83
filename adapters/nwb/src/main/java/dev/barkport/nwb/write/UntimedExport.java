package dev.barkport.nwb.write;

import dev.barkport.common.Hint;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.column.ColumnCoding;
import dev.barkport.nwb.draft.DynamicTableBuilder;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.FreeNames;
import dev.barkport.nwb.draft.NwbTree;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.draft.StoredColumn;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedColumn;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Data without times: tables go under {@code analysis}, and arrays under {@code scratch}. */
final class UntimedExport {
    private UntimedExport() {}

    /** The dataset must have values. It may be one whose times cannot be told in seconds. */
    static void add(SourceDataset<?> source, ExportDraft draft) throws IOException {
        String name = draft.hasSeveralTrials() ? source.ownName(source.sharedName()) : source.sharedName();
        String description = AttributeColumn.storable(source.dataset()
                .attributes()
                .text(NwbNames.DESCRIPTION)
                .orElse("The dataset '" + source.place() + "'."));
        if (source.dataset().content() instanceof Table table) {
            addTable(source, table, draft.tree().claim("/analysis", name), description, draft);
        } else {
            addArray(
                    source,
                    (Samples) source.dataset().content(),
                    draft.tree().claim("/scratch", name),
                    description,
                    draft);
        }
    }

    private static void addTable(
            SourceDataset<?> source, Table table, String path, String description, ExportDraft draft)
            throws IOException {
        DynamicTableBuilder builder = new DynamicTableBuilder(draft.tree(), path, table.length());
        FreeNames names = FreeNames.ofTable();
        List<HintedColumn> hinted = new ArrayList<>();
        for (Column column : table.columns()) {
            ColumnCoding coding = MarkColumns.coding(source, table, column, draft);
            String name = names.column(MarkColumns.name(column), coding.storedType(column.type()), column.name());
            builder.add(new StoredColumn(
                    name, MarkColumns.description(column), coding.encode(ScannedEvents.column(table, column.name()))));
            hinted.add(new HintedColumn(column, name, coding, 0, ""));
        }
        builder.finish("DynamicTable", description);
        Hint hint =
                hint(table.withColumns(hinted.stream().map(HintedColumn::column).toList()), description, source);
        draft.add(new HintedObject(
                HintedObject.Kind.TABLE,
                path,
                Value.Mapping.EMPTY,
                List.of(draft.piece(source, HintedColumn.addTo(hint, hinted)))));
    }

    private static void addArray(
            SourceDataset<?> source, Samples samples, String path, String description, ExportDraft draft) {
        NwbTree tree = draft.tree();
        Map<String, Value> attributes = tree.typed(path, "ScratchData", NwbNames.CORE);
        attributes.put(ExportNames.NOTES, Value.of(description));
        Samples stored = samples.shape().size() > Hdf5Capacity.MAX_AXES
                ? samples.reshape(List.of(samples.valuesPerFrame()))
                : samples;
        boolean scalar =
                source.dataset() instanceof Untimed untimed && untimed.shape().isEmpty();
        tree.add(
                NwbTree.parent(path),
                scalar
                        ? NwbTree.scalar(NwbTree.name(path), attributes, stored)
                        : tree.array(NwbTree.name(path), attributes, stored));
        draft.add(new HintedObject(
                HintedObject.Kind.ARRAY,
                path,
                Value.Mapping.EMPTY,
                List.of(draft.piece(source, hint(stored, description, source)))));
    }

    private static Hint hint(Content stored, String description, SourceDataset<?> source) {
        Attributes attributes = Attributes.NONE.with(NwbNames.DESCRIPTION, Value.of(description));
        return Hint.between(Untimed.of("", stored).withAttributes(attributes), source.dataset());
    }
}
