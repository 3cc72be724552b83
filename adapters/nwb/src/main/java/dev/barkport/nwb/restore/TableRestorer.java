package dev.barkport.nwb.restore;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.column.EventClock;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedColumn;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.hint.Piece;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Cuts the columns of a table into the datasets that were joined in it. */
final class TableRestorer {
    /** Rows that were added to a table lie apart from the others of their trial; a table in another order has this many runs. */
    private static final int MAX_EXTRA_RUNS = 10_000;

    private final String place;
    private final Map<String, Table> columns;
    private final StoredTable table;
    private final Context context;

    /** Most pieces have the same hint. */
    private final IdentityHashMap<Hint, List<HintedColumn>> decoded = new IdentityHashMap<>();

    /** A run of rows. */
    private record Rows(long first, long count) {}

    /** The columns are of one length, and {@code table} is the one that describes them. */
    TableRestorer(String place, Map<String, Table> columns, StoredTable table, Context context) {
        this.place = place;
        this.columns = new LinkedHashMap<>(columns);
        this.table = table;
        this.context = context;
    }

    /** The event datasets. {@code attributes} are what the file tells of each. */
    List<RestoredNode> events(HintedObject object, Attributes attributes) throws IOException, ChangedObject {
        Map<Long, List<Rows>> byTrial = rowsByTrial(object);
        List<RestoredNode> restored = new ArrayList<>();
        for (Piece piece : object.pieces()) {
            List<Rows> rows = Objects.requireNonNullElse(byTrial.remove(piece.integer(0)), List.of());
            Dataset asRead = new Events("", outline(piece, 0), Timebase.NONE, attributes);
            restored.add(new RestoredNode(piece, restore(piece, asRead, rows), piece.seconds(1)));
        }
        ChangedObject.unless(byTrial.isEmpty(), "it has rows of other trials");
        return restored;
    }

    /** The one dataset of a table without times. */
    RestoredNode untimed(Piece piece, Attributes attributes) throws IOException, ChangedObject {
        Dataset asRead = Untimed.of("", outline(piece, table.length())).withAttributes(attributes);
        return new RestoredNode(piece, restore(piece, asRead, List.of(new Rows(0, table.length()))), Double.NaN);
    }

    private Map<Long, List<Rows>> rowsByTrial(HintedObject object) throws IOException, ChangedObject {
        Map<Long, List<Rows>> runs = new HashMap<>();
        if (!Value.of(true).equals(object.layout().get(HintedObject.HAS_TRIALS))) {
            long length = columns.values().stream()
                    .mapToLong(Table::length)
                    .findFirst()
                    .orElse(0);
            runs.put(object.pieces().get(0).integer(0), List.of(new Rows(0, length)));
            return runs;
        }
        Table ids = columns.remove(ExportNames.TRIAL_ID);
        if (ids == null || !(ColumnViews.type(ids) instanceof ElementType type && type.isInteger())) {
            throw new ChangedObject("no column " + ExportNames.TRIAL_ID + " tells the trials of its rows");
        }
        int count = 0;
        long runStart = 0;
        long trial = 0;
        for (long first = 0; first < ids.length(); first += ids.batchRows()) {
            Cells cells = ColumnViews.read(ids, first, (int) Math.min(ids.batchRows(), ids.length() - first));
            for (int row = 0; row < cells.length(); row++) {
                if (cells.getLong(row) != trial && first + row > 0) {
                    ChangedObject.unless(
                            ++count < object.pieces().size() + MAX_EXTRA_RUNS,
                            "its rows are no longer in the order of their trials");
                    runs.computeIfAbsent(trial, added -> new ArrayList<>())
                            .add(new Rows(runStart, first + row - runStart));
                    runStart = first + row;
                }
                trial = cells.getLong(row);
            }
        }
        if (ids.length() > 0) {
            runs.computeIfAbsent(trial, added -> new ArrayList<>()).add(new Rows(runStart, ids.length() - runStart));
        }
        return runs;
    }

