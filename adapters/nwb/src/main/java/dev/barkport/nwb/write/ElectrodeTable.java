package dev.barkport.nwb.write;

import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.draft.DynamicTableBuilder;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.FreeNames;
import dev.barkport.nwb.draft.NwbTree;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.Volts;
import dev.barkport.nwb.metadata.SessionFact;
import dev.barkport.nwb.metadata.SessionFacts;
import dev.barkport.nwb.schema.NwbNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The electrodes of all {@code ElectricalSeries}, with the group and the device that NWB requires of them. */
final class ElectrodeTable {
    private static final String GROUPS = NwbTree.parent(ExportNames.ELECTRODES);
    private static final String DEVICES = "/general/devices";

    private final ExportDraft draft;
    private final NwbTree tree;

    /** Series share the row of an electrode, even if they differ in rate, scale or other channels. The first gives the attributes. */
    private final Map<Electrode, Integer> rowNumbers = new HashMap<>();

    private final List<Channel> rows = new ArrayList<>();
    private final List<String> seriesOfRows = new ArrayList<>();
    private List<AttributeColumn> columns = List.of();

    /**
     * What tells an electrode across entries.
     *
     * @param repeat counts the channels of one dataset that have this name
     */
    private record Electrode(List<String> dataset, String channel, int repeat) {}

    private ElectrodeTable(ExportDraft draft) {
        this.draft = draft;
        this.tree = draft.tree();
    }

    /** Adds the table for one segment of each family, unless there are none. */
    static ElectrodeTable add(List<SeriesSegment> families, SessionFacts facts, ExportDraft draft) {
        ElectrodeTable table = new ElectrodeTable(draft);
        families.forEach(table::rowsOf);
        if (!families.isEmpty()) {
            table.write(facts);
            return table;
        }
        Set<SessionFact.Section> known =
                facts.values().keySet().stream().map(SessionFact::section).collect(Collectors.toSet());
        if (known.contains(SessionFact.Section.DEVICE)) {
            table.addDevice(facts);
        }
        if (known.contains(SessionFact.Section.ELECTRODE_GROUP)) {
            draft.context()
                    .warn(
                            "unused-metadata",
                            SessionFact.Section.ELECTRODE_GROUP.key(),
                            "no dataset becomes an ElectricalSeries, so there are no electrodes for these facts to describe");
        }
        return table;
    }

    /** The channels of a series as they will be read. */
    List<Channel> channels(SeriesSegment segment) {
        int[] numbers = rowsOf(segment);
        List<Channel> channels = new ArrayList<>();
        for (Channel channel : segment.channels()) {
            channels.add(new Channel(
                    AttributeColumn.storable(channel.name()),
                    Volts.SYMBOL,
                    Volts.factor(channel),
                    Attributes.of(AttributeColumn.row(columns, numbers[channels.size()]))));
        }
        return channels;
    }

    /** The dataset by which a series names its rows. */
    WritableNode region(String series, SeriesSegment segment) {
        int[] own = rowsOf(segment);
        Map<String, Value> attributes = tree.typed(series + "/electrodes", "DynamicTableRegion", NwbNames.HDMF_COMMON);
        attributes.put(NwbNames.DESCRIPTION, Value.of("The electrode of each channel."));
        Table numbers = ColumnViews.integers(ElementType.INT64, own.length, channel -> own[(int) channel]);
        return tree.array("electrodes", attributes, ColumnViews.samples(numbers))
                .withReference("table", ExportNames.ELECTRODES);
    }

    /** The row of each channel. An electrode that has none yet gets one. */
    private int[] rowsOf(SeriesSegment segment) {
        List<Channel> channels = segment.channels();
        Map<Object, Integer> repeats = new HashMap<>();
        int[] numbers = new int[channels.size()];
        for (int i = 0; i < numbers.length; i++) {
            Channel channel = channels.get(i);
            List<String> dataset = segment.datasetOf(i);
            int repeat = repeats.merge(List.of(dataset, channel.name()), 1, Integer::sum);
            numbers[i] = rowNumbers.computeIfAbsent(new Electrode(dataset, channel.name(), repeat), added -> {
                rows.add(channel);
                seriesOfRows.add(segment.name());
                return rows.size() - 1;
            });
        }
        return numbers;
    }

