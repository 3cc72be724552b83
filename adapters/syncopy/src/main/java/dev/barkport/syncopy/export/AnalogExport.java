package dev.barkport.syncopy.export;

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
import dev.barkport.syncopy.event.EventClock;
import dev.barkport.syncopy.hint.HintSchema;
import dev.barkport.syncopy.hint.NodeRole;
import dev.barkport.syncopy.object.ChannelUnits;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.ExportKeys;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectNames;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import dev.barkport.syncopy.view.AnalogTrials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Makes AnalogData of the sampled datasets of a trial series: an object for each set of channels, a trial for each entry. */
public final class AnalogExport {
    /** Wider frames are pictures rather than channels. */
    private static final int MAX_CHANNELS = 1 << 16;

    /** What is left of the channels' numbers in the common start of their names; the bound keeps matching linear. */
    private static final Pattern NUMBERING = Pattern.compile("[-_. 0-9]{1,20}$");

    /** What single channels of one entry must share to be merged. */
    private record MergeKey(ElementType type, double hertz, long length, double offset, String units) {}

    /** What the trials of one object share. Merged channels are sorted by label here, since their order may vary. */
    private record ObjectKey(
            String name, ElementType type, double hertz, List<Integer> frameShape, List<Channel> channels) {}

    private final TrialSeries series;
    private final ObjectNames names;
    private final Context context;

    /** For each object, its datasets by the position of their entry. */
    private final Map<ObjectKey, Map<Integer, List<NodePlacement>>> objects = new LinkedHashMap<>();

    private AnalogExport(TrialSeries series, ObjectNames names, Context context) {
        this.series = series;
        this.names = names;
        this.context = context;
    }

    public static List<ObjectDraft> of(TrialSeries series, ObjectNames names, Context context) {
        AnalogExport export = new AnalogExport(series, names, context);
        for (int position = 0; position < series.trialSources().size(); position++) {
            for (List<NodePlacement> datasets :
                    channelSets(series.trialSources().get(position))) {
                export.objects
                        .computeIfAbsent(key(datasets), unseen -> new LinkedHashMap<>())
                        .put(position, datasets);
            }
        }
        return export.objects.values().stream().map(export::draft).toList();
    }

    private static Sampled sampled(NodePlacement placement) {
        return (Sampled) placement.node();
    }

    private static boolean isSingleChannel(NodePlacement placement) {
        return sampled(placement).samples().valuesPerFrame() == 1;
    }

    /** The datasets of one entry, with the single channels that belong together in one list. */
    private static Collection<List<NodePlacement>> channelSets(TrialSeries.TrialSource source) {
        Map<Object, List<NodePlacement>> sets = new LinkedHashMap<>();
        for (NodePlacement placement : source.unplaced(Sampled.class)) {
            Samples samples = sampled(placement).samples();
            Timebase timebase = sampled(placement).timebase();
            if (samples.byteCount() > 0
                    && samples.valuesPerFrame() <= MAX_CHANNELS
                    && InfoFields.isValidRate(timebase.hertz(), DataClass.ANALOG)) {
                MergeKey mergeKey = new MergeKey(
                        samples.type(),
                        timebase.hertz(),
                        samples.length(),
                        timebase.offsetIn(Timebase.SAMPLES),
                        sampled(placement).channels().get(0).units());
                // A dataset of several channels is its own key, and so stays alone.
                sets.computeIfAbsent(isSingleChannel(placement) ? mergeKey : placement, unseen -> new ArrayList<>())
                        .add(placement);
            }
        }
        return sets.values();
    }

    private static ObjectKey key(List<NodePlacement> datasets) {
        Sampled first = sampled(datasets.get(0));
        List<Channel> channels = new ArrayList<>(channels(datasets));
        if (isSingleChannel(datasets.get(0))) {
            channels.sort(Comparator.comparing(Channel::name));
            return new ObjectKey("", first.samples().type(), first.timebase().hertz(), List.of(), channels);
        }
        return new ObjectKey(
                first.name(),
                first.samples().type(),
                first.timebase().hertz(),
                first.samples().frameShape(),
                channels);
    }

    /** The label, units and scale of each column of the data. */
    private static List<Channel> channels(List<NodePlacement> datasets) {
        List<Channel> channels = new ArrayList<>();
        UniqueNames labels = new UniqueNames("_", List.of());
        for (NodePlacement placement : datasets) {
            Sampled sampled = sampled(placement);
            for (int i = 0; i < sampled.samples().valuesPerFrame(); i++) {
                Channel channel = sampled.channels().get(i % sampled.channels().size());
                String label = isSingleChannel(placement) ? sampled.name() : label(sampled, channel, i);
                channels.add(new Channel(labels.claim(label), channel.units(), channel.scale(), Attributes.NONE));
            }
        }
        return channels;
    }

    private static String label(Sampled sampled, Channel channel, int column) {
        return channel.name().isEmpty() ? sampled.name() + "_" + column : channel.name();
    }

