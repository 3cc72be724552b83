package dev.barkport.nwb.write;

import dev.barkport.model.Attributes;
import dev.barkport.model.Events;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.draft.DynamicTableBuilder;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.FreeNames;
import dev.barkport.nwb.draft.NwbTree;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.draft.StoredColumn;
import dev.barkport.nwb.draft.Trial;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.hint.Piece;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins the like event datasets of all entries into units, {@code TimeIntervals} and tables of events. */
final class EventExport {
    private final ExportDraft draft;
    private final boolean entriesAreTrials;

    private EventExport(ExportDraft draft, boolean entriesAreTrials) {
        this.draft = draft;
        this.entriesAreTrials = entriesAreTrials;
    }

    /** The datasets must have times that can be told in seconds. All sampled data must be planned already. */
    static void add(List<SourceDataset<Events>> datasets, boolean entriesAreTrials, ExportDraft draft)
            throws IOException {
        Map<Object, List<ScannedEvents>> families = new LinkedHashMap<>();
        for (SourceDataset<Events> source : datasets) {
            ScannedEvents scanned = ScannedEvents.of(source, draft);
            families.computeIfAbsent(scanned.family(), added -> new ArrayList<>())
                    .add(scanned);
        }
        EventExport export = new EventExport(draft, entriesAreTrials);
        UnitsTable units = new UnitsTable(draft);
        for (List<ScannedEvents> family : families.values()) {
            family.sort(Comparator.comparingInt(part -> part.source().trial().id()));
            if (family.stream().allMatch(part -> part.table().length() == 0)) {
                family.forEach(part -> draft.addEmpty(part.source()));
                continue;
            }
            draft.noteIfUnlike(family.get(0).source(), "columns or datatype");
            if (!(family.get(0).isSpikes() && units.tryAdd(family))) {
                export.addTable(family);
            }
        }
        units.finish();
    }

    private void addTable(List<ScannedEvents> family) throws IOException {
        ScannedEvents first = family.get(0);
        List<String> timeNames =
                first.isIntervals() ? List.of(NwbNames.START_TIME, NwbNames.STOP_TIME) : List.of("timestamp");
        FreeNames names = FreeNames.ofTable(
                NwbNames.START_TIME, NwbNames.STOP_TIME, "timestamp", "tags", "timeseries", ExportNames.TRIAL_ID);
        JoinedEvents joined = new JoinedEvents(family, timeNames, List.of(), names, draft.hasSeveralTrials());
        String path = path(first);
        DynamicTableBuilder table = new DynamicTableBuilder(draft.tree(), path, joined.length());
        for (StoredColumn column : joined.columns()) {
            table.add(column);
        }
        String description = AttributeColumn.storable(first.source()
                .dataset()
                .attributes()
                .text(NwbNames.DESCRIPTION)
                .orElse("The dataset '" + first.source().sharedName() + "'."));
        table.finish(first.isIntervals() ? "TimeIntervals" : "DynamicTable", description);
        List<Piece> pieces = joined.pieces(Attributes.NONE.with(NwbNames.DESCRIPTION, Value.of(description)), draft);
        draft.add(new HintedObject(HintedObject.Kind.EVENTS, path, joined.layout(), pieces));
    }

    private String path(ScannedEvents events) {
        String name = events.source().sharedName();
        if (!events.isIntervals()) {
            return draft.tree().claim(draft.tree().homeOf(events.source().dataset()), name);
        }
        boolean namedTrials = events.source().path().equals(List.of(NwbTree.name(ExportNames.TRIALS)));
        if (namedTrials && !entriesAreTrials && events.source().trial().id() != Trial.NO_ID) {
            return ExportNames.TRIALS;
        }
        String path = draft.tree().claim(NwbTree.parent(ExportNames.TRIALS), name);
        if (namedTrials) {
            draft.noteOnce(
                    "trials-renamed",
                    events.source(),
                    "NWB's table trials is kept for the entries, so these intervals are " + path);
        }
        return path;
    }
}
