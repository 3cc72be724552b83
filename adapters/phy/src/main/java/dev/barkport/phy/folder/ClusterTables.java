package dev.barkport.phy.folder;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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

    private final Map<String, Map<Long, Value>> columns = new LinkedHashMap<>();
    private final String place;
    private Map<Long, String> labels = Map.of();

    private ClusterTables(String place) {
        this.place = place;
    }

    /** The cells of all tables, by column and cluster. */
    private static Map<String, Map<Long, String>> readCells(PhyFolder folder, Context context) throws IOException {
        // Phy reads the single tables, and only exports cluster_info. So that one is read first, and the labels last.
        List<Path> files = new ArrayList<>(folder.tables());
        files.sort(Comparator.comparing((Path file) -> !isNamed(file, "info"))
                .thenComparing(file -> isNamed(file, LABEL_FILE))
                .thenComparing(file -> isNamed(file, GROUP)));
        Map<String, Map<Long, String>> texts = new LinkedHashMap<>();
        for (Path file : files) {
            try {
                Map<String, Map<Long, String>> table = ClusterTable.read(file, context);
                if (isNamed(file, LABEL_FILE) && !table.containsKey(GROUP)) {
                    if (table.containsKey(SORTER_LABEL)) {
                        // Kilosort starts this file as a copy of its labels. Any other 'group' is of an earlier
                        // sorting.
                        texts.remove(GROUP);
                    } else {
                        context.warn(
                                "unread-table", file.toString(), "it has no column 'group', so it gives no labels");
                    }
                }
                table.forEach((name, cells) -> {
                    if (!name.equals(GROUP)) {
                        texts.getOrDefault(name, Map.of()).forEach(cells::putIfAbsent);
                    }
                    texts.put(name, cells);
                });
            } catch (BarkportException damage) {
                if (isNamed(file, LABEL_FILE)) {
                    throw damage;
                }
                context.warn("unread-table", damage.place(), damage.problem() + ", so this table is left out");
            }
        }
        return texts;
    }

    public static ClusterTables read(PhyFolder folder, Context context) throws IOException {
        Map<String, Map<Long, String>> texts = readCells(folder, context);
        ClusterTables tables = new ClusterTables(folder.path().toString());
        Map<Long, String> curated = texts.remove(GROUP);
        tables.labels = curated != null ? curated : texts.getOrDefault(SORTER_LABEL, Map.of());
        if (curated == null && !tables.labels.isEmpty()) {
            context.note("uncurated", tables.place, "no labels were saved in Phy, so the clusters have Kilosort's");
        }
        texts.forEach(
                (name, cells) -> tables.columns.put(RESERVED.contains(name) ? "phy_" + name : name, typed(cells)));
        return tables;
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
