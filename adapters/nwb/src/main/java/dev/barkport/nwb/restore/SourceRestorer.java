package dev.barkport.nwb.restore;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedContainer;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.hint.Piece;
import dev.barkport.nwb.hint.SessionStart;
import dev.barkport.nwb.hint.ValuelessNodes;
import dev.barkport.nwb.metadata.SessionFact;
import dev.barkport.nwb.read.SessionMapper;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rebuilds the entries of a file that has a hint, and puts whatever else it now holds into an entry {@code session}. */
public final class SourceRestorer {
    private final NwbFile file;
    private final ExportHint hint;
    private final Context context;
    private final SessionStart start;

    /** The paths of the objects that the reader of foreign files is to pass over. */
    private final Set<String> dealtWith = new HashSet<>();

    /** By their positions in the hint. An entry whose trial is gone is represented by {@link #session}. */
    private final List<RestoredContainer> containers = new ArrayList<>();

    /** Entries without their members, by their positions in the hint. */
    private final Map<Integer, Entry> entries = new HashMap<>();

    private RestoredContainer session = new RestoredContainer(Hint.NONE, 0);

    private SourceRestorer(NwbFile file, ExportHint hint, Context context) throws IOException {
        this.file = file;
        this.hint = hint;
        this.context = context;
        Timestamp reference = file.referenceTime(context);
        this.start = new SessionStart(
                reference.instant().atOffset(Objects.requireNonNullElse(reference.offset(), ZoneOffset.UTC)),
                Value.of(true).equals(hint.layout().get(ExportHint.LOCAL_OFFSET)));
    }

    /** Empty if the file has no hint. */
    public static Optional<Recording> open(Path source, Context context) throws IOException {
        NwbFile file = NwbFile.open(source, context);
        Optional<Recording> restored = Optional.empty();
        try {
            Optional<ExportHint> hint = hintIn(file, context);
            if (hint.isPresent()) {
                restored = Optional.of(restore(file, hint.get(), context));
            }
            return restored;
        } finally {
            if (restored.isEmpty()) {
                file.close();
            }
        }
    }

    /** Empty if the file has none that can be read. */
    public static Optional<ExportHint> hintIn(NwbFile file, Context context) throws IOException {
        NwbObject stored = file.find(NwbNames.HINT_PATH)
                .filter(found -> found.hasContent() && found.count() == 1)
                .orElse(null);
        return stored == null
                ? Optional.empty()
                : ExportHint.decode(Values.text(stored.readValue(), ""), stored.place(), context);
    }

    /** Closing the recording closes the file. */
    public static Recording restore(NwbFile file, ExportHint hint, Context context) throws IOException {
        return new SourceRestorer(file, hint, context).recording();
    }

    private Recording recording() throws IOException {
        Map<SessionFact, Value> facts = StoredFacts.read(file, hint, dealtWith);
        Map<String, Value> ofAllEntries = hint.factSources().entryAttributes(facts);
        findContainers(ofAllEntries);
        restoreObjects();
        restoreUnits();
        Entry rest = SessionMapper.map(file, dealtWith::contains, context);
        rest.members().forEach(session::add);

        RestoredContainer root = containers.get(0);
        addInner(0, childrenByParent());
        List<Node> unclaimed = isSessionAnEntry() ? List.of() : session.members(context);
        if (!unclaimed.isEmpty() || (entries.isEmpty() && !ofAllEntries.isEmpty())) {
            root.add(rest.withAttributes(Attributes.of(ofAllEntries))
                    .withTimestamp(start.timestampAt(0))
                    .withMembers(unclaimed));
        }
        Map<String, Value> attributes = new LinkedHashMap<>(hint.factSources().rootAttributes(facts));
        UniqueNames names = new UniqueNames("_", attributes.keySet());
        StoredFacts.withoutEmptyModules(rest.attributes())
                .values()
                .forEach((name, value) -> attributes.put(names.claim(name), value));
        Attributes restored = root.hint().restore(Attributes.of(attributes), "", context);
        return new Recording(StoredFacts.withEditedHardware(restored, file, hint), root.members(context), file);
    }

    /** Whether the source was one entry that is no trial, but the session itself. */
    private boolean isSessionAnEntry() {
        return hint.layout().get(ExportHint.TRIAL_STOPS) == null && !entries.isEmpty();
    }

    private void findContainers(Map<String, Value> ofAllEntries) throws IOException {
        boolean hasTrials = hint.layout().get(ExportHint.TRIAL_STOPS) != null;
        StoredTrials trials = hasTrials ? readTrials() : new StoredTrials();
        for (HintedContainer hinted : hint.containers()) {
            if (!hinted.isEntry()) {
                containers.add(new RestoredContainer(
                        hinted.hint(),
                        hinted.parent() < 0
                                ? 0
                                : containers.get(hinted.parent()).start()));
                continue;
            }
            StoredTrials.Row row = hasTrials
                    ? trials.take(hinted).orElse(null)
                    : new StoredTrials.Row(SessionStart.SESSION, 0, Map.of());
            if (row == null) {
                changed(ExportNames.TRIALS.substring(1), "the trial of the entry " + hinted.uuid() + " is gone");
                containers.add(session);
                continue;
            }
            RestoredContainer container = new RestoredContainer(hinted.hint(), row.start());
            entries.put(
                    containers.size(),
                    start.entry(
                            row.name(), row.start(), UUID.fromString(hinted.uuid()), ofAllEntries, row.attributes()));
            containers.add(container);
            if (!hasTrials) {
                session = container;
            }
        }
        if (trials.isExhausted()) {
            dealtWith.add(ExportNames.TRIALS);
        }
    }

