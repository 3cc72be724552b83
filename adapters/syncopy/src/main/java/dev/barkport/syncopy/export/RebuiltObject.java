package dev.barkport.syncopy.export;

import static java.util.Objects.requireNonNullElse;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.hint.NodeRole;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectNames;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import dev.barkport.syncopy.view.ObjectView;
import dev.barkport.syncopy.view.SpyOrigin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An object that came from Syncopy, made again from the datasets that {@link ObjectView} made of it. The first of them is
 * known by its attribute {@code dataclass}, and the trials and further datasets by their origin.
 *
 * @param parts for each dataset of the object's view, the node of the source that has exactly its data, if any has
 */
public record RebuiltObject(ObjectDraft draft, List<Optional<NodePlacement>> parts) {
    /** The objects among the members of one entry or group. */
    public static List<RebuiltObject> findAll(List<NodePlacement> members, ObjectNames names, Context context)
            throws IOException {
        Map<String, Map<String, NodePlacement>> companions = new HashMap<>();
        for (NodePlacement placement : members) {
            if (origin(placement).get(SpyOrigin.PART) instanceof Value.Text part
                    && placement.node() instanceof Dataset
                    && dataClass(placement).isEmpty()) {
                companions
                        .computeIfAbsent(objectName(placement), unseen -> new TreeMap<>())
                        .putIfAbsent(part.value(), placement);
            }
        }
        List<RebuiltObject> rebuilt = new ArrayList<>();
        for (NodePlacement placement : members) {
            DataClass kind = dataClass(placement).orElse(null);
            if (kind != null && placement.node() instanceof Dataset dataset) {
                RebuiltData data = RebuiltData.of(kind, dataset, fields(kind, placement), context)
                        .orElse(null);
                if (data != null) {
                    Map<String, NodePlacement> own =
                            requireNonNullElse(companions.remove(objectName(placement)), Map.of());
                    rebuilt.add(of(kind, placement, data, own, names.claim(suffix(placement), kind), context));
                } else {
                    context.warn(
                            "object-changed",
                            placement.path(),
                            "it does not have the form of " + kind
                                    + ", so it is exported like other data, and not cut into the trials it had in Syncopy");
                }
            }
        }
        return rebuilt;
    }

    private static Optional<DataClass> dataClass(NodePlacement placement) {
        return placement.node().attributes().text(InfoFields.DATACLASS).flatMap(DataClass::ofName);
    }

    private static Value.Mapping origin(NodePlacement placement) {
        return SpyOrigin.of(placement.node());
    }

    private static String objectName(NodePlacement placement) {
        return Values.text(origin(placement).get(SpyOrigin.OBJECT), "");
    }

    /** A dataset that was renamed gets a new tag. */
    private static String suffix(NodePlacement placement) {
        String usual = "_" + placement.node().name();
        return objectName(placement).equals(placement.node().name())
                ? Values.text(origin(placement).get(SpyOrigin.SUFFIX), usual)
                : usual;
    }

    /** The fields of the {@code .info} file: blank ones, overlaid with the dataset's origin and attributes. */
    private static InfoFields fields(DataClass kind, NodePlacement placement) {
        Map<String, Value> fields =
                new LinkedHashMap<>(InfoFields.blank(kind, List.of()).fields().entries());
        fields.remove(InfoFields.DATASETS);
        fields.putAll(Values.mapping(origin(placement).get(SpyOrigin.FIELDS)).entries());
        Values.mapping(placement.node().attributes().get(ObjectView.OTHER_FIELDS))
                .entries()
                .forEach(fields::putIfAbsent);
        InfoFields.STORAGE_FIELDS.forEach(fields::remove);
        for (String field : ObjectView.attributeFields(kind)) {
            fields.compute(
                    field,
                    (same, blank) -> placement.node().attributes().values().getOrDefault(field, blank));
        }
        InfoFields info = new InfoFields(Values.mapping(Json.asRead(Value.of(fields))));
        // Syncopy refuses these fields in any other type, which an edit may have given them.
        return info.with(InfoFields.CFG, Values.mapping(info.get(InfoFields.CFG)))
                .with(InfoFields.USER, info.user())
                .with(InfoFields.LOG, Value.of(Values.text(info.get(InfoFields.LOG), "")))
                .with(InfoFields.VERSION, Value.of(Values.text(info.get(InfoFields.VERSION), "")));
    }

