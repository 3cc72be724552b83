package dev.barkport.phy.folder;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The labels and other columns of the clusters, from all {@code cluster_*.tsv} together. */
public final class ClusterTables {
    static final String GROUP = "group";
    static final String SORTER_LABEL = "KSLabel";

    /** The end of the name of the table with the labels; early versions of Phy use the plural. */
    private static final String LABEL_FILE = "groups?";

    private static final String LABEL = "label";
    private static final String UNSORTED = "unsorted";

    /** Columns of these names would be taken for attributes with another meaning. */
    private static final Set<String> RESERVED = Set.of(LABEL, "datatype", "units", "offset", "sampling_rate", "uuid");

    private final Map<String, Map<Long, Value>> columns;
    private final Map<Long, String> labels;
    private final String place;

    private ClusterTables(Map<String, Map<Long, Value>> columns, Map<Long, String> labels, String place) {
        this.columns = columns;
        this.labels = labels;
        this.place = place;
    }

    public static ClusterTables read(PhyFolder folder, Context context) throws IOException {
        Map<String, Map<Long, String>> texts = new LinkedHashMap<>();
        Map<Path, Map<Long, String>> groups = new LinkedHashMap<>();
        Map<Long, String> labels = null;
        for (Path file : inRisingPriority(folder.tables())) {
            Map<String, Map<Long, String>> table = readOrSkip(file, context);
            if (table.containsKey(GROUP)) {
                labels = table.remove(GROUP);
                groups.put(file, labels);
            } else if (isNamed(file, LABEL_FILE) && table.containsKey(SORTER_LABEL)) {
                // Kilosort starts this file as a copy of its labels. Any other 'group' is of an earlier sorting.
                labels = null;
            } else if (isNamed(file, LABEL_FILE)) {
                context.warn("unread-table", file.toString(), "it has no column 'group', so it gives no labels");
            }
            table.forEach((name, cells) ->
                    texts.computeIfAbsent(name, first -> new HashMap<>()).putAll(cells));
        }
        String place = folder.path().toString();
        if (labels == null && texts.containsKey(SORTER_LABEL)) {
            context.note("uncurated", place, "no labels were saved in Phy, so the clusters have Kilosort's");
            labels = texts.get(SORTER_LABEL);
        }
        Map<String, Map<Long, Value>> columns = new LinkedHashMap<>();
        texts.forEach((name, cells) -> columns.put(RESERVED.contains(name) ? "phy_" + name : name, typed(cells)));
        ClusterTables tables = new ClusterTables(columns, labels == null ? Map.of() : labels, place);
        groups.forEach((file, stated) -> tables.reportOverruled(file, stated, context));
        return tables;
    }

    /** Phy reads the single tables, and only exports cluster_info. So that one comes first, and the labels last. */
    private static List<Path> inRisingPriority(List<Path> files) {
        return files.stream()
                .sorted(Comparator.comparing((Path file) -> !isNamed(file, "info"))
                        .thenComparing(file -> isNamed(file, LABEL_FILE))
                        .thenComparing(file -> isNamed(file, GROUP)))
                .toList();
    }

    /** Only damage to the table of labels is an error. */
    private static Map<String, Map<Long, String>> readOrSkip(Path file, Context context) throws IOException {
        try {
            return ClusterTable.read(file, context);
        } catch (BarkportException damage) {
            if (isNamed(file, LABEL_FILE)) {
                throw damage;
            }
            context.warn("unread-table", damage.place(), damage.problem() + ", so this table is left out");
            return Map.of();
        }
    }

    /** People edit the export, or save the labels from a spreadsheet under another ending. */
    private void reportOverruled(Path file, Map<Long, String> stated, Context context) {
        stated.keySet().stream()
                .filter(cluster -> !label(cluster).equals(stated.get(cluster)))
                .min(Comparator.naturalOrder())
                .ifPresent(cluster -> context.warn(
                        "overruled-labels",
                        file.toString(),
                        "cluster " + cluster + " is '" + stated.get(cluster) + "' here, but is taken as '"
                                + label(cluster) + "'; labels that are to count belong in cluster_group.tsv"));
    }

    private static boolean isNamed(Path table, String pattern) {
        return String.valueOf(table.getFileName()).matches("cluster_" + pattern + "\\..sv");
    }

    /** A column is of integers, of floats or of text, whichever holds all its cells. */
    private static Map<Long, Value> typed(Map<Long, String> cells) {
        Map<Long, Value> values = new HashMap<>();
        for (Map.Entry<Long, String> cell : cells.entrySet()) {
            Value number = NumberText.parse(cell.getValue());
            if (number == null) {
                cells.forEach((cluster, text) -> values.put(cluster, Value.of(text)));
                return values;
            }
            values.put(cell.getKey(), number);
        }
        if (values.values().stream().anyMatch(Value.Real.class::isInstance)) {
            values.replaceAll((cluster, number) -> Value.of(((Value.Numeric) number).doubleValue()));
        }
        return values;
    }

    /** Warns if Phy counted other spikes than there are, as when the sorter ran again in a curated folder. */
    public void checkAgainst(SortedMap<Long, Long> spikeCounts, Context context) {
        for (Map.Entry<Long, Value> stated : new TreeMap<>(columns.getOrDefault("n_spikes", Map.of())).entrySet()) {
            long count = spikeCounts.getOrDefault(stated.getKey(), 0L);
            if (Values.integer(stated.getValue(), count) != count) {
                context.warn(
                        "stale-table",
                        place,
                        "cluster " + stated.getKey() + " has " + count + " spikes, but its n_spikes is "
                                + stated.getValue()
                                + ", so the tables may be of another sorting; open it in Phy, check it and save");
                return;
            }
        }
        long empty = labels.keySet().stream()
                .filter(cluster -> !spikeCounts.containsKey(cluster))
                .count();
        if (empty > 0) {
            context.note(
                    "empty-clusters",
                    place,
                    empty + " labelled clusters have no spikes, as after a merge, and are left out");
        }
    }

    public String label(long cluster) {
        return labels.getOrDefault(cluster, UNSORTED);
    }

    public Attributes attributes(long cluster) {
        Map<String, Value> values = new LinkedHashMap<>();
        values.put(ClusterTable.ID, Value.of(cluster));
        values.put(LABEL, Value.of(label(cluster)));
        columns.forEach((name, cells) -> values.computeIfAbsent(name, absent -> cells.get(cluster)));
        return Attributes.of(values);
    }
}
