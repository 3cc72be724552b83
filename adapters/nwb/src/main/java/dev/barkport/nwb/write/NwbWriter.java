package dev.barkport.nwb.write;

import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.hdf5.write.Hdf5Writer;
import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.NwbTree;
import dev.barkport.nwb.draft.SessionTimeline;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.draft.Trial;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedContainer;
import dev.barkport.nwb.hint.SessionStart;
import dev.barkport.nwb.metadata.DandiAdvice;
import dev.barkport.nwb.metadata.SessionFact;
import dev.barkport.nwb.metadata.SessionFacts;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans a file: sorts the datasets by what they become, has each kind laid out, and adds the trials and the hint. */
public final class NwbWriter {
    /** Later versions changed the type of the electrodes table, so that earlier releases of pynwb cannot open them. */
    static final String VERSION = "2.7.0";

    /** The hint is one string, which our HDF5 reader takes up to 48 MiB. */
    private static final int MAX_HINT_BYTES = 40 << 20;

    private final WriteOptions options;
    private final SessionFacts facts;
    private final Recording recording;
    private final SessionTimeline timeline;
    private final ExportDraft draft;
    private final List<SourceContainer> containers = new ArrayList<>();
    private final List<SourceDataset<Sampled>> sampled = new ArrayList<>();
    private final List<SourceDataset<Events>> events = new ArrayList<>();

    private record SourceContainer(int parent, Container container) {}

    private NwbWriter(Recording source, WriteOptions options, Context context) {
        this.options = options;
        facts = new SessionFacts(
                options.start().map(time -> withStart(source, time)).orElse(source), options.facts(), context);
        recording = facts.recording();
        timeline = new SessionTimeline(recording.entries(), options.start(), options.zone());
        NwbTree tree =
                new NwbTree(facts.text(SessionFact.IDENTIFIER).orElseThrow(), StorageLayout.tiled(options.gzipLevel()));
        draft = new ExportDraft(
                tree, context, options.apart(), recording.entries().size());
    }

    public static Plan plan(Recording source, String targetName, Context context) throws IOException {
        NwbWriter writer = new NwbWriter(source, WriteOptions.of(context), context);
        writer.reportSession(targetName, context);
        WritableNode.Group root = writer.layOut(targetName);
        return new Plan(writer.recording, target -> Hdf5Writer.write(root, target, context.workers()));
    }

    /** The objects that a file of this recording has. */
    public static WritableNode.Group layOut(Recording source, WriteOptions options, String targetName, Context context)
            throws IOException {
        return new NwbWriter(source, options, context).layOut(targetName);
    }

    private void reportSession(String targetName, Context context) {
        DandiAdvice.note(facts, !timeline.start().time().toInstant().equals(Instant.EPOCH), targetName, context);
        facts.warnOfUnclearSubject(context);
        if (options.start().isPresent()) {
            timeline.trials().stream()
                    .findFirst()
                    .filter(first -> first.start() < 0)
                    .ifPresent(
                            first -> context.warn(
                                    "before-session",
                                    first.name(),
                                    "this entry starts before the session_start_time "
                                            + SessionFacts.spell(
                                                    timeline.start().time())
                                            + ", so its times are negative; check that time and its UTC offset, and give it with -O nwb.metadata"));
        }
    }

    /** Gives the session's start to the entries that have none. */
    private static Recording withStart(Recording recording, OffsetDateTime start) {
        return recording.withMembers(recording.members().stream()
                .map(member -> member instanceof Entry entry
                                && entry.timestamp().instant().equals(Instant.EPOCH)
                        ? entry.withTimestamp(new Timestamp(start.toInstant(), start.getOffset()))
                        : member)
                .toList());
    }

    private WritableNode.Group layOut(String targetName) throws IOException {
        Map<SessionFact, Value> stored = SessionExport.add(facts, timeline.start(), draft.tree());
        collect(recording, -1, new Trial(Trial.NO_ID, "", 0, true), List.of());
        boolean entriesAreTrials = entriesAreTrials();
        SeriesExport.add(sampled, facts, draft);
        EventExport.add(events, entriesAreTrials, draft);

        Value.Mapping layout = Value.Mapping.EMPTY
                .with(ExportHint.LOCAL_OFFSET, Value.of(timeline.start().local()))
                .with(ExportHint.FACTS, facts.sources().stored())
                .with(ExportHint.OPTIONS, options.forHint());
        List<Map<String, Value>> trialRows = List.of();
        if (entriesAreTrials) {
            trialRows = TrialsTable.add(
                    recording, timeline, facts.sources().entryAttributes(stored).keySet(), draft);
            layout = layout.with(
                    ExportHint.TRIAL_STOPS, ColumnViews.checksum(ColumnViews.of(TrialsTable.stops(timeline))));
        }

        layout = layout.with(ExportHint.RENAMED, draft.renamed()).with(ExportHint.HARDWARE, draft.hardware());
        addHint(new ExportHint(hintedContainers(stored, trialRows), draft.objects(), layout), targetName);
        return draft.tree().root();
    }