    private static RebuiltObject of(
            DataClass kind,
            NodePlacement main,
            RebuiltData data,
            Map<String, NodePlacement> companions,
            String suffix,
            Context context)
            throws IOException {
        Map<String, Untimed> extras = new TreeMap<>();
        companions.forEach(
                (name, placement) -> extra(kind, name, placement, data).ifPresent(extra -> extras.put(name, extra)));
        data.waveform().ifPresent(waveform -> extras.put(waveform.name(), waveform));
        TrialDefinition stated = statedTrials(companions.get(SpyObject.TRIALS));
        TrialDefinition trials = trials(kind, stated, main, data.length(), context);
        ObjectDraft draft = new ObjectDraft(new SpyObject(
                kind,
                suffix,
                withDatasets(kind, data.info(), extras.keySet()),
                data.array(),
                trials,
                List.copyOf(extras.values()),
                hdf5Attributes(kind, main, extras.keySet())));
        if (main.node() instanceof Sampled sampled) {
            RawSampleNotice.give(sampled.samples().type(), sampled.channels(), main.path(), context);
        }
        return new RebuiltObject(draft, place(draft, main, companions, trials.equals(stated)));
    }

    /** The attributes as the data file will give them back, so that the hints hold whatever HDF5 cannot. */
    private static Value.Mapping hdf5Attributes(DataClass kind, NodePlacement main, Set<String> extras) {
        Map<String, Value> owners = new LinkedHashMap<>();
        Values.mapping(main.node().attributes().get(ObjectView.HDF5_ATTRIBUTES))
                .entries()
                .forEach((owner, attributes) -> {
                    Map<String, Value> stored = new LinkedHashMap<>();
                    Values.mapping(attributes).entries().forEach((name, value) -> {
                        if (Hdf5Capacity.name(name) && !(owner.equals(SpyObject.ROOT) && kind.repeatsInHeader(name))) {
                            Hdf5Capacity.readBack(value).ifPresent(asRead -> stored.put(name, asRead));
                        }
                    });
                    boolean exists = extras.contains(owner)
                            || List.of(SpyObject.ROOT, SpyObject.DATA, SpyObject.TRIALS)
                                    .contains(owner);
                    if (exists && !stored.isEmpty()) {
                        owners.put(owner, Value.of(stored));
                    }
                });
        return Value.of(owners);
    }

    private static @Nullable TrialDefinition statedTrials(@Nullable NodePlacement placement) throws IOException {
        return placement != null
                        && placement.node() instanceof Events events
                        && RebuiltData.countsSamples(events, Events.START)
                        && (events.table().indexOf(Events.STOP) < 0 || RebuiltData.countsSamples(events, Events.STOP))
                ? TrialDefinition.from(events.table()).orElse(null)
                : null;
    }

    /** Lists the nodes in the draft's hints. A table of trials that differs from the object's goes into the store. */
    private static List<Optional<NodePlacement>> place(
            ObjectDraft draft, NodePlacement main, Map<String, NodePlacement> companions, boolean sameTrials)
            throws IOException {
        List<Optional<NodePlacement>> parts = new ArrayList<>();
        for (Dataset asRead : new ObjectView(draft.object(), draft.object().tag()).datasets(true, main.path())) {
            String part = Values.text(SpyOrigin.of(asRead).get(SpyOrigin.PART), "");
            NodePlacement placement = parts.isEmpty() ? main : companions.get(part);
            if (placement == null) {
                parts.add(Optional.empty());
            } else if (!part.equals(SpyObject.TRIALS) || (sameTrials && hasSameTypes(asRead, placement))) {
                draft.place(placement, NodeRole.PART.mark(Hint.between(asRead, placement.node())), parts.size(), 0);
                parts.add(Optional.of(placement));
            } else {
                draft.store(placement, NodeRole.EXACT);
                draft.markHoldsData();
                parts.add(Optional.empty());
            }
        }
        return parts;
    }

    private static boolean hasSameTypes(Dataset trials, NodePlacement placement) {
        Function<Node, List<DataType>> types = node ->
                ((Events) node).table().columns().stream().map(Column::type).toList();
        return types.apply(trials).equals(types.apply(placement.node()));
    }

