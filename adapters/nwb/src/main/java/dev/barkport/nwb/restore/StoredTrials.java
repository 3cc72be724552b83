package dev.barkport.nwb.restore;

import dev.barkport.common.Values;
import dev.barkport.model.Cells;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedContainer;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The entries as the table {@code trials} now tells them. */
final class StoredTrials {
    private final Map<String, Deque<Row>> rowsByUuid = new HashMap<>();
    private boolean stopsAsWritten;

    /** One trial. It starts so many seconds into the session. */
    record Row(String name, double start, Map<String, Value> attributes) {}

    /** No trials at all. */
    StoredTrials() {}

    StoredTrials(NwbFile file, ExportHint hint) throws IOException, ChangedObject {
        StoredTable table = StoredTable.readablePartAt(file, ExportNames.TRIALS);
        Cells starts = table.readNumbers(NwbNames.START_TIME);
        Cells names = table.read(ExportNames.ENTRY_NAME);
        Cells uuids = table.read(ExportNames.ENTRY_UUID);
        List<Map<String, Value>> attributes = table.readAttributes(
                Set.of(NwbNames.START_TIME, NwbNames.STOP_TIME, ExportNames.ENTRY_NAME, ExportNames.ENTRY_UUID),
                hint.renamedIn(ExportNames.TRIALS));
        for (int row = 0; row < starts.length(); row++) {
            ChangedObject.unless(Double.isFinite(starts.getDouble(row)), "a trial has no start");
            rowsByUuid
                    .computeIfAbsent(uuids.getText(row), added -> new ArrayDeque<>(1))
                    .add(new Row(names.getText(row), starts.getDouble(row), attributes.get(row)));
        }
        stopsAsWritten = table.isComplete()
                && ColumnViews.checksum(ColumnViews.of(table.readNumbers(NwbNames.STOP_TIME)))
                        .equals(hint.layout().get(ExportHint.TRIAL_STOPS));
    }

    /** The row of an entry, which can be taken once. Entries that share a uuid are told apart by their names. */
    Optional<Row> take(HintedContainer entry) {
        Deque<Row> rows = rowsByUuid.getOrDefault(entry.uuid(), new ArrayDeque<>());
        String name = Values.text(entry.hint().layout().get(HintedContainer.NAME), "");
        Optional<Row> found = rows.stream()
                .filter(row -> row.name().equals(name))
                .findFirst()
                .or(() -> rows.stream().findFirst());
        found.ifPresent(rows::remove);
        return found;
    }

    /** Whether the entries that have been taken say all that the table does. */
    boolean isExhausted() {
        return stopsAsWritten && rowsByUuid.values().stream().allMatch(Deque::isEmpty);
    }
}
