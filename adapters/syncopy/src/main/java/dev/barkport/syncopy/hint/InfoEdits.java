package dev.barkport.syncopy.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Sha1Digests;
import dev.barkport.syncopy.array.StoredArray;
import dev.barkport.syncopy.object.ChannelUnits;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.ExportKeys;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import dev.barkport.syncopy.view.ObjectView;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a user changed in the {@code .info} file of an exported object. An edit of a key that the export put into {@code
 * info} wins over the hints. Everything else that was added, and any edit that cannot be applied, becomes an attribute of
 * the object's datasets.
 */
final class InfoEdits {
    private final SpyObject object;
    private final Value.Mapping writtenDigests;
    private final boolean cfgChanged;
    private final String place;
    private final Context context;

    /** The keys of {@code info} that are new or changed, and not applied so far. */
    private final Map<String, Value> unapplied = new LinkedHashMap<>();

    private final Map<Long, EntryEdit> entryEdits = new HashMap<>();
    private ChannelUnits channelUnits = new ChannelUnits(List.of(), List.of());
    private List<Integer> frameShape = List.of();
    private LabelRenaming renaming = LabelRenaming.NONE;

    /** The edits of an object whose first hint has this layout. */
    InfoEdits(SpyObject object, Value.Mapping layout, String place, Context context) {
        this.object = object;
        this.place = place;
        this.context = context;
        writtenDigests = Values.mapping(layout.get(HintSchema.INFO));
        cfgChanged =
                !Sha1Digests.of(object.info().get(InfoFields.CFG)).equals(Values.text(layout.get(HintSchema.CFG), ""));
        object.info().user().entries().forEach((key, value) -> {
            if (!isAsWritten(key, value)) {
                unapplied.put(key, value);
            }
        });
    }

    private boolean isAsWritten(String key, Value value) {
        return Value.of(Sha1Digests.of(value)).equals(writtenDigests.get(key));
    }

    boolean isChanged(String key) {
        return unapplied.containsKey(key);
    }

    private boolean isRemoved(String key) {
        return writtenDigests.get(key) != null && object.info().user().get(key) == null;
    }

    /** Whether {@code units} or {@code scale} was removed or made unusable, so that the hints' value is outdated. */
    private boolean isNoLongerStated(String key) {
        return writtenDigests.get(key) != null && !channelUnits.keys().contains(key);
    }

    /** Takes an edit of {@code codes} if it only renames labels, and returns the object with the codes as written. */
    SpyObject acceptCodes(List<Events> exactTables) throws IOException {
        Value.Mapping written = LabelRenaming.codesOf(exactTables);
        Optional<LabelRenaming> found = LabelRenaming.between(written, Values.mapping(unapplied.get(ExportKeys.CODES)));
        if (!isAsWritten(ExportKeys.CODES, written) || found.isEmpty()) {
            return object;
        }
        renaming = found.get();
        unapplied.remove(ExportKeys.CODES);
        return object.withInfo(
                object.info().with(InfoFields.USER, object.info().user().with(ExportKeys.CODES, written)));
    }

    /**
     * Takes {@code units}, {@code scale} and {@code frame_shape} of AnalogData.
     *
     * @return false if the channels no longer fit the frames that the hints describe
     */
    boolean acceptChannels() {
        int width = Math.toIntExact(object.data().shape().get(1));
        channelUnits = ChannelUnits.of(object.info().user(), width);
        channelUnits.keys().forEach(unapplied::remove);
        if (writtenDigests.get(ExportKeys.FRAME_SHAPE) == null) {
            return true;
        }
        List<Long> axes = Values.integers(object.info().user().get(ExportKeys.FRAME_SHAPE));
        // A dataset with several axes per frame has one description for all its values.
        if (axes.size() < 2
                || Collections.min(axes) < 1
                || StoredArray.valueCount(axes) != width
                || !channelUnits.isUniform()) {
            return false;
        }
        frameShape = axes.stream().map(Math::toIntExact).toList();
        unapplied.remove(ExportKeys.FRAME_SHAPE);
        return true;
    }

