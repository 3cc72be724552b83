package dev.barkport.syncopy;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hints of one data file, and the nodes that they make of its object. Hints that contradict themselves or the file
 * give an {@link IllegalArgumentException}.
 */
final class HintedFile {
    private static final int MAX_NODES = 1 << 22;
    private static final int MAX_CACHED_HINTS = 4096;

    private final SpyObject object;
    private final String place;
    private final Context context;
    private final Store.Reader store;
    private final Table texts;
    private final Map<Long, Hint> cache = new HashMap<>();
    private final Hint root;
    private final String tag;
    private final Hdf5File file;
    private final List<HintTables.Row> rows;
    private final InfoEdits edits;
    private Attributes additions = Attributes.NONE;
    private @Nullable AnalogView analog;
    private List<Dataset> parts = List.of();

    HintedFile(SpyObject object, ObjectPath path, Hdf5File file, Context context) throws IOException {
        this.file = file;
        this.object = object;
        this.place = path.data().toString();
        this.context = context;
        store = new Store.Reader((Hdf5Group) file.root().child(Hint.NAME).orElseThrow());
        if (!(store.dataset(HintTables.HINTS).content() instanceof Table table)) {
            throw new IllegalArgumentException("the hints are not text");
        }
        texts = table;
        root = hint(0);
        // Renaming only the folder changes what the tag seems to be.
        tag = path.stem().equals(text(HintTables.STEM)) ? text(HintTables.TAG) : object.tag();
        rows = readRows();
        edits = new InfoEdits(object, root.layout(), place, context);
    }

    /** A value of the first hint's layout; empty if there is none. */
    String text(String key) {
        return Values.text(root.layout().get(key), "");
    }

    long integer(String key) {
        return Values.integer(root.layout().get(key), -1);
    }

    /** Whether these hints hold datasets or columns that no object shows. */
    boolean isKeeper() {
        return root.layout().get(HintTables.KEEPER) != null;
    }

    Attributes rootAttributes() {
        return root.restore(Attributes.NONE, place, context);
    }

    /** How much of the object still is what the hints were written for. It takes the user's edits, so ask once. */
    Fit fit() throws IOException {
        if (isExportedEvents()
                && !context.describing()
                && !text(HintTables.ROWS).equals(Checksums.of(object.data().values(), context.workers()))) {
            return Fit.NONE;
        }
        boolean codesEdited = isExportedEvents() && object.kind() == DataClass.EVENT && edits.isChanged(InfoKeys.CODES);
        SpyObject asWritten = codesEdited ? edits.acceptCodes(exactTables()) : object;
        if (!text(HintTables.OUTLINE).equals(HintTables.outline(asWritten)) || channelsMoved()) {
            return Fit.NONE;
        }
        boolean sameTrials = text(HintTables.TRIALS).equals(object.trials().digest());
        if (sameTrials && (isFromSyncopy() || acceptEdits())) {
            return Fit.WHOLE;
        }
        return isExportedEvents() ? Fit.EVENTS : Fit.NONE;
    }

    private boolean isExportedEvents() {
        return !text(HintTables.ROWS).isEmpty();
    }

    /** Whether the datasets are those of the object's {@link NativeView}, which shows any edit by itself. */
    private boolean isFromSyncopy() throws IOException {
        return !isExportedEvents() && rowsWith(Role.CHANNEL, Role.TRIAL).isEmpty();
    }

    private boolean acceptEdits() throws IOException {
        if (object.kind() == DataClass.ANALOG && !edits.acceptChannels()) {
            return false;
        }
        if ((edits.isChanged(InfoKeys.ENTRIES) || edits.isChanged(InfoKeys.ENTRY_ATTRIBUTES))
                && !edits.acceptEntries(entriesWithData())) {
            return false;
        }
        edits.warnOfRest();
        additions = edits.additions();
        return true;
    }

    /** Whether a label is now where another was. The hints describe channels by position, and would get them wrong. */
    private boolean channelsMoved() throws IOException {
        List<String> labels = Values.texts(object.info().get(Info.CHANNEL));
        if (object.kind().isDiscrete() || labels.size() < 2) {
            return false;
        }
        // Release 1.0.0 did not list the labels in its hints.
        Value listed = root.layout().get(HintTables.CHANNELS);
        List<String> written = Values.texts(listed == null ? WrittenHeader.attribute(file, Info.CHANNEL) : listed);
        Set<String> known = new HashSet<>(written);
        return IntStream.range(0, Math.min(labels.size(), written.size()))
                .anyMatch(i -> !labels.get(i).equals(written.get(i)) && known.contains(labels.get(i)));
    }

    private List<HintTables.Row> rowsWith(Role... roles) throws IOException {
        List<Role> wanted = List.of(roles);
        List<HintTables.Row> found = new ArrayList<>();
        for (HintTables.Row row : rows) {
            if (wanted.contains(Role.of(hint(row.hint())))) {
                found.add(row);
            }
        }
        return found;
    }

    private List<Events> exactTables() throws IOException {
        List<Events> tables = new ArrayList<>();
        for (HintTables.Row row : rowsWith(Role.EXACT)) {
            if (node(row, hint(row.hint())) instanceof Events events) {
                tables.add(events);
            }
        }
        return tables;
    }

