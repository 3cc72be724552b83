package dev.barkport.syncopy;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes AnalogData of the sampled datasets of a session: an object for each set of channels, a trial for each entry. */
final class AnalogExport {
    /** Wider frames are pictures rather than channels. */
    private static final int MAX_CHANNELS = 1 << 16;

    /** What single channels of one entry must share to be merged. */
    private record Alike(ElementType type, double hertz, long length, double offset, String units) {}

    /** What the trials of one object share. Merged channels are sorted by label here, since their order may vary. */
    private record Key(String name, ElementType type, double hertz, List<Integer> frameShape, List<Channel> channels) {}

    private final Session session;
    private final ObjectNames names;
    private final Context context;

    /** For each object, its datasets by the position of their entry. */
    private final Map<Key, Map<Integer, List<Slot>>> objects = new LinkedHashMap<>();

    private AnalogExport(Session session, ObjectNames names, Context context) {
        this.session = session;
        this.names = names;
        this.context = context;
    }

    static List<Draft> of(Session session, ObjectNames names, Context context) {
        AnalogExport export = new AnalogExport(session, names, context);
        for (int part = 0; part < session.parts().size(); part++) {
            for (List<Slot> bundle : bundles(session.parts().get(part))) {
                export.objects
                        .computeIfAbsent(key(bundle), unseen -> new LinkedHashMap<>())
                        .put(part, bundle);
            }
        }
        return export.objects.values().stream().map(export::draft).toList();
    }

    private static Sampled sampled(Slot slot) {
        return (Sampled) slot.node();
    }

    private static boolean isSingle(Slot slot) {
        return sampled(slot).samples().valuesPerFrame() == 1;
    }

    /** The datasets of one entry, with the single channels that belong together in one list. */
    private static Collection<List<Slot>> bundles(Session.Part part) {
        Map<Object, List<Slot>> bundles = new LinkedHashMap<>();
        for (Slot slot : part.free(Sampled.class)) {
            Samples samples = sampled(slot).samples();
            Timebase timebase = sampled(slot).timebase();
            if (samples.byteCount() > 0
                    && samples.valuesPerFrame() <= MAX_CHANNELS
                    && Info.isRate(timebase.hertz(), DataClass.ANALOG)) {
                Alike alike = new Alike(
                        samples.type(),
                        timebase.hertz(),
                        samples.length(),
                        timebase.offsetIn(Timebase.SAMPLES),
                        sampled(slot).channels().get(0).units());
                bundles.computeIfAbsent(isSingle(slot) ? alike : slot, unseen -> new ArrayList<>())
                        .add(slot);
            }
        }
        return bundles.values();
    }

    private static Key key(List<Slot> bundle) {
        Sampled first = sampled(bundle.get(0));
        List<Channel> channels = new ArrayList<>(channels(bundle));
        if (isSingle(bundle.get(0))) {
            channels.sort(Comparator.comparing(Channel::name));
            return new Key("", first.samples().type(), first.timebase().hertz(), List.of(), channels);
        }
        return new Key(
                first.name(),
                first.samples().type(),
                first.timebase().hertz(),
                first.samples().frameShape(),
                channels);
    }

    /** The label, units and scale of each column of the data. */
    private static List<Channel> channels(List<Slot> bundle) {
        List<Channel> channels = new ArrayList<>();
        UniqueNames labels = new UniqueNames("_", List.of());
        for (Slot slot : bundle) {
            Sampled sampled = sampled(slot);
            for (int i = 0; i < sampled.samples().valuesPerFrame(); i++) {
                Channel channel = sampled.channels().get(i % sampled.channels().size());
                String label = isSingle(slot)
                        ? sampled.name()
                        : channel.name().isEmpty() ? sampled.name() + "_" + i : channel.name();
                channels.add(new Channel(labels.claim(label), channel.units(), channel.scale(), Attributes.NONE));
            }
        }
        return channels;
    }

    private Draft draft(Map<Integer, List<Slot>> bundles) {
        List<Slot> first = bundles.values().iterator().next();
        Map<String, Integer> columns = new HashMap<>();
        first.forEach(slot -> columns.put(slot.node().name(), columns.size()));
        Comparator<Slot> byColumn = Comparator.comparing(
                slot -> requireNonNull(columns.get(slot.node().name())));
        bundles.values().forEach(bundle -> bundle.sort(byColumn));
        String suffix = names.claimTag(commonName(first), DataClass.ANALOG);
        List<Integer> trials = session.trials(bundles.keySet(), ObjectNames.tag(suffix, DataClass.ANALOG), context);
        Samples data = Samples.concatenate(bundles.values().stream()
                .map(bundle -> Samples.interleave(
                        bundle.stream().map(slot -> sampled(slot).samples()).toList()))
                .toList());
        Info info = info(first, session.describe(trials, bundles.keySet()));
        Draft draft = new Draft(SpyObject.of(DataClass.ANALOG, suffix, info, data, definition(trials, bundles)));
        noteRawSamples(
                sampled(first.get(0)).samples().type(),
                channels(first),
                draft.object().tag(),
                context);
        AnalogView view = new AnalogView(draft.object(), context);
        for (int trial = 0; trial < trials.size(); trial++) {
            place(draft, view, trial, bundles.getOrDefault(trials.get(trial), List.of()));
        }
        return draft;
    }