    /**
     * Takes {@code entries} and {@code entry_attributes}.
     *
     * @param entries those in which the object has data, in order, by their rows in the table of nodes
     * @return false if a trial now has the name of another one's entry, so that the trials may have moved
     */
    boolean acceptEntries(Map<Long, Entry> entries) {
        TrialDefinition trials = object.trials();
        int[] withData = IntStream.range(0, trials.count())
                .filter(trial -> trials.stop(trial) > trials.start(trial))
                .toArray();
        if (withData.length != entries.size()) {
            return true;
        }
        List<Value> names = Values.items(unapplied.get(ExportKeys.ENTRIES));
        boolean hasNames = names.size() == trials.count()
                && names.stream()
                        .allMatch(name -> name instanceof Value.Null
                                || !Values.text(name, "").isEmpty());
        Value.Mapping lists = Values.mapping(unapplied.get(ExportKeys.ENTRY_ATTRIBUTES));
        boolean hasLists = unapplied.get(ExportKeys.ENTRY_ATTRIBUTES) instanceof Value.Mapping
                && lists.entries().values().stream()
                        .allMatch(list -> Values.items(list).size() == trials.count());

        Set<String> oldNames = entries.values().stream().map(Entry::name).collect(Collectors.toSet());
        int next = 0;
        for (Map.Entry<Long, Entry> entry : entries.entrySet()) {
            EntryEdit edit = EntryEdit.of(
                    entry.getValue(),
                    withData[next++],
                    hasNames ? names : List.of(),
                    hasLists ? lists : Value.Mapping.EMPTY);
            if (edit.name() != null && oldNames.contains(edit.name())) {
                entryEdits.clear();
                return false;
            }
            entryEdits.put(entry.getKey(), edit);
        }
        // This file does not describe the entries of its empty trials, so an edit of those cannot be applied.
        if (hasNames && withData.length == trials.count()) {
            unapplied.remove(ExportKeys.ENTRIES);
        }
        if (hasLists && withData.length == trials.count()) {
            unapplied.remove(ExportKeys.ENTRY_ATTRIBUTES);
        }
        return true;
    }

    /** Warns of the export's keys whose edits were not applied, or whose removal drops a unit or a scale. */
    void warnOfRest() {
        for (String key : unapplied.keySet()) {
            if (writtenDigests.get(key) != null
                    || (key.equals(ExportKeys.SCALE) && object.kind() == DataClass.ANALOG)) {
                context.warn(
                        "unapplied-edit",
                        place + "@" + key,
                        "this key of 'info' was edited, but does not fit the trials or channels that the hints describe; it is kept in the attribute 'info'");
            }
        }
        for (String key : List.of(ExportKeys.UNITS, ExportKeys.SCALE)) {
            if (isRemoved(key)) {
                Hint.stale(context, place + "@" + key, "this key, which was removed from 'info',");
            }
        }
    }

    /** The edit of the entry in this row of the table of nodes. */
    EntryEdit ofEntry(long row) {
        return entryEdits.getOrDefault(row, EntryEdit.NONE);
    }

    /** A restored dataset with the edits; its channels are those of the object from {@code firstColumn} on. */
    Dataset applyTo(Dataset restored, int firstColumn) {
        if (restored instanceof Events events) {
            return renaming.applyTo(events);
        }
        if (!(restored instanceof Sampled sampled)) {
            return restored;
        }
        if (!frameShape.isEmpty() && sampled.samples().frameShape().size() > 1) {
            sampled = sampled.withSamples(sampled.samples().reshape(frameShape));
        }
        if (isNoLongerStated(ExportKeys.UNITS)) {
            sampled = sampled.withChannels(sampled.channels().stream()
                    .map(channel -> channel.withUnits(""))
                    .toList());
        }
        if (isNoLongerStated(ExportKeys.SCALE)) {
            sampled = sampled.withChannels(sampled.channels().stream()
                    .map(channel -> channel.withScale(null))
                    .toList());
        }
        return channelUnits.applyTo(sampled, firstColumn);
    }

    /** What was added to the object, as attributes for its datasets. */
    Attributes additions() {
        InfoFields info = object.info();
        Map<String, Value> otherFields = new LinkedHashMap<>(info.fields().entries());
        InfoFields.STORAGE_FIELDS.forEach(otherFields::remove);
        otherFields
                .keySet()
                .removeAll(InfoFields.blank(object.kind(), List.of())
                        .fields()
                        .entries()
                        .keySet());

        Map<String, Value> values = new LinkedHashMap<>();
        values.put(InfoFields.USER, Value.of(unapplied));
        values.put(ObjectView.OTHER_FIELDS, Value.of(otherFields));
        values.put(ObjectView.HDF5_ATTRIBUTES, object.attributes());
        values.values().removeIf(Value.Mapping.EMPTY::equals);
        if (cfgChanged) {
            values.put(InfoFields.CFG, info.get(InfoFields.CFG));
        }
        if (!Values.text(info.get(InfoFields.LOG), "").isEmpty()) {
            values.put(InfoFields.LOG, info.get(InfoFields.LOG));
        }
        return Attributes.of(values);
    }
}