    private ObjectDraft draft(Map<Integer, List<NodePlacement>> datasetsByEntry) {
        List<NodePlacement> first = datasetsByEntry.values().iterator().next();
        // Merged channels take the order that they have in the first entry.
        Map<String, Integer> columns = new HashMap<>();
        first.forEach(placement -> columns.put(placement.node().name(), columns.size()));
        Comparator<NodePlacement> byColumn = Comparator.comparing(
                placement -> requireNonNull(columns.get(placement.node().name())));
        datasetsByEntry.values().forEach(datasets -> datasets.sort(byColumn));
        String suffix = names.claimTag(commonName(first), DataClass.ANALOG);
        List<Integer> trials =
                series.trials(datasetsByEntry.keySet(), ObjectNames.tag(suffix, DataClass.ANALOG), context);
        Samples data = Samples.concatenate(datasetsByEntry.values().stream()
                .map(datasets -> Samples.interleave(datasets.stream()
                        .map(placement -> sampled(placement).samples())
                        .toList()))
                .toList());
        InfoFields info = info(first, EntryListing.of(series, trials, datasetsByEntry.keySet()));
        ObjectDraft draft = new ObjectDraft(
                SpyObject.of(DataClass.ANALOG, suffix, info, data, definition(trials, datasetsByEntry)));
        RawSampleNotice.give(
                sampled(first.get(0)).samples().type(),
                channels(first),
                draft.object().tag(),
                context);
        AnalogTrials view = new AnalogTrials(draft.object(), context);
        for (int trial = 0; trial < trials.size(); trial++) {
            place(draft, view, trial, datasetsByEntry.getOrDefault(trials.get(trial), List.of()));
        }
        return draft;
    }

    /** {@code ch} for {@code ch01} to {@code ch32}. */
    private static String commonName(List<NodePlacement> datasets) {
        String common = datasets.get(0).node().name();
        for (NodePlacement placement : datasets) {
            int differs = Arrays.mismatch(
                    common.toCharArray(), placement.node().name().toCharArray());
            if (differs >= 0) {
                common = common.substring(0, differs);
            }
        }
        String word = datasets.size() == 1 ? common : NUMBERING.matcher(common).replaceFirst("");
        return word.isEmpty() ? "channels" : word;
    }

    private static InfoFields info(List<NodePlacement> datasets, Value.Mapping ofEntries) {
        Sampled first = sampled(datasets.get(0));
        List<Channel> channels = channels(datasets);
        Value.Mapping user = ChannelUnits.addTo(ofEntries, channels);
        if (first.samples().frameShape().size() > 1) {
            user = user.with(
                    ExportKeys.FRAME_SHAPE, Values.integers(first.samples().frameShape()));
        }
        return InfoFields.blank(DataClass.ANALOG, List.of())
                .with(InfoFields.USER, user)
                .with(InfoFields.RATE, Value.of(first.timebase().hertz()))
                .with(
                        InfoFields.CHANNEL,
                        Values.texts(channels.stream().map(Channel::name).toList()));
    }

    private TrialDefinition definition(List<Integer> trials, Map<Integer, List<NodePlacement>> datasetsByEntry) {
        double[] values = new double[trials.size() * TrialSeries.TRIAL_COLUMNS];
        int next = 0;
        long frames = 0;
        for (int position : trials) {
            List<NodePlacement> datasets = datasetsByEntry.get(position);

            long start = frames;
            double trigger = 0;
            if (datasets != null) {
                frames += sampled(datasets.get(0)).samples().length();
                trigger = triggerOffset(datasets.get(0));
            }
            values[next++] = (double) start;
            values[next++] = (double) frames;
            values[next++] = trigger;
            values[next++] = series.trialSources().get(position).number();
        }
        return TrialDefinition.of(TrialSeries.TRIAL_COLUMNS, values);
    }

    /** The dataset's offset in whole samples, which is all that Syncopy takes. */
    private double triggerOffset(NodePlacement placement) {
        Timebase timebase = sampled(placement).timebase();
        double offset = timebase.offsetIn(Timebase.SAMPLES);
        if (!Double.isFinite(offset)) {
            context.warn(
                    "assumed-offset",
                    placement.path(),
                    "its offset of " + timebase.offset() + " '" + timebase.offsetUnits()
                            + "' is no known time, so its trial starts at 0; give the units with --set '"
                            + placement.path()
                            + "@offset_units=s'");
            return 0;
        } else if (!EventClock.isWholeSample(offset)) {
            context.note(
                    "rounded-times",
                    placement.path(),
                    "Syncopy sees its offset rounded to a whole sample; converting back restores it");
        }
        return Math.rint(offset);
    }

    private static void place(ObjectDraft draft, AnalogTrials view, int trial, List<NodePlacement> datasets) {
        for (int column = 0; column < datasets.size(); column++) {
            NodePlacement placement = datasets.get(column);
            Hint hint;
            if (isSingleChannel(placement)) {
                hint = NodeRole.CHANNEL
                        .mark(Hint.between(view.channel(trial, column), placement.node()))
                        .withLayout(HintSchema.COLUMN, Value.of(column));
            } else {
                hint = NodeRole.TRIAL.mark(
                        Hint.between(view.trial(trial, draft.object().tag()), placement.node()));
            }
            draft.place(placement, hint, trial, sampled(placement).samples().length());
        }
    }
}