    private StoredTrials readTrials() throws IOException {
        try {
            return new StoredTrials(file, hint);
        } catch (ChangedObject change) {
            changed(ExportNames.TRIALS.substring(1), String.valueOf(change.getMessage()));
            return new StoredTrials();
        }
    }

    private void restoreObjects() throws IOException {
        SeriesRestorer series = new SeriesRestorer(file, hint, context);
        for (HintedObject object : hint.objects()) {
            if (object.kind() != HintedObject.Kind.SPIKES) {
                String place = object.path().isEmpty()
                        ? NwbNames.HINT_PATH.substring(1)
                        : object.path().substring(1);
                if (attempt(place, () -> restore(object, place, series))) {
                    dealtWith.add(object.path());
                }
            }
        }
        if (series.usesAllElectrodes()) {
            dealtWith.add(ExportNames.ELECTRODES);
        }
    }

    private List<RestoredNode> restore(HintedObject object, String place, SeriesRestorer series)
            throws IOException, ChangedObject {
        Piece first = object.pieces().get(0);
        if (object.kind() == HintedObject.Kind.SERIES) {
            return series.restore(object);
        } else if (object.kind() == HintedObject.Kind.NOTHING) {
            return List.of(new RestoredNode(first, ValuelessNodes.restore(first.hint(), place, context), Double.NaN));
        } else if (object.kind() == HintedObject.Kind.ARRAY) {
            NwbObject array = file.find(object.path())
                    .filter(NwbObject::hasContent)
                    .orElseThrow(() -> new ChangedObject("it is gone"));
            Untimed asRead = Untimed.of("", array.content()).withAttributes(described(array.text(ExportNames.NOTES)));
            return List.of(new RestoredNode(first, first.hint().restore(asRead, place, context), Double.NaN));
        }
        StoredTable table = StoredTable.at(file, object.path());
        TableRestorer restorer = new TableRestorer(place, table.cells(), table, context);
        return object.kind() == HintedObject.Kind.EVENTS
                ? restorer.events(object, described(table.description()))
                : List.of(restorer.untimed(first, described(table.description())));
    }

    private void restoreUnits() throws IOException {
        List<HintedObject> objects = hint.objects().stream()
                .filter(object -> object.kind() == HintedObject.Kind.SPIKES)
                .toList();
        if (objects.isEmpty()) {
            return;
        }
        try {
            UnitsRestorer units = new UnitsRestorer(file, hint, context);
            for (HintedObject object : objects) {
                attempt(UnitsRestorer.placeOf(object), () -> units.restore(object));
            }
            units.others().forEach(session::add);
            dealtWith.add(ExportNames.UNITS);
        } catch (ChangedObject change) {
            changed(ExportNames.UNITS.substring(1), String.valueOf(change.getMessage()));
        }
    }

    @FunctionalInterface
    private interface Restoring {
        List<RestoredNode> nodes() throws IOException, ChangedObject;
    }

    /** Puts the nodes of an object into their containers, or else warns. */
    private boolean attempt(String place, Restoring restoring) throws IOException {
        context.checkCancelled();
        try {
            restoring
                    .nodes()
                    .forEach(node -> containers.get(node.piece().container()).add(node));
            return true;
        } catch (ChangedObject change) {
            changed(place, String.valueOf(change.getMessage()));
        } catch (IllegalArgumentException damaged) {
            changed(place, "the hint is damaged");
        }
        return false;
    }

    private void changed(String place, String reason) {
        context.warn(
                "stale-hint",
                place,
                reason + ", so its hint is dropped; whatever is left of it goes into the entry '" + SessionStart.SESSION
                        + "'");
    }

    private Map<Integer, List<Integer>> childrenByParent() {
        return IntStream.range(1, containers.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> hint.containers().get(index).parent()));
    }

    /** Completes the entries and groups within a container, and adds them to it. */
    private void addInner(int parent, Map<Integer, List<Integer>> children) {
        for (int index : children.getOrDefault(parent, List.of())) {
            addInner(index, children);
            RestoredContainer inner = containers.get(index);
            Entry entry = entries.get(index);
            if (entry != null) {
                containers
                        .get(parent)
                        .add(inner.hint().restore(entry.withMembers(inner.members(context)), entry.name(), context));
            } else if (!hint.containers().get(index).isEntry()) {
                containers
                        .get(parent)
                        .add(inner.hint()
                                .restore(
                                        new Group("", Attributes.NONE, inner.members(context)),
                                        NwbNames.HINT_PATH.substring(1),
                                        context));
            }
        }
    }

    private static Attributes described(String description) {
        return Attributes.NONE.with(NwbNames.DESCRIPTION, Value.of(description));
    }
}
