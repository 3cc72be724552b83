package dev.barkport.phy;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import dev.barkport.phy.folder.ClusterTables;
import dev.barkport.phy.folder.Params;
import dev.barkport.phy.folder.PhyFolder;
import dev.barkport.phy.spike.SortedFrames;
import dev.barkport.phy.spike.SortedRecording;
import dev.barkport.phy.spike.SpikeTrains;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Makes an event dataset of each cluster, in each entry that was sorted. */
final class PhyReader {
    /** ARF's code for spike times, by which other formats know units. */
    private static final int SPIKE_TIMES = 1001;

    private PhyReader() {}

    static Recording open(PhyFolder folder, Context context) throws IOException {
        Params params = Params.read(folder.params(), context);
        SortedFrames frames = SortedRecording.find(folder, params, context);
        SpikeTrains trains = SpikeTrains.count(folder, frames, context);
        ClusterTables tables = ClusterTables.read(folder, context);
        tables.checkAgainst(trains.spikeCounts(), context);

        List<Long> clusters = withChosenLabels(trains.spikeCounts().keySet(), tables, folder, context);
        String prefix =
                context.option("prefix").orElse(frames.datasetName().isEmpty() ? "" : frames.datasetName() + "_");
        List<Entry> entries = new ArrayList<>();
        for (SortedFrames.SortedEntry sorted : frames.entries()) {
            List<Events> datasets = new ArrayList<>();
            for (long cluster : clusters) {
                datasets.add(new Events(
                        prefix + "cluster_" + cluster,
                        trains.times(cluster, entries.size()),
                        sorted.timebase(),
                        tables.attributes(cluster).with("datatype", Value.of(SPIKE_TIMES))));
            }
            Attributes attributes = params.values().isEmpty()
                    ? Attributes.NONE
                    : Attributes.NONE.with(prefix + "phy_params", Value.of(params.values()));
            entries.add(sorted.entry().withAttributes(attributes).withMembers(datasets));
        }
        return new Recording(Attributes.NONE, entries, trains);
    }

    private static List<Long> withChosenLabels(
            Set<Long> clusters, ClusterTables tables, PhyFolder folder, Context context) throws BarkportException {
        String option = context.option("labels").orElse(null);
        if (option == null) {
            return List.copyOf(clusters);
        }
        Set<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        clusters.forEach(cluster -> present.add(tables.label(cluster)));
        Set<String> chosen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Arrays.stream(option.split(",", -1)).map(String::strip).forEach(chosen::add);
        List<Long> kept = clusters.stream()
                .filter(cluster -> chosen.contains(tables.label(cluster)))
                .toList();
        String place = folder.path().toString();
        if (kept.isEmpty()) {
            throw new BarkportException(
                    "empty-selection",
                    place,
                    "no cluster is labelled '" + option + "'",
                    "the labels are: " + String.join(", ", present));
        }
        context.note(
                "chosen-labels",
                place,
                kept.size() + " of " + clusters.size() + " clusters are labelled '" + option
                        + "', and only those are read; the labels are: " + String.join(", ", present));
        return kept;
    }
}