    /** The entries in which the object has data, in the order of its trials, by their rows. */
    private Map<Long, Entry> entriesWithData() throws IOException {
        Map<Long, Entry> entries = new LinkedHashMap<>();
        for (HintTables.Row row : rowsWith(Role.CHANNEL, Role.TRIAL, Role.EXACT)) {
            if (row.parent() >= 0 && row.parent() < rows.size() && !entries.containsKey(row.parent())) {
                HintTables.Row parent = rows.get((int) row.parent());
                if (node(parent, hint(parent.hint())) instanceof Entry entry) {
                    entries.put(row.parent(), entry);
                }
            }
        }
        return entries;
    }

    /** What the user changed of the entry in this row. */
    EntryEdit entryEdit(long row) {
        return edits.ofEntry(row);
    }

    /** The columns of an exact table that the object does not show, or does not show exactly. */
    List<String> columnsOnlyInHints(HintTables.Row row, Hint hint) throws IOException {
        if (Role.of(hint) != Role.EXACT
                || row.count() == 0
                || !(node(row, hint) instanceof Dataset dataset)
                || !(dataset.content() instanceof Table table)) {
            return List.of();
        }
        if (!isExportedEvents() || !(dataset instanceof Events events)) {
            // This is a table of trials, of which Syncopy has only numbers.
            return table.columns().stream()
                    .filter(column -> !(column.type() instanceof ElementType))
                    .map(Column::name)
                    .toList();
        }
        Value.Numeric writtenRate = Values.number(WrittenHeader.attribute(file, Info.RATE));
        double hertz = writtenRate == null ? object.timebase().hertz() : writtenRate.doubleValue();
        boolean hasOther =
                Values.mapping(object.info().user().get(InfoKeys.CODES)).get(Labels.REST) != null
                        || Values.texts(object.info().get(Info.UNIT)).contains(Labels.REST);
        List<String> names = new ArrayList<>(EventColumns.hidden(object.kind(), events));
        if (!context.describing()) {
            names.addAll(EventColumns.inexact(object.kind(), events, hertz, hasOther));
        }
        return names;
    }

    String place() {
        return place;
    }

    List<HintTables.Row> rows() {
        return rows;
    }

    private List<HintTables.Row> readRows() throws IOException {
        if (!(store.dataset(HintTables.NODES).content() instanceof Samples nodes)
                || nodes.type() != ElementType.INT64
                || nodes.valuesPerFrame() != HintTables.Row.WIDTH
                || nodes.length() > MAX_NODES) {
            throw new IllegalArgumentException("this is no table of nodes");
        }
        if (nodes.length() == 0 && object.data().values().byteCount() > 0) {
            throw new IllegalArgumentException("the table of nodes is empty");
        }
        List<HintTables.Row> read = new ArrayList<>();
        context.workers().stream(nodes, (first, frames) -> {
            while (frames.hasRemaining()) {
                read.add(HintTables.Row.read(frames));
            }
        });
        return read;
    }

    Hint hint(long row) throws IOException {
        Hint hint = cache.get(row);
        if (hint == null) {
            if (row < 0 || row >= texts.length()) {
                throw new IllegalArgumentException("there is no hint " + row);
            } else if (cache.size() == MAX_CACHED_HINTS) {
                cache.clear();
            }
            hint = Hint.decode(Json.parse(texts.read(row, 1).get(0).getText(0), place), place, context);
            cache.put(row, hint);
        }
        return hint;
    }

    /** The node of a row; an entry or a group comes without its members. */
    Node node(HintTables.Row row, Hint hint) throws IOException {
        return switch (Role.of(hint)) {
            case ENTRY -> hint.restore(HintTables.BLANK_ENTRY, place, context);
            case GROUP -> hint.restore(HintTables.BLANK_GROUP, place, context);
            case LINK -> link(Values.texts(hint.layout().get(HintTables.LINK)));
            case CHANNEL -> restore(hint, analog().channel(row.first(), column(hint)), (int) column(hint));
            case TRIAL -> restore(hint, analog().trial(row.first(), tag), 0);
            case PART -> hint.restore(part(row.first()), place, context);
            case EXACT -> restore(hint, stored(Draft.exactName(object.kind(), tag), row, hint), 0);
            case STORED -> hint.restore(stored("", row, hint), place, context);
        };
    }

    private Dataset restore(Hint hint, Dataset asRead, int firstColumn) {
        return edits.applyTo(hint.restore(asRead.withAttributes(additions), place, context), firstColumn);
    }

    private static long column(Hint hint) {
        return Values.integer(hint.layout().get(HintTables.COLUMN), -1);
    }

    private static Link link(List<String> fields) {
        if (fields.size() != 3) {
            throw new IllegalArgumentException("this is no link");
        }
        return new Link(fields.get(0), fields.get(1), fields.get(2));
    }

    private AnalogView analog() {
        if (analog == null) {
            analog = new AnalogView(object, context);
        }
        return analog;
    }

    private Dataset part(long index) throws IOException {
        if (parts.isEmpty()) {
            parts = new NativeView(object, tag).datasets(true, place);
        }
        if (index < 0 || index >= parts.size()) {
            throw new IllegalArgumentException("there is no part " + index);
        }
        return parts.get((int) index);
    }

    private Dataset stored(String name, HintTables.Row row, Hint hint) throws IOException {
        return Untimed.of(name, store.read(hint.layout(), row.first(), row.count()));
    }
}
