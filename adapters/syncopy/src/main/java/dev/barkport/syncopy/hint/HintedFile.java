package dev.barkport.syncopy.hint;

import dev.barkport.common.Hint;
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
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Sha1Digests;
import dev.barkport.syncopy.event.EventColumns;
import dev.barkport.syncopy.event.LabelCodes;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.ExportKeys;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectPath;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.WrittenHeader;
import dev.barkport.syncopy.view.AnalogTrials;
import dev.barkport.syncopy.view.ObjectView;
import java.io.IOException;
import java.util.ArrayList;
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

    private final SpyObject object;
    private final String place;
    private final Context context;
    private final HintGroup group;
    private final String tag;
    private final Hdf5File file;

    private final InfoEdits edits;
    private Attributes additions = Attributes.NONE;
    private @Nullable AnalogTrials analog;
    private List<Dataset> parts = List.of();

    HintedFile(SpyObject object, ObjectPath path, Hdf5File file, Context context) throws IOException {
        this.file = file;
        this.object = object;
        this.place = path.data().toString();
        this.context = context;
        group = new HintGroup((Hdf5Group) file.root().child(Hint.NAME).orElseThrow(), place, context);
        if (group.rows().isEmpty() && object.data().values().byteCount() > 0) {
            throw new IllegalArgumentException("the table of nodes is empty");
        }
        // A tag is what follows the folder's name, so it would change if only the folder were renamed.
        tag = path.stem().equals(group.text(HintSchema.STEM)) ? group.text(HintSchema.TAG) : object.tag();

        edits = new InfoEdits(object, group.root().layout(), place, context);
    }

    HintGroup group() {
        return group;
    }

    Attributes rootAttributes() {
        return group.root().restore(Attributes.NONE, place, context);
    }

    /** How much of the object still is what the hints were written for. It takes the user's edits, so ask once. */
    HintValidity validity() throws IOException {
        if (isExportedEvents()
                && !context.describing()
                && !group.text(HintSchema.ROWS)
                        .equals(Sha1Digests.of(object.data().values(), context.workers()))) {
            return HintValidity.NONE;
        }
        boolean codesEdited =
                isExportedEvents() && object.kind() == DataClass.EVENT && edits.isChanged(ExportKeys.CODES);
        SpyObject asWritten = codesEdited ? edits.acceptCodes(exactTables()) : object;
        if (!group.text(HintSchema.OUTLINE).equals(HintSchema.outline(asWritten)) || channelsMoved()) {
            return HintValidity.NONE;
        }
        boolean sameTrials =
                group.text(HintSchema.TRIALS).equals(object.trials().digest());
        if (sameTrials && (isFromSyncopy() || acceptEdits())) {
            return HintValidity.ALL;
        }
        return isExportedEvents() ? HintValidity.EXACT_TABLES : HintValidity.NONE;
    }

    private boolean isExportedEvents() {
        return !group.text(HintSchema.ROWS).isEmpty();
    }

    /** Whether the datasets are those of the object's {@link ObjectView}, which shows any edit by itself. */
    private boolean isFromSyncopy() throws IOException {
        return !isExportedEvents()
                && group.rowsWith(NodeRole.CHANNEL, NodeRole.TRIAL).isEmpty();
    }

    /** Takes the edits of {@code info}, and tells whether the hints still fit. */
    private boolean acceptEdits() throws IOException {
        if (object.kind() == DataClass.ANALOG && !edits.acceptChannels()) {
            return false;
        }
        if ((edits.isChanged(ExportKeys.ENTRIES) || edits.isChanged(ExportKeys.ENTRY_ATTRIBUTES))
                && !edits.acceptEntries(entriesWithData())) {
            return false;
        }
        edits.warnOfRest();
        additions = edits.additions();
        return true;
    }

    /** Whether a label is now where another was. The hints describe channels by position, and would get them wrong. */
    private boolean channelsMoved() throws IOException {
        List<String> labels = Values.texts(object.info().get(InfoFields.CHANNEL));
        if (object.kind().isDiscrete() || labels.size() < 2) {
            return false;
        }
        // Release 1.0.0 did not list the labels in its hints.
        Value listed = group.root().layout().get(HintSchema.CHANNELS);
        List<String> written =
                Values.texts(listed == null ? WrittenHeader.attribute(file, InfoFields.CHANNEL) : listed);
        Set<String> known = new HashSet<>(written);
        return IntStream.range(0, Math.min(labels.size(), written.size()))
                .anyMatch(i -> !labels.get(i).equals(written.get(i)) && known.contains(labels.get(i)));
    }

    private List<Events> exactTables() throws IOException {
        List<Events> tables = new ArrayList<>();
        for (HintSchema.Row row : group.rowsWith(NodeRole.EXACT)) {
            if (node(row, group.hint(row.hint())) instanceof Events events) {
                tables.add(events);
            }
        }
        return tables;
    }

    /** The entries in which the object has data, in the order of its trials, by their rows. */
    private Map<Long, Entry> entriesWithData() throws IOException {
        Map<Long, Entry> entries = new LinkedHashMap<>();
        for (HintSchema.Row row : group.rowsWith(NodeRole.CHANNEL, NodeRole.TRIAL, NodeRole.EXACT)) {
            if (row.parent() >= 0 && row.parent() < group.rows().size() && !entries.containsKey(row.parent())) {
                HintSchema.Row parent = group.rows().get((int) row.parent());
                if (node(parent, group.hint(parent.hint())) instanceof Entry entry) {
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
    List<String> columnsOnlyInHints(HintSchema.Row row, Hint hint) throws IOException {
        if (NodeRole.of(hint) != NodeRole.EXACT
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
        Value.Numeric writtenRate = Values.number(WrittenHeader.attribute(file, InfoFields.RATE));
        double hertz = writtenRate == null ? object.timebase().hertz() : writtenRate.doubleValue();
        boolean hasOther =
                Values.mapping(object.info().user().get(ExportKeys.CODES)).get(LabelCodes.OTHER) != null
                        || Values.texts(object.info().get(InfoFields.UNIT)).contains(LabelCodes.OTHER);
        List<String> names = new ArrayList<>(EventColumns.hidden(object.kind(), events));
        if (!context.describing()) {
            names.addAll(EventColumns.inexact(object.kind(), events, hertz, hasOther));
        }
        return names;
    }

    String place() {
        return place;
    }

    /** The node of a row; an entry or a group comes without its members. */
    Node node(HintSchema.Row row, Hint hint) throws IOException {
        return switch (NodeRole.of(hint)) {
            case ENTRY -> hint.restore(HintSchema.BLANK_ENTRY, place, context);
            case GROUP -> hint.restore(HintSchema.BLANK_GROUP, place, context);
            case LINK -> link(Values.texts(hint.layout().get(HintSchema.LINK)));
            case CHANNEL -> restore(hint, analog().channel(row.first(), column(hint)), (int) column(hint));
            case TRIAL -> restore(hint, analog().trial(row.first(), tag), 0);
            case PART -> hint.restore(part(row.first()), place, context);
            case EXACT -> restore(hint, stored(HintSchema.exactName(object.kind(), tag), row, hint), 0);
            case STORED -> hint.restore(stored("", row, hint), place, context);
        };
    }

    private Dataset restore(Hint hint, Dataset asRead, int firstColumn) {
        return edits.applyTo(hint.restore(asRead.withAttributes(additions), place, context), firstColumn);
    }

    private static long column(Hint hint) {
        return Values.integer(hint.layout().get(HintSchema.COLUMN), -1);
    }

    private static Link link(List<String> fields) {
        if (fields.size() != 3) {
            throw new IllegalArgumentException("this is no link");
        }
        return new Link(fields.get(0), fields.get(1), fields.get(2));
    }

    private AnalogTrials analog() {
        if (analog == null) {
            analog = new AnalogTrials(object, context);
        }
        return analog;
    }

    private Dataset part(long index) throws IOException {
        if (parts.isEmpty()) {
            parts = new ObjectView(object, tag).datasets(true, place);
        }
        if (index < 0 || index >= parts.size()) {
            throw new IllegalArgumentException("there is no part " + index);
        }
        return parts.get((int) index);
    }

    private Dataset stored(String name, HintSchema.Row row, Hint hint) throws IOException {
        return Untimed.of(name, group.stored(row, hint));
    }
}
