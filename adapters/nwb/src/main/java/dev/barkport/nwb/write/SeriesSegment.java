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
                            fields(run, ""))
                    : stacks.size();
            stacks.computeIfAbsent(key, added -> new ArrayList<>()).add(run);
        }
        return stacks.values().stream().map(SeriesSegment::new).toList();
    }

    /** Equal for segments that can be one series. */
    Object family() {
        Samples samples = first().dataset().samples();
        return List.of(
                runs.stream()
                        .map(run -> earlierSeries(run)
                                .map(List::of)
                                .orElse(run.source().path()))
                        .toList(),
                isElectrical(),
                samples.type(),
                samples.frameShape(),
                rate(),
                fields(first(), ""),
                channels().stream()
                        .map(channel -> isElectrical()
                                ? channel
                                : Channel.of(channel.name(), channel.units()).withScale(channel.scale()))
                        .toList());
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

    SeriesFields fields() {
        List<String> names = channels().stream().map(Channel::name).toList();
        String description = runs.size() > 1
                ? "The datasets '" + first().source().sharedName() + "' to '"
                        + runs.get(runs.size() - 1).source().sharedName() + "', side by side."
                : "The dataset '" + name() + "'.";
        boolean listed = !isElectrical() && names.stream().anyMatch(name -> !name.isEmpty());
        return fields(first(), listed ? description + " Channels: " + String.join(", ", names) + "." : description);
    }

    private static SeriesFields fields(ChannelRun run, String defaultDescription) {
        Attributes attributes = run.dataset().attributes();
        return new SeriesFields(
                AttributeColumn.storable(attributes.text(NwbNames.DESCRIPTION).orElse(defaultDescription)),
                AttributeColumn.storable(attributes.text(NwbNames.COMMENTS).orElse(SeriesFields.NO_COMMENTS)),
                attributes.number(SeriesFields.OFFSET).orElse(0),
                attributes.number(SeriesFields.RESOLUTION).orElse(SeriesFields.NO_RESOLUTION));
    }
}
