package dev.barkport.syncopy;

import static java.util.Objects.requireNonNullElse;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.write.Item;
import dev.barkport.hdf5.write.Storable;
import dev.barkport.hdf5.write.Storage;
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
 * An object made again from the datasets that {@link NativeView} made of it. These are known by the attribute
 * {@code dataclass}, and the trials and further datasets by their origin.
 *
 * @param parts for each dataset of the object's view, the node that has just its data, if any has
 */
record Adoption(Draft draft, List<Optional<Slot>> parts) {
    /** The objects among the members of one entry or group. */
    static List<Adoption> among(List<Slot> members, ObjectNames names, Context context) throws IOException {
        Map<String, Map<String, Slot>> companions = new HashMap<>();
        for (Slot slot : members) {
            if (origin(slot).get(NativeView.PART) instanceof Value.Text part
                    && slot.node() instanceof Dataset
                    && dataClass(slot).isEmpty()) {
                companions
                        .computeIfAbsent(objectName(slot), unseen -> new TreeMap<>())
                        .putIfAbsent(part.value(), slot);
            }
        }
        List<Adoption> adoptions = new ArrayList<>();
        for (Slot slot : members) {
            DataClass kind = dataClass(slot).orElse(null);
            if (kind != null && slot.node() instanceof Dataset dataset) {
                AdoptedData data = AdoptedData.of(kind, dataset, fields(kind, slot), context)
                        .orElse(null);
                if (data != null) {
                    Map<String, Slot> own = requireNonNullElse(companions.remove(objectName(slot)), Map.of());
                    adoptions.add(of(kind, slot, data, own, names.claim(suffix(slot), kind), context));
                } else {
                    context.warn(
                            "object-changed",
                            slot.path(),
                            "it does not have the form of " + kind
                                    + ", so it is exported like other data, and not cut into the trials it had in Syncopy");
                }
            }
        }
        return adoptions;
    }

    private static Optional<DataClass> dataClass(Slot slot) {
        return slot.node().attributes().text(Info.DATACLASS).flatMap(DataClass::named);
    }

    private static Value.Mapping origin(Slot slot) {
        return slot.node().attributes().origin(SpyFormat.ID);
    }

    private static String objectName(Slot slot) {
        return Values.text(origin(slot).get(NativeView.OBJECT), "");
    }

    /** A dataset that was renamed gets a new tag. */
    private static String suffix(Slot slot) {
        String usual = "_" + slot.node().name();
        return objectName(slot).equals(slot.node().name())
                ? Values.text(origin(slot).get(NativeView.SUFFIX), usual)
                : usual;
    }

    private static Info fields(DataClass kind, Slot slot) {
        Map<String, Value> fields =
                new LinkedHashMap<>(Info.blank(kind, List.of()).fields().entries());
        fields.remove(Info.DATASETS);
        fields.putAll(Values.mapping(origin(slot).get(NativeView.FIELDS)).entries());
        Values.mapping(slot.node().attributes().get(NativeView.OTHER_FIELDS))
                .entries()
                .forEach(fields::putIfAbsent);
        Info.STORAGE.forEach(fields::remove);
        for (String field : NativeView.attributeFields(kind)) {
            fields.compute(
                    field, (same, blank) -> slot.node().attributes().values().getOrDefault(field, blank));
        }
        Info info = new Info(Values.mapping(Json.asRead(Value.of(fields))));
        return info.with(Info.CFG, Values.mapping(info.get(Info.CFG)))
                .with(Info.USER, info.user())
                .with(Info.LOG, Value.of(Values.text(info.get(Info.LOG), "")))
                .with(Info.VERSION, Value.of(Values.text(info.get(Info.VERSION), "")));
    }

    private static Adoption of(
            DataClass kind, Slot main, AdoptedData data, Map<String, Slot> companions, String suffix, Context context)
            throws IOException {
        Map<String, Untimed> extras = new TreeMap<>();
        companions.forEach((name, slot) -> extra(kind, name, slot, data).ifPresent(extra -> extras.put(name, extra)));
        data.waveform().ifPresent(waveform -> extras.put(waveform.name(), waveform));
        Trials stated = statedTrials(companions.get(SpyObject.TRIALS));
        Trials trials = trials(kind, stated, main, data.length(), context);
        Draft draft = new Draft(new SpyObject(
                kind,
                suffix,
                withDatasets(kind, data.info(), extras.keySet()),
                data.grid(),
                trials,
                List.copyOf(extras.values()),
                hdf5Attributes(kind, main, extras.keySet())));
        if (main.node() instanceof Sampled sampled) {
            AnalogExport.noteRawSamples(sampled.samples().type(), sampled.channels(), main.path(), context);
        }
        return new Adoption(draft, place(draft, main, companions, trials.equals(stated)));
    }

