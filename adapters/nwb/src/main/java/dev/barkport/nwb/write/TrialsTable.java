package dev.barkport.nwb.write;

import dev.barkport.model.Cells;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.draft.DynamicTableBuilder;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.FreeNames;
import dev.barkport.nwb.draft.SessionTimeline;
import dev.barkport.nwb.draft.Trial;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.schema.NwbNames;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The table {@code trials}, with a row for each entry. */
final class TrialsTable {
    private TrialsTable() {}

    /**
     * Adds the table. All datasets must be planned already.
     *
     * @param elsewhere the attributes of all entries that are stored as facts of the session
     * @return the attributes that each row gives, by the trial's id
     */
    static List<Map<String, Value>> add(
            Recording recording, SessionTimeline timeline, Set<String> elsewhere, ExportDraft draft) {
        List<Trial> trials = timeline.trials();
        List<Entry> entries = recording.entries().stream()
                .sorted(Comparator.comparingInt(entry -> timeline.trialOf(entry).id()))
                .toList();
        List<AttributeColumn> columns = AttributeColumn.of(entries.stream()
                .map(entry -> {
                    Map<String, Value> own =
                            new LinkedHashMap<>(entry.attributes().values());
                    own.keySet().removeAll(elsewhere);
                    return own;
                })
                .toList());
        DynamicTableBuilder table = new DynamicTableBuilder(draft.tree(), ExportNames.TRIALS, trials.size());
        table.add(
                NwbNames.START_TIME,
                "When the entry starts, in seconds of the session.",
                Cells.of(trials.stream().mapToDouble(Trial::start).toArray()));
        table.add(NwbNames.STOP_TIME, "When the last of its data ends, in seconds of the session.", stops(timeline));
        table.add(
                ExportNames.ENTRY_NAME,
                "The name of the entry.",
                Cells.of(entries.stream()
                        .map(entry -> AttributeColumn.storable(entry.name()))
                        .toArray(String[]::new)));
        table.add(
                ExportNames.ENTRY_UUID,
                "The uuid of the entry.",
                Cells.of(entries.stream().map(entry -> entry.uuid().toString()).toArray(String[]::new)));
        FreeNames names = FreeNames.ofTable(
                NwbNames.START_TIME,
                NwbNames.STOP_TIME,
                ExportNames.ENTRY_NAME,
                ExportNames.ENTRY_UUID,
                "tags",
                "timeseries");
        draft.addRenamed(ExportNames.TRIALS, table.addAttributes(columns, names, "entry"));
        table.finish("TimeIntervals", "The entries of the recording, in the order of time.");
        return IntStream.range(0, trials.size())
                .mapToObj(row -> AttributeColumn.row(columns, row))
                .toList();
    }

    static Cells stops(SessionTimeline timeline) {
        return Cells.of(timeline.trials().stream().mapToDouble(Trial::stop).toArray());
    }
}
