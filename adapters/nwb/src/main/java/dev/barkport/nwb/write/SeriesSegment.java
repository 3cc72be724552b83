package dev.barkport.nwb.write;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Samples;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.draft.NwbTree;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.SeriesFields;
import dev.barkport.nwb.schema.NwbNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one entry gives to a series: one run of channels, or several runs of electrodes side by side. */
record SeriesSegment(List<ChannelRun> runs) {
    /** A time series has at most four axes, of which time is one. */
    private static final int MAX_FRAME_AXES = 3;

    /** Stacks the electrodes of each entry that were sampled together. */
    static List<SeriesSegment> of(List<ChannelRun> runs) {
        Map<Object, List<ChannelRun>> stacks = new LinkedHashMap<>();
        for (ChannelRun run : runs) {
            Samples samples = run.dataset().samples();
            // A dataset of several channels is a probe or a stream of its own.
            boolean stackable = run.electrical() && run.dataset().channels().size() == 1;
            Object key = stackable
                    ? List.of(
                            run.source().container(),
                            run.source().datatype(),
                            samples.type(),
                            samples.length(),
                            run.dataset().timebase().hertz(),
                            run.start(),
                            valueFields(run))
                    : stacks.size();
            stacks.computeIfAbsent(key, added -> new ArrayList<>()).add(run);
        }
        return stacks.values().stream().map(SeriesSegment::new).toList();
    }

    /** Equal for segments that can be one series. */
    Object family() {
        Samples samples = first().dataset().samples();
        return List.of(
                runs.stream().map(SeriesSegment::identity).toList(),
                isElectrical(),
                samples.type(),
                samples.frameShape(),
                rate(),
                valueFields(first()),
                channels().stream()
                        .map(channel ->
                                Channel.of(channel.name(), channel.units()).withScale(channel.scale()))
                        .toList());
    }

    /** The dataset that holds a channel, as it is known in all entries. Stacked datasets have one channel each. */
    List<String> datasetOf(int channel) {
        return identity(runs.size() == 1 ? first() : runs.get(channel));
    }

    private static List<String> identity(ChannelRun run) {
        return earlierSeries(run).map(List::of).orElse(run.source().path());
    }

    ChannelRun first() {
        return runs.get(0);
    }

    boolean isElectrical() {
        return first().electrical();
    }

    double rate() {
        return first().dataset().timebase().hertz();
    }

    double start() {
        return first().start();
    }

    long frames() {
        return first().dataset().samples().length();
    }

    /** The name of the series, before it is made distinct. */
    String name() {
        return runs.size() > 1
                ? "ElectricalSeries"
                : earlierSeries(first())
                        .map(NwbTree::name)
                        .orElse(first().source().sharedName());
    }

    /** The path of the series that the reader of NWB files has cut at its gaps, if this is one of the numbered stretches. */
    private static Optional<String> earlierSeries(ChannelRun run) {
        return run.dataset()
                .attributes()
                .text(ExportNames.SOURCE_PATH)
                .filter(path -> run.dataset().name().replaceFirst("_\\d+$", "/").equals(NwbTree.name(path) + "/"));
    }

    /** An electrode without a name is called after its dataset. */
    List<Channel> channels() {
        List<Channel> channels = new ArrayList<>();
        for (ChannelRun run : runs) {
            List<Channel> own = run.dataset().channels();
            for (int i = 0; i < own.size(); i++) {
                String derived = run.source().sharedName() + (own.size() == 1 ? "" : "_" + i);
                channels.add(
                        isElectrical() && own.get(i).name().isEmpty()
                                ? own.get(i).withName(derived)
                                : own.get(i));
            }
        }
        return channels;
    }

    Samples samples() {
        return runs.size() == 1
                ? stored(first())
                : Samples.interleave(
                        runs.stream().map(run -> run.dataset().samples()).toList());
    }

    /** The samples of a run in the shape that the file gives them. */
    static Samples stored(ChannelRun run) {
        Samples samples = run.dataset().samples();
        return run.electrical() || samples.frameShape().size() > MAX_FRAME_AXES
                ? samples.reshape(List.of(samples.valuesPerFrame()))
                : samples;
    }

    /** What a series of these segments says of itself. It takes a description or comments only if all its datasets agree. */
    static SeriesFields fields(List<SeriesSegment> segments) {
        SeriesSegment first = segments.get(0);
        List<Double> values = valueFields(first.first());
        return new SeriesFields(
                AttributeColumn.storable(
                        sharedText(segments, NwbNames.DESCRIPTION).orElseGet(first::description)),
                AttributeColumn.storable(sharedText(segments, NwbNames.COMMENTS).orElse(SeriesFields.NO_COMMENTS)),
                values.get(0),
                values.get(1));
    }

    private static Optional<String> sharedText(List<SeriesSegment> segments, String attribute) {
        List<Optional<String>> texts = segments.stream()
                .flatMap(segment -> segment.runs().stream())
                .map(run -> run.dataset().attributes().text(attribute))
                .distinct()
                .toList();
        return texts.size() == 1 ? texts.get(0) : Optional.empty();
    }

    private String description() {
        if (runs.size() > 1) {
            return "The datasets '" + first().source().sharedName() + "' to '"
                    + runs.get(runs.size() - 1).source().sharedName() + "', side by side.";
        }
        List<String> names = channels().stream().map(Channel::name).toList();
        boolean listed = !isElectrical() && names.stream().anyMatch(name -> !name.isEmpty());
        return "The dataset '" + name() + "'." + (listed ? " Channels: " + String.join(", ", names) + "." : "");
    }

    /** The offset and the resolution of the values, which must hold for all of a series. */
    private static List<Double> valueFields(ChannelRun run) {
        Attributes attributes = run.dataset().attributes();
        return List.of(
                attributes.number(SeriesFields.OFFSET).orElse(0),
                attributes.number(SeriesFields.RESOLUTION).orElse(SeriesFields.NO_RESOLUTION));
    }
}