    /** The attributes as the data file will give them back, so that the hints hold whatever HDF5 cannot. */
    private static Value.Mapping hdf5Attributes(DataClass kind, Slot main, Set<String> extras) {
        Map<String, Value> owners = new LinkedHashMap<>();
        Values.mapping(main.node().attributes().get(NativeView.HDF5_ATTRIBUTES))
                .entries()
                .forEach((owner, attributes) -> {
                    Map<String, Value> stored = new LinkedHashMap<>();
                    Values.mapping(attributes).entries().forEach((name, value) -> {
                        if (Storable.name(name) && !(owner.equals(SpyObject.ROOT) && kind.repeatsInHeader(name))) {
                            Storable.readBack(value).ifPresent(asRead -> stored.put(name, asRead));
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

    private static @Nullable Trials statedTrials(@Nullable Slot slot) throws IOException {
        return slot != null
                        && slot.node() instanceof Events events
                        && AdoptedData.countsSamples(events, Events.START)
                        && (events.table().indexOf(Events.STOP) < 0 || AdoptedData.countsSamples(events, Events.STOP))
                ? Trials.from(events.table()).orElse(null)
                : null;
    }

    /** Gives the nodes to the draft. A table of trials that the object does not have exactly goes into its store. */
    private static List<Optional<Slot>> place(Draft draft, Slot main, Map<String, Slot> companions, boolean sameTrials)
            throws IOException {
        List<Optional<Slot>> parts = new ArrayList<>();
        for (Dataset asRead : new NativeView(draft.object(), draft.object().tag()).datasets(true, main.path())) {
            String part = Values.text(asRead.attributes().origin(SpyFormat.ID).get(NativeView.PART), "");
            Slot slot = parts.isEmpty() ? main : companions.get(part);
            if (slot == null) {
                parts.add(Optional.empty());
            } else if (!part.equals(SpyObject.TRIALS) || (sameTrials && hasSameTypes(asRead, slot))) {
                draft.place(slot, Role.PART.mark(Hint.between(asRead, slot.node())), parts.size(), 0);
                parts.add(Optional.of(slot));
            } else {
                draft.store(slot, Role.EXACT);
                draft.markKeeper();
                parts.add(Optional.empty());
            }
        }
        return parts;
    }

    private static boolean hasSameTypes(Dataset trials, Slot slot) {
        Function<Node, List<DataType>> types = node ->
                ((Events) node).table().columns().stream().map(Column::type).toList();
        return types.apply(trials).equals(types.apply(slot.node()));
    }

    /** The list of datasets for Syncopy to load: as it was, if it is still one. */
    private static Info withDatasets(DataClass kind, Info info, Set<String> extras) {
        List<String> listed = Values.texts(info.get(Info.DATASETS));
        return listed.indexOf(SpyObject.DATA) == 0 && !listed.contains("")
                ? info
                : info.with(Info.DATASETS, Info.blank(kind, extras).get(Info.DATASETS));
    }

    /** The stated trials if they suit the data, else what a time window left of them, else one trial of everything. */
    private static Trials trials(DataClass kind, @Nullable Trials stated, Slot main, long length, Context context) {
        long first = main.node() instanceof Sampled sampled
                ? Math.round(sampled.timebase().offsetIn(Timebase.SAMPLES))
                : 0;
        long limit = kind.isDiscrete() ? Long.MAX_VALUE - 1 : length;
        if (stated != null && first == 0 && stated.suit(kind, limit)) {
            return stated;
        }
        Trials cut = stated == null ? null : stated.cut(first, limit, kind == DataClass.TIMELOCK);
        if (cut != null && cut.suit(kind, limit)) {
            return cut;
        }
        context.warn(
                "trials-replaced",
                main.path(),
                (stated == null
                                ? "its table of trials is missing or unusable"
                                : "none of its trials starts in the data")
                        + ", so one trial covers all of it; to keep them, convert " + objectName(main)
                        + "_trials too, and all the times it lists");
        return Trials.of(Trials.FIRST_INFO, 0, (double) length, (double) first);
    }

    /** A further dataset as the data file will hold it, if it can. */
    private static Optional<Untimed> extra(DataClass kind, String name, Slot slot, AdoptedData data) {
        if (!(slot.node() instanceof Untimed untimed)
                || !Storable.memberName(name)
                || List.of(SpyObject.DATA, SpyObject.TRIALS, Hint.NAME).contains(name)
                || untimed.shape().size() > Storable.MAX_AXES) {
            return Optional.empty();
        } else if (kind == DataClass.SPIKE && name.equals(NativeView.WAVEFORM)) {
            // These are too large to be a column, and so did not follow a selection of the spikes.
            boolean inStep = untimed.content() instanceof Samples samples
                    && data.waveform().isEmpty()
                    && samples.length() == data.grid().shape().get(0)
                    && !NativeView.fitsColumn(samples.frameShape());
            if (!inStep) {
                return Optional.empty();
            }
        }
        Content content = untimed.content() instanceof Table table
                ? table.withColumns(table.columns().stream()
                        .map(column -> Column.of(column.name(), column.type(), ""))
                        .toList())
                : untimed.content();
        return Storable.type(Item.Dataset.of(name, Map.of(), content, Storage.CONTIGUOUS)
                        .type())
                ? Optional.of(new Untimed(name, content, untimed.shape(), Attributes.NONE))
                : Optional.empty();
    }
}
