package dev.barkport.syncopy.hint;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.CellCodebook;
import dev.barkport.syncopy.event.EventColumns;
import dev.barkport.syncopy.event.LabelCodes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The labels that a user renamed in the {@code codes} of exported EventData. The exact tables take the new names, so that
 * their times and further columns need not be given up.
 */
record LabelRenaming(Map<String, String> newLabels) {
    static final LabelRenaming NONE = new LabelRenaming(Map.of());

    /** The {@code codes} that exporting these tables gives, if all their labels are texts and all their events have a time. */
    static Value.Mapping codesOf(List<Events> tables) throws IOException {
        LabelCodes labels = new LabelCodes(LabelCodes.FIRST_EVENT_ID);
        for (Events events : tables) {
            int id = EventColumns.id(events.table());
            if (id < 0 || !(events.table().columns().get(id).type() instanceof DataType.Text)) {
                return Value.Mapping.EMPTY;
            }
            LabelCodes.BatchCoder coder = labels.column(id, "");
            events.table().forEachBatch((first, batch) -> {
                LabelCodes.RowCodes codes = coder.of(batch);
                IntStream.range(0, batch.get(id).length()).forEach(codes::at);
            });
        }
        return labels.asMapping();
    }

    /** Empty unless the edited codes are the written ones, each with one label. */
    static Optional<LabelRenaming> between(Value.Mapping written, Value.Mapping edited) {
        Map<Value, String> labelOfCode = new HashMap<>();
        edited.entries().forEach((label, code) -> labelOfCode.put(code, label));
        Map<String, String> newLabels = new HashMap<>();
        for (Map.Entry<String, Value> old : written.entries().entrySet()) {
            String label = labelOfCode.get(old.getValue());
            if (label == null || (!label.equals(old.getKey()) && LabelCodes.isAltered(old.getKey()))) {
                return Optional.empty();
            } else if (!label.equals(old.getKey())) {
                newLabels.put(old.getKey(), label);
            }
        }
        return edited.entries().size() == written.entries().size()
                ? Optional.of(new LabelRenaming(newLabels))
                : Optional.empty();
    }

    /** The events with the new labels, in a column that takes text of any length. */
    Events applyTo(Events events) {
        if (newLabels.isEmpty()) {
            return events;
        }
        Table table = events.table();
        int id = EventColumns.id(table);
        List<Column> columns = new ArrayList<>(table.columns());
        columns.set(id, columns.get(id).withType(DataType.Text.VARIABLE));
        return events.withTable(new Table(columns, table.length(), (first, rows) -> {
            List<Cells> batch = new ArrayList<>(table.read(first, rows));
            batch.set(id, renamed(batch.get(id)));
            return batch;
        }));
    }

    private Cells renamed(Cells labels) {
        CellCodebook codebook = new CellCodebook(labels.length());
        int[] codes = codebook.encode(labels);
        Cells distinct = codebook.values(labels.type());
        Cells replacements = Cells.of(IntStream.range(0, distinct.length())
                .mapToObj(distinct::getText)
                .map(label -> newLabels.getOrDefault(label, label))
                .toArray(String[]::new));
        Cells.Builder renamed = Cells.builder(DataType.Text.VARIABLE);
        Arrays.stream(codes).forEach(code -> renamed.add(replacements, code));
        return renamed.build();
    }
}