    private List<HintedColumn> hinted(Piece piece) {
        return decoded.computeIfAbsent(piece.hint(), HintedColumn::in);
    }

    /** The columns as they were written, without cells, so that the hint applies whatever has become of them. */
    private Table outline(Piece piece, long length) {
        return new Table(hinted(piece).stream().map(HintedColumn::column).toList(), length, (first, rows) -> List.of());
    }

    private Dataset restore(Piece piece, Dataset asRead, List<Rows> rows) throws IOException, ChangedObject {
        Dataset described = piece.hint().restore(asRead, place, context);
        List<Column> kept = new ArrayList<>();
        List<Table> cells = new ArrayList<>();
        Set<String> added = new LinkedHashSet<>(columns.keySet());
        Iterator<Column> descriptions = ((Table) described.content()).columns().iterator();
        for (HintedColumn column : hinted(piece)) {
            Column description = descriptions.next();
            added.remove(column.exactName());
            if (added.remove(column.storedName())) {
                Table decodedCells = column.isTime() ? times(column, piece.seconds(1), rows) : marks(column, rows);
                kept.add(description.withType(ColumnViews.type(decodedCells)));
                cells.add(decodedCells);
            } else {
                ChangedObject.unless(!column.isTime(), "it lacks the column " + column.storedName());
                Hint.stale(context, place, "the column " + column.storedName() + ", which is gone,");
            }
        }
        UniqueNames names = new UniqueNames("_", kept.stream().map(Column::name).toList());
        for (String name : added) {
            Table own = cut(name, rows);
            Attributes description = Attributes.NONE.with(
                    NwbNames.DESCRIPTION,
                    Value.of(requireNonNull(table.columns().get(name)).description()));
            kept.add(new Column(names.claim(name), ColumnViews.type(own), "", null, description));
            cells.add(own);
        }
        ChangedObject.unless(!cells.isEmpty(), "it has no columns");
        Table content = ColumnViews.table(kept, cells);
        return described instanceof Events events
                ? events.withTable(content)
                : new Untimed(described.name(), content, ((Untimed) described).shape(), described.attributes());
    }

    private Table marks(HintedColumn column, List<Rows> rows) throws IOException {
        Table stored = cut(column.storedName(), rows);
        Optional<Table> original =
                column.coding().decode(stored, column.column().type());
        if (original.isEmpty()) {
            Hint.stale(context, place, "the type " + column.column().type() + " of the column " + column.storedName());
        }
        return original.orElse(stored);
    }

    private Table times(HintedColumn column, double origin, List<Rows> rows) throws IOException, ChangedObject {
        Table session = cut(column.storedName(), rows);
        if (!(column.column().type() instanceof ElementType type && (type.isInteger() || type.isFloat()))
                || !(ColumnViews.type(session) instanceof ElementType)
                || !Double.isFinite(origin)) {
            throw new ChangedObject("its column " + column.storedName() + " holds no times");
        }
        Table exact = columns.containsKey(column.exactName()) ? cut(column.exactName(), rows) : null;
        if (exact != null && ColumnViews.type(exact) == ElementType.FLOAT64) {
            // Times of several types have been joined in this one.
            exact = ColumnViews.cast(exact, type);
        } else if (!column.exactName().isEmpty() && (exact == null || ColumnViews.type(exact) != type)) {
            Hint.stale(context, place, "the last digits of the column " + column.storedName());
        }
        EventClock clock = new EventClock(type, column.perSecond(), origin);
        if (!clock.holds(session, exact)) {
            Hint.stale(context, place, "the type " + type + " of the column " + column.storedName());
            clock = clock.widened();
        }
        return clock.fromSession(session, exact);
    }

    private Table cut(String name, List<Rows> rows) {
        Table column = requireNonNull(columns.get(name));
        return ColumnViews.concatenate(
                ColumnViews.type(column),
                rows.stream().map(run -> column.slice(run.first(), run.count())).toList());
    }
}