    /** {@code ch} for {@code ch01} to {@code ch32}. */
    private static String commonName(List<Slot> bundle) {
        String common = bundle.get(0).node().name();
        for (Slot slot : bundle) {
            int differs =
                    Arrays.mismatch(common.toCharArray(), slot.node().name().toCharArray());
            common = differs < 0 ? common : common.substring(0, differs);
        }
        String word = bundle.size() == 1 ? common : common.replaceFirst("[-_. 0-9]{1,20}$", "");
        return word.isEmpty() ? "channels" : word;
    }

    private static Info info(List<Slot> bundle, Value.Mapping ofEntries) {
        Sampled first = sampled(bundle.get(0));
        List<Channel> channels = channels(bundle);
        Value.Mapping user = ChannelUnits.addTo(ofEntries, channels);
        if (first.samples().frameShape().size() > 1) {
            user = user.with(
                    InfoKeys.FRAME_SHAPE, Values.integers(first.samples().frameShape()));
        }
        return Info.blank(DataClass.ANALOG, List.of())
                .with(Info.USER, user)
                .with(Info.RATE, Value.of(first.timebase().hertz()))
                .with(
                        Info.CHANNEL,
                        Values.texts(channels.stream().map(Channel::name).toList()));
    }

    private Trials definition(List<Integer> trials, Map<Integer, List<Slot>> bundles) {
        double[] values = new double[trials.size() * Session.COLUMNS];
        int next = 0;
        long frames = 0;
        for (int part : trials) {
            List<Slot> bundle = bundles.get(part);

            values[next++] = (double) frames;
            frames += bundle == null ? 0 : sampled(bundle.get(0)).samples().length();
            values[next++] = (double) frames;
            values[next++] = bundle == null ? 0 : triggerOffset(bundle.get(0));
            values[next++] = session.parts().get(part).number();
        }
        return Trials.of(Session.COLUMNS, values);
    }

    /** The dataset's offset in whole samples, which is all that Syncopy takes. */
    private double triggerOffset(Slot slot) {
        Timebase timebase = sampled(slot).timebase();
        double offset = timebase.offsetIn(Timebase.SAMPLES);
        if (!Double.isFinite(offset)) {
            context.warn(
                    "assumed-offset",
                    slot.path(),
                    "its offset of " + timebase.offset() + " '" + timebase.offsetUnits()
                            + "' is no known time, so its trial starts at 0; give the units with --set '" + slot.path()
                            + "@offset_units=s'");
            return 0;
        } else if (!EventClock.isWhole(offset)) {
            context.note(
                    "rounded-times",
                    slot.path(),
                    "Syncopy sees its offset rounded to a whole sample; converting back restores it");
        }
        return Math.rint(offset);
    }

    /** Syncopy computes in the type of the samples, and knows of no scale. */
    static void noteRawSamples(ElementType type, List<Channel> channels, String place, Context context) {
        if (!type.isComplex() && !(type.isFloat() && type.size() >= Float.BYTES)) {
            context.note(
                    "integer-samples",
                    place,
                    "Syncopy computes in the samples' own type, " + type
                            + ", in which var, products and means over trials overflow or fail; export with --to-float to analyse them");
        } else if (channels.stream().anyMatch(channel -> ChannelUnits.scaleOf(channel) != 1)) {
            context.note(
                    "unscaled-samples",
                    place,
                    "Syncopy applies no scale, so its results are not in the channels' units; --to-float applies it");
        }
    }

    private static void place(Draft draft, AnalogView view, int trial, List<Slot> bundle) {
        for (int column = 0; column < bundle.size(); column++) {
            Slot slot = bundle.get(column);
            Hint hint = isSingle(slot)
                    ? Role.CHANNEL
                            .mark(Hint.between(view.channel(trial, column), slot.node()))
                            .withLayout(HintTables.COLUMN, Value.of(column))
                    : Role.TRIAL.mark(
                            Hint.between(view.trial(trial, draft.object().tag()), slot.node()));
            draft.place(slot, hint, trial, sampled(slot).samples().length());
        }
    }
}
