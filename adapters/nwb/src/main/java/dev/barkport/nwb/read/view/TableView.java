package dev.barkport.nwb.read.view;

import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.model.Samples;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A {@code DynamicTable}, or any type that extends it. */
public final class TableView {

    private final NwbObject group;
    private final Map<String, ColumnView> columns;
    private final long length;

    private TableView(NwbObject group, Map<String, ColumnView> columns) {
        this.group = group;
        this.columns = columns;
        this.length = commonestLength(columns);
    }

    /** Empty unless the object is a group with the attribute {@code colnames}, or a typed one with typed ids. */
    public static Optional<TableView> of(NwbObject group) throws IOException {
        boolean isTable = group.stored() instanceof Hdf5Group
                && (group.attributes().stream()
                                .anyMatch(attribute -> attribute.name().equals(NwbNames.COLNAMES))
                        || group.dataset(NwbNames.ID)
                                .filter(ids -> !ids.type().isEmpty())
                                .isPresent());
        return isTable ? Optional.of(new TableView(group, columnsOf(group))) : Optional.empty();
    }

    private static Map<String, ColumnView> columnsOf(NwbObject group) throws IOException {
        // Early MatNWB pads the names with spaces.
        Set<String> names = new LinkedHashSet<>();
        for (String name : group.texts(NwbNames.COLNAMES)) {
            names.add(group.children().containsKey(name) ? name : name.strip());
        }
        Set<String> listed = Set.copyOf(names);
        names.addAll(group.children().keySet());
        names.remove(NwbNames.ID);
        names.add(NwbNames.ID);

        Map<String, NwbObject> datasets = new LinkedHashMap<>();
        Map<String, String> indexByTarget = new HashMap<>();
        for (String name : names) {
            NwbObject dataset = group.dataset(name).orElse(null);
            if (dataset != null && isIndex(dataset)) {
                indexByTarget.put(targetOf(name, dataset, group), name);
            } else if (dataset != null
                    && (listed.contains(name)
                            || name.equals(NwbNames.ID)
                            || !dataset.type().isEmpty())) {
                datasets.put(name, dataset);
            }
        }

        Map<String, ColumnView> columns = new LinkedHashMap<>();
        for (Map.Entry<String, NwbObject> values : datasets.entrySet()) {
            List<String> members = new ArrayList<>(List.of(values.getKey()));
            List<NwbObject> indexes = new ArrayList<>();
            for (String index = indexByTarget.remove(values.getKey());
                    index != null;
                    index = indexByTarget.remove(index)) {
                members.add(index);
                indexes.add(group.dataset(index).orElseThrow());
            }
            columns.put(values.getKey(), new ColumnView(values.getKey(), values.getValue(), indexes, members));
        }
        return columns;
    }

    /** The name alone does not tell: {@code stimulus_index} is an ordinary column. */
    private static boolean isIndex(NwbObject dataset) {
        return dataset.type().equals(NwbTypes.VECTOR_INDEX)
                || (dataset.name().endsWith(NwbNames.INDEX_SUFFIX)
                        && !dataset.text(NwbNames.TARGET).isEmpty());
    }

    /** The member that an index refers to, or else the one that its name suggests. */
    private static String targetOf(String name, NwbObject index, NwbObject group) {
        String target = index.text(NwbNames.TARGET);
        if (target.startsWith(group.path() + "/")) {
            return target.substring(group.path().length() + 1);
        }
        return name.endsWith(NwbNames.INDEX_SUFFIX)
                ? name.substring(0, name.length() - NwbNames.INDEX_SUFFIX.length())
                : "";
    }

    private static long commonestLength(Map<String, ColumnView> columns) {
        Map<Long, Integer> counts = new LinkedHashMap<>();
        // The first length wins a tie, so that of the ids goes first.
        Optional.ofNullable(columns.get(NwbNames.ID)).ifPresent(ids -> counts.put(ids.rows(), 0));
        columns.values().forEach(column -> counts.merge(column.rows(), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
    }

    public NwbObject group() {
        return group;
    }

    /** The number of rows. Where the columns of a broken table disagree, it is what most of them have. */
    public long length() {
        return length;
    }

    /** The columns that can be read: those in {@code colnames}, then those that it omits, and last {@code id}. */
    public List<ColumnView> columns() {
        return List.copyOf(columns.values());
    }

    /** The column of this name, if it has the table's length. */
    public Optional<ColumnView> column(String name) {
        return Optional.ofNullable(columns.get(name)).filter(column -> column.rows() == length);
    }

    /** A plain column of integers or floats. */
    public Optional<Samples> numbers(String name) throws IOException {
        Optional<ColumnView> column = column(name).filter(found -> !found.isRagged());
        return column.isPresent()
                ? column.get().values().vector().filter(numbers -> numbers.length() == length)
                : Optional.empty();
    }

    /** A plain column as text, held in memory; none if there is no such column. */
    public List<String> readTexts(String name) throws IOException {
        Optional<ColumnView> column = column(name);
        return column.isPresent() ? column.get().readTexts() : List.of();
    }

    /** A name for each row, held in memory: its text in the first of these columns that tells all rows apart. */
    public Optional<List<String>> readRowNames(String... candidates) throws IOException {
        for (String candidate : candidates) {
            List<String> names = readTexts(candidate);
            if (names.stream().filter(name -> !name.isBlank()).distinct().count() == length) {
                return Optional.of(names);
            }
        }
        return Optional.empty();
    }
}
