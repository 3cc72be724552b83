package dev.barkport.nwb.draft;

import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Cells;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The objects of a file that is being planned. */
public final class NwbTree {
    private static final String ACQUISITION = "/acquisition";

    private static final List<String> REQUIRED_GROUPS = List.of(
            ACQUISITION, "/analysis", "/processing", "/stimulus/presentation", "/stimulus/templates", "/general");

    private static final Pattern OTHER_HOMES =
            Pattern.compile("(/stimulus/presentation|/stimulus/templates|/processing/\\w{1,255})/.+");

    private final String identifier;
    private final StorageLayout storage;

    /** By path; the root's is empty. */
    private final Map<String, Folder> folders = new LinkedHashMap<>();

    private record Folder(
            Map<String, Value> attributes, List<WritableNode> members, List<String> subfolders, FreeNames names) {}

    /** Objects get ids that are derived from the file's identifier and their paths. */
    public NwbTree(String identifier, StorageLayout storage) {
        this.identifier = identifier;
        this.storage = storage;
        folder("").attributes().putAll(typed("/", NwbTypes.NWB_FILE, NwbNames.CORE));
        REQUIRED_GROUPS.forEach(this::folder);
    }

    /** A path in this group that is not yet taken. */
    public String claim(String group, String wanted) {
        return group + "/" + folder(group).names().claim(wanted);
    }

    /** Where a series or a table of events goes: among stimuli or results if it lay there in an NWB file. */
    public String homeOf(Dataset dataset) {
        Matcher earlier = OTHER_HOMES.matcher(
                dataset.attributes().text(ExportNames.SOURCE_PATH).orElse(""));
        if (!earlier.matches()) {
            return ACQUISITION;
        }
        String group = earlier.group(1);
        if (parent(group).equals("/processing")) {
            attributesOf(group).putAll(typed(group, NwbTypes.PROCESSING_MODULE, NwbNames.CORE));
            attributesOf(group).put(NwbNames.DESCRIPTION, Value.of(ExportNames.MODULE_DESCRIPTION));
        }
        return group;
    }

    /** Adds an object, and any plain groups that lead to it. */
    public void add(String group, WritableNode node) {
        folder(group).members().add(node);
    }

    /** The attributes of a group that is added here, if it has not been yet. */
    public Map<String, Value> attributesOf(String group) {
        return folder(group).attributes();
    }

    /** Adds a group of an NWB type. */
    public void add(String path, Map<String, Value> attributes, List<WritableNode> members) {
        add(parent(path), new WritableNode.Group(name(path), attributes, members));
    }

    /** The attributes that give an object its type, in a map to which more may be added. */
    public Map<String, Value> typed(String path, String type, String namespace) {
        Map<String, Value> attributes = new LinkedHashMap<>();
        attributes.put("namespace", Value.of(namespace));
        attributes.put("neurodata_type", Value.of(type));
        attributes.put(
                "object_id", Value.of(Entry.deriveUuid(identifier + "\n" + path).toString()));
        return attributes;
    }

    /** A dataset that pynwb can append to. Text is not compressed, since the dataset holds only its addresses. */
    public WritableNode.Dataset array(String name, Map<String, Value> attributes, Content content) {
        return WritableNode.Dataset.of(
                name, attributes, content, content instanceof Samples ? storage : StorageLayout.GROWABLE);
    }

    public static WritableNode.Dataset scalar(String name, Map<String, Value> attributes, Content value) {
        return new WritableNode.Dataset(name, attributes, value, List.of(), StorageLayout.CONTIGUOUS);
    }

    public static Table texts(List<String> texts) {
        return ColumnViews.of(
                Cells.of(texts.stream().map(AttributeColumn::storable).toArray(String[]::new)));
    }

    public static Value text(String text) {
        return Value.of(AttributeColumn.storable(text));
    }

    public static String parent(String path) {
        return path.substring(0, path.lastIndexOf('/'));
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    public WritableNode.Group root() {
        return group("");
    }

    private WritableNode.Group group(String path) {
        Folder folder = folder(path);
        List<WritableNode> members = new ArrayList<>(folder.members());
        folder.subfolders().forEach(inner -> members.add(group(inner)));
        return new WritableNode.Group(name(path), folder.attributes(), members);
    }

    private Folder folder(String path) {
        Folder folder = folders.get(path);
        if (folder == null) {
            folder = new Folder(
                    new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), FreeNames.ofGroup(reservedIn(path)));
            folders.put(path, folder);
            if (!path.isEmpty()) {
                folder(parent(path)).subfolders().add(path);
            }
        }
        return folder;
    }

    private static String[] reservedIn(String group) {
        Stream<String> paths = Stream.of(NwbNames.HINT_PATH, ExportNames.TRIALS, ExportNames.ELECTRODES);
        return paths.filter(path -> parent(path).equals(group))
                .map(NwbTree::name)
                .toArray(String[]::new);
    }
}