    private void write(SessionFacts facts) {
        String location = facts.text(SessionFact.GROUP_LOCATION).orElse(ExportNames.UNKNOWN);
        String device = addDevice(facts);
        Map<String, String> groupPaths = new LinkedHashMap<>();
        List<String> groups = new ArrayList<>();
        List<String> locations = new ArrayList<>();
        List<Map<String, Value>> attributes = new ArrayList<>();
        // Series of different names are taken for different probes.
        boolean oneProbe = Set.copyOf(seriesOfRows).size() == 1;
        for (Channel row : rows) {
            String probe = oneProbe ? "ElectrodeGroup" : seriesOfRows.get(groups.size());
            String group = row.attributes()
                    .text(NwbNames.GROUP_NAME)
                    .orElse(facts.text(SessionFact.GROUP_NAME).orElse(probe));
            groups.add(groupPaths.computeIfAbsent(group, name -> addGroup(name, device, location, facts)));
            locations.add(row.attributes().text(NwbNames.LOCATION).orElse(location));
            attributes.add(row.attributes()
                    .without(NwbNames.GROUP_NAME)
                    .without(NwbNames.LOCATION)
                    .values());
        }
        Cells locationCells = cells(locations);
        Cells groupCells = cells(groups.stream().map(NwbTree::name).toList());
        DynamicTableBuilder table = new DynamicTableBuilder(tree, ExportNames.ELECTRODES, rows.size());
        table.add(NwbNames.LOCATION, "Where the electrode lies.", locationCells);
        table.addReferences(ExportNames.GROUP, "The group that the electrode belongs to.", groups);
        table.add(NwbNames.GROUP_NAME, "The name of that group.", groupCells);
        table.add(
                NwbNames.CHANNEL_NAME,
                "The name of the channel.",
                cells(rows.stream().map(Channel::name).toList()));

        List<AttributeColumn> own = AttributeColumn.of(attributes).stream()
                .map(ElectrodeTable::withSchemaType)
                .toList();
        List<String> reserved = new ArrayList<>(
                List.of(NwbNames.LOCATION, ExportNames.GROUP, NwbNames.GROUP_NAME, NwbNames.CHANNEL_NAME));
        own.stream()
                .filter(column -> !column.cells().type().equals(schemaType(column)))
                .forEach(column -> reserved.add(column.attribute()));
        draft.addRenamed(
                ExportNames.ELECTRODES,
                table.addAttributes(own, FreeNames.ofTable(reserved.toArray(String[]::new)), "channel"));
        table.finish("DynamicTable", "The channels of the extracellular recordings.");

        List<AttributeColumn> all = new ArrayList<>(own);
        all.add(new AttributeColumn(NwbNames.LOCATION, locationCells));
        all.add(new AttributeColumn(NwbNames.GROUP_NAME, groupCells));
        columns = all;
    }

    /** The type that the schema prescribes for a column of this name; else the column's own. */
    private static DataType schemaType(AttributeColumn column) {
        return switch (column.attribute()) {
            case "x", "y", "z", "rel_x", "rel_y", "rel_z", "imp" -> ElementType.FLOAT64;
            case "filtering", "reference" -> DataType.Text.VARIABLE;
            default -> column.cells().type();
        };
    }

    private static AttributeColumn withSchemaType(AttributeColumn column) {
        Cells cells = column.cells();
        return cells.type() == ElementType.INT64 && schemaType(column) == ElementType.FLOAT64
                ? new AttributeColumn(
                        column.attribute(),
                        Cells.of(IntStream.range(0, cells.length())
                                .mapToDouble(cells::getDouble)
                                .toArray()))
                : column;
    }

    private String addDevice(SessionFacts facts) {
        String path = tree.claim(DEVICES, facts.text(SessionFact.DEVICE_NAME).orElse("Device"));
        Map<String, Value> attributes = new LinkedHashMap<>();
        facts.text(SessionFact.DEVICE_DESCRIPTION)
                .ifPresent(text -> attributes.put(NwbNames.DESCRIPTION, Value.of(text)));
        facts.text(SessionFact.DEVICE_MANUFACTURER).ifPresent(text -> attributes.put("manufacturer", Value.of(text)));
        draft.addHardware(path, "Device", attributes, List.of());
        return path;
    }

    private String addGroup(String name, String device, String location, SessionFacts facts) {
        String path = tree.claim(GROUPS, name);
        Map<String, Value> attributes = new LinkedHashMap<>();
        attributes.put(
                NwbNames.DESCRIPTION,
                Value.of(facts.text(SessionFact.GROUP_DESCRIPTION).orElse("Electrodes that were recorded together.")));
        attributes.put(NwbNames.LOCATION, Value.of(location));
        draft.addHardware(path, "ElectrodeGroup", attributes, List.of(new WritableNode.Link("device", device, "")));
        return path;
    }

    private static Cells cells(List<String> texts) {
        return Cells.of(texts.stream().map(AttributeColumn::storable).toArray(String[]::new));
    }
}