    /** The hints of the root, the entries and the groups, given what the file's facts and trials tell of them. */
    private List<HintedContainer> hintedContainers(Map<SessionFact, Value> stored, List<Map<String, Value>> trialRows) {
        Map<String, Value> ofAllEntries = facts.sources().entryAttributes(stored);
        Map<UUID, Long> uuidCounts =
                recording.entries().stream().collect(Collectors.groupingBy(Entry::uuid, Collectors.counting()));
        List<HintedContainer> hinted = new ArrayList<>();
        for (SourceContainer each : containers) {
            Hint hint;
            if (each.container() instanceof Entry entry) {
                hint = Hint.between(asRead(entry, ofAllEntries, trialRows), entry);
                if (uuidCounts.getOrDefault(entry.uuid(), 0L) > 1) {
                    hint = hint.withLayout(HintedContainer.NAME, NwbTree.text(entry.name()));
                }
            } else if (each.container() instanceof Group group) {
                hint = Hint.between(new Group("", Attributes.NONE, List.of()), group);
            } else {
                hint = Hint.between(Attributes.of(facts.sources().rootAttributes(stored)), recording.attributes());
            }
            String uuid = each.container() instanceof Entry entry ? entry.uuid().toString() : "";
            hinted.add(new HintedContainer(each.parent(), uuid, draft.shared(withOrder(hint, each.container()))));
        }
        return hinted;
    }

    private void collect(Container container, int parent, Trial trial, List<String> groups) throws IOException {
        int index = containers.size();
        containers.add(new SourceContainer(parent, container));
        for (Node member : container.members()) {
            if (member instanceof Entry entry) {
                collect(entry, index, timeline.trialOf(entry), groups);
            } else if (member instanceof Group group) {
                collect(
                        group,
                        index,
                        trial,
                        Stream.concat(groups.stream(), Stream.of(group.name())).toList());
            } else if (member instanceof Link link) {
                draft.addLink(link, index, trial.placeOf(groups, link.name()));
            } else {
                sort(new SourceDataset<>((Dataset) member, index, trial, groups));
            }
        }
    }

    private void sort(SourceDataset<Dataset> source) throws IOException {
        Dataset dataset = source.dataset();
        if (dataset instanceof Events points && ScannedEvents.isTimed(source.with(points))) {
            // An entry without spikes is still one in which the unit was observed.
            events.add(source.with(points));
        } else if (dataset.content() instanceof Samples samples
                ? samples.byteCount() == 0
                : dataset.content().length() == 0) {
            draft.addEmpty(source);
        } else if (dataset instanceof Sampled series
                && series.timebase().hertz() > 0
                && Double.isFinite(series.timebase().hertz() + series.seconds() + source.origin(series.timebase()))) {
            sampled.add(source.with(series));
        } else {
            if (!(dataset instanceof Untimed)) {
                draft.warnOnce(
                        "untimed-in-nwb",
                        source,
                        "its times cannot be told in seconds, so it is stored as data without times; --set can give it a sampling_rate and units");
            }
            UntimedExport.add(source, draft);
        }
    }

    /** A single entry that is a whole session, as from an NWB file, keeps the trials that it has, or stays without. */
    private boolean entriesAreTrials() {
        List<Entry> entries = recording.entries();
        if (entries.size() != 1 || timeline.trials().get(0).start() != 0) {
            return !entries.isEmpty();
        }
        Entry only = entries.get(0);
        boolean hasTrials = only.datasets().stream()
                .anyMatch(dataset -> dataset instanceof Events intervals
                        && intervals.name().equals(NwbTree.name(ExportNames.TRIALS))
                        && intervals.table().indexOf(Events.STOP) >= 0);
        return !hasTrials && only.attributes().get(ExportNames.FILE_CREATE_DATE) == null;
    }

    private Entry asRead(Entry entry, Map<String, Value> ofAllEntries, List<Map<String, Value>> trialRows) {
        Trial trial = timeline.trialOf(entry);
        return trialRows.isEmpty()
                ? timeline.start().entry(SessionStart.SESSION, 0, entry.uuid(), ofAllEntries, Map.of())
                : timeline.start()
                        .entry(
                                AttributeColumn.storable(entry.name()),
                                trial.start(),
                                entry.uuid(),
                                ofAllEntries,
                                trialRows.get(trial.id()));
    }

    /** Entries and groups come back in their order; datasets come back in that of the file's objects. */
    private static Hint withOrder(Hint hint, Container container) {
        List<Node> members = container.members();
        return members.size() < 2
                ? hint
                : hint.withOrder(
                        members.stream()
                                .filter(Container.class::isInstance)
                                .map(Node::name)
                                .toList(),
                        members.stream().map(Node::name).toList());
    }

    private void addHint(ExportHint hint, String targetName) throws BarkportException {
        String text = hint.encode();
        if (text.length() > MAX_HINT_BYTES) {
            throw new BarkportException(
                    "limit",
                    targetName,
                    "the names and attributes that NWB has no place for take " + text.length()
                            + " bytes, past the limit of " + MAX_HINT_BYTES,
                    "divide the entries among several files with --entry");
        }
        Map<String, Value> attributes = draft.tree().typed(NwbNames.HINT_PATH, "ScratchData", NwbNames.CORE);
        attributes.put(
                ExportNames.NOTES,
                Value.of(
                        "Lets barkport turn this file back into the recording that it was made from. Other programs can ignore it."));
        draft.tree()
                .add(
                        NwbTree.parent(NwbNames.HINT_PATH),
                        NwbTree.scalar(Hint.NAME, attributes, NwbTree.texts(List.of(text))));
    }
}
