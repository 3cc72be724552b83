package dev.barkport.nwb.write;

import dev.barkport.model.Channel;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.hint.ChannelPart;
import dev.barkport.nwb.hint.Volts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * Neighbouring channels of a dataset that can share a series: electrodes, or channels of one unit and scale.
 *
 * @param part absent if they are the whole dataset
 */
record ChannelRun(SourceDataset<Sampled> source, boolean electrical, Optional<ChannelPart> part) {
    /** ARF's codes for extracellular data: high-pass, local field, EEG and wide-band. */
    private static final Set<Integer> EXTRACELLULAR = Set.of(2, 3, 4, 23);

    /** Acquisition systems store their other inputs beside the electrodes, under such names. */
    private static final Pattern OTHER_INPUT = Pattern.compile("(?i)(.*[^a-z])?(adc|ai|aux|sync)[^a-z]*");

    static List<ChannelRun> of(SourceDataset<Sampled> source, ExportDraft draft) {
        Sampled whole = source.dataset();
        List<Channel> channels = whole.channels();
        List<Integer> widths = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= channels.size(); next++) {
            if (next == channels.size() || !alike(source, channels.get(first), channels.get(next))) {
                widths.add(next - first);
                first = next;
            }
        }
        if (EXTRACELLULAR.contains(source.datatype())
                && channels.stream().noneMatch(channel -> hasVolts(whole, channel))) {
            draft.warnOnce(
                    "unknown-volts",
                    source,
                    "the factor from these extracellular samples to volts is not known, so they become a plain TimeSeries; for an ElectricalSeries give --set '*/"
                            + whole.name() + "@units=uV', and @unit_scale if a step is not 1 uV");
        }
        if (widths.size() == 1) {
            return List.of(new ChannelRun(source, isElectrode(source, channels.get(0)), Optional.empty()));
        }
        draft.noteOnce(
                "channels-divided",
                source,
                "its channels differ in kind, units or scale, so they become " + widths.size() + " series");
        List<ChannelRun> runs = new ArrayList<>();
        int from = 0;
        for (Samples samples : draft.context().split(whole.samples(), widths)) {
            List<Channel> own = channels.subList(from, from + samples.valuesPerFrame());
            boolean electrical = isElectrode(source, own.get(0));
            String name = electrical && from == 0 ? whole.name() : whole.name() + "_" + span(own, from);
            runs.add(new ChannelRun(
                    source.with(new Sampled(name, samples, whole.timebase(), own, whole.attributes())),
                    electrical,
                    Optional.of(new ChannelPart(whole.name(), runs.size(), widths.size()))));
            from += own.size();
        }
        return runs;
    }

    Sampled dataset() {
        return source.dataset();
    }

    /** When its first frame was taken, in seconds of the session. */
    double start() {
        return source.origin(dataset().timebase());
    }

    private static boolean alike(SourceDataset<Sampled> source, Channel first, Channel second) {
        if (isElectrode(source, first) || isElectrode(source, second)) {
            return isElectrode(source, first) && isElectrode(source, second);
        }
        return first.units().equals(second.units()) && Objects.equals(first.scale(), second.scale());
    }

    private static boolean isElectrode(SourceDataset<Sampled> source, Channel channel) {
        Samples samples = source.dataset().samples();
        return EXTRACELLULAR.contains(source.datatype())
                && samples.frameShape().size() <= 1
                && (samples.type().isInteger() || samples.type().isFloat())
                && hasVolts(source.dataset(), channel)
                && !OTHER_INPUT.matcher(channel.name()).matches();
    }

    /** Open Ephys's ARF files say V or uV of raw counts, and keep the factor in an attribute. */
    private static boolean hasVolts(Sampled dataset, Channel channel) {
        boolean rawCounts = channel.scale() == null
                && dataset.samples().type().isInteger()
                && dataset.attributes().get("bit_volts") != null;
        return Double.isFinite(Volts.factor(channel)) && !rawCounts;
    }

    private static String span(List<Channel> channels, int from) {
        IntFunction<String> label = i -> channels.get(i).name().isEmpty()
                ? String.valueOf(from + i)
                : channels.get(i).name();
        return channels.size() == 1 ? label.apply(0) : label.apply(0) + "-" + label.apply(channels.size() - 1);
    }
}