    /** Keeps the list of datasets for Syncopy to load if it is still well formed, and else makes it anew. */
    private static InfoFields withDatasets(DataClass kind, InfoFields info, Set<String> extras) {
        List<String> listed = Values.texts(info.get(InfoFields.DATASETS));
        return listed.indexOf(SpyObject.DATA) == 0 && !listed.contains("")
                ? info
                : info.with(InfoFields.DATASETS, InfoFields.blank(kind, extras).get(InfoFields.DATASETS));
    }

    /** The stated trials if they suit the data, else what a time window left of them, else one trial of everything. */
    private static TrialDefinition trials(
            DataClass kind, @Nullable TrialDefinition stated, NodePlacement main, long length, Context context) {
        long first = main.node() instanceof Sampled sampled
                ? Math.round(sampled.timebase().offsetIn(Timebase.SAMPLES))
                : 0;
        long limit = kind.isDiscrete() ? Long.MAX_VALUE - 1 : length;
        if (stated != null && first == 0 && stated.areValidFor(kind, limit)) {
            return stated;
        }
        TrialDefinition clipped = stated == null ? null : stated.clip(first, limit, kind == DataClass.TIMELOCK);
        if (stated != null && clipped != null && clipped.areValidFor(kind, limit)) {
            reportClipping(stated, clipped.count(), first, first + limit, main.path(), context);
            return clipped;
        }
        context.warn(
                "trials-replaced",
                main.path(),
                (stated == null
                                ? "its table of trials is missing or unusable"
                                : "none of its trials starts in the data")
                        + ", so one trial covers all of it; to keep them, convert " + objectName(main)
                        + "_trials too, and all the times it lists");
        return TrialDefinition.of(TrialDefinition.FIRST_TRIALINFO, 0, (double) length, (double) first);
    }

    /**
     * Says what became of the trials of data that runs from sample {@code first} up to {@code end}. A time window keeps
     * only the trials that start within it, so one that starts elsewhere shows that the data and the trials disagree.
     */
    private static void reportClipping(
            TrialDefinition stated, int kept, long first, long end, String place, Context context) {
        int changed = 0;
        boolean startsOutside = false;
        String example = "";
        for (int trial = 0; trial < stated.count(); trial++) {
            long start = stated.start(trial);
            long stop = stated.stop(trial);
            if (start < first || stop > end || start >= stop) {
                startsOutside |= start != stop && (start < first || start >= end);
                if (changed++ == 0) {
                    example = "[" + start + ", " + stop + "]";
                }
            }
        }
        int dropped = stated.count() - kept;
        String message = "its data starts at sample " + first;
        if (changed > 0) {
            message += ", and not all of its trials fit in it, such as " + example + ": " + dropped + " left out, "
                    + (changed - dropped) + " cut short";
        } else if (first > 0) {
            message += ", so Syncopy gets only the trials that start from there on: " + kept;
        } else {
            return;
        }
        if (startsOutside) {
            context.warn(
                    "trials-clipped", place, message + "; check its offset and length against the table of trials");
        } else {
            context.note("trials-clipped", place, message);
        }
    }

    /** A further dataset as the data file will hold it, if it can. */
    private static Optional<Untimed> extra(DataClass kind, String name, NodePlacement placement, RebuiltData data) {
        if (!(placement.node() instanceof Untimed untimed)
                || !Hdf5Capacity.memberName(name)
                || List.of(SpyObject.DATA, SpyObject.TRIALS, Hint.NAME).contains(name)
                || untimed.shape().size() > Hdf5Capacity.MAX_AXES) {
            return Optional.empty();
        } else if (kind == DataClass.SPIKE && name.equals(ObjectView.WAVEFORM)) {
            // These are too large to be a column, and so did not follow a selection of the spikes.
            boolean matchesSpikes = untimed.content() instanceof Samples samples
                    && data.waveform().isEmpty()
                    && samples.length() == data.array().shape().get(0)
                    && !ObjectView.waveformFitsColumn(samples.frameShape());
            if (!matchesSpikes) {
                return Optional.empty();
            }
        }
        Content content = untimed.content();
        if (content instanceof Table table) {
            // HDF5 has only the names and types of columns.
            content = table.withColumns(table.columns().stream()
                    .map(column -> Column.of(column.name(), column.type(), ""))
                    .toList());
        }
        return Hdf5Capacity.type(WritableNode.Dataset.of(name, Map.of(), content, StorageLayout.CONTIGUOUS)
                        .type())
                ? Optional.of(new Untimed(name, content, untimed.shape(), Attributes.NONE))
                : Optional.empty();
    }
}
