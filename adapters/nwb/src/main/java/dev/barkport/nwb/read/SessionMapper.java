package dev.barkport.nwb.read;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Link;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.model.Attributes;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.SeriesView;
import dev.barkport.nwb.read.view.TableView;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import dev.barkport.nwb.schema.NwbVersion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Walks a file and makes one entry of it. Series and tables become datasets, wherever they lie. Of the rest, small values
 * become attributes, and arrays untimed data.
 */
public final class SessionMapper {

    public static final String ENTRY_NAME = "session";

    /** The attribute that tells where a dataset lay, and so whether it was acquired, presented or computed. */
    private static final String SOURCE_PATH = "nwb_path";

    /** The walk recurses into groups. */
    private static final int MAX_DEPTH = 100;

    /** So many numbers are a setting, such as a position or a size; more are data. */
    private static final int MAX_ATTRIBUTE_NUMBERS = 16;

    /** A list of keywords, file names or electrodes may be longer and still be a description. */
    private static final int MAX_ATTRIBUTE_ITEMS = 4096;

    /** Typed groups whose members have names of the user's choice, which need no prefix to be understood. */
    private static final Set<String> COLLECTIONS =
            Set.of("", NwbTypes.NWB_FILE, NwbTypes.PROCESSING_MODULE, NwbTypes.IMAGES);

    private final Predicate<String> passOver;
    private final Context context;
    private final SeriesMapper seriesMapper;
    private final List<NodeNames.Located> nodes = new ArrayList<>();

    /** By its id, the path under which each group was first met. */
    private final Map<Long, String> groupPaths = new HashMap<>();

    /** Lets tens of thousands of series share the values that they repeat. */
    private final Map<Value, Value> sharedValues = new HashMap<>();

    private SessionMapper(Predicate<String> passOver, Context context) throws BarkportException {
        this.passOver = passOver;
        this.context = context;
        this.seriesMapper = new SeriesMapper(context);
    }

    /**
     * All that the file holds, as an entry that starts at the file's reference time.
     *
     * @param passOver given an absolute path, tells whether the caller deals with that object and all below it. It is
     *     not asked about the columns of a table, or the data and times of a series.
     */
    public static Entry map(NwbFile file, Predicate<String> passOver, Context context) throws IOException {
        NwbObject root = file.root();
        SessionMapper mapper = new SessionMapper(passOver.or(NwbNames.HINT_PATH::equals), context);
        Timestamp start = file.referenceTime(context);
        if (root.children().containsKey(NwbNames.SPECIFICATIONS) && !passOver.test("/" + NwbNames.SPECIFICATIONS)) {
            context.note(
                    "cached-schema",
                    NwbNames.SPECIFICATIONS,
                    "the file's copy of the schema and its object ids describe NWB's structure, and are not carried");
        }
        mapper.groupPaths.put(root.stored().id(), root.path());
        Metadata facts = mapper.describe(root, Set.of(NwbNames.SPECIFICATIONS, NwbVersion.NAME), 0);
        file.warnOfLatin1Names(context);
        return new Entry(
                ENTRY_NAME,
                start,
                SessionAttributes.uuid(root.memberText(NwbNames.IDENTIFIER), start),
                SessionAttributes.of(facts.values(), start),
                NodeNames.unique(mapper.nodes));
    }

    /** Maps a group's members, except those that are mapped already, and returns what becomes attributes. */
    private Metadata describe(NwbObject group, Set<String> mapped, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new BarkportException(
                    "too-large", group.place(), "groups are nested more than " + MAX_DEPTH + " deep", "");
        }
        Metadata facts = new Metadata().addAttributes(group, "", Set.of(), context);
        for (Hdf5Node child : group.children().values()) {
            if (mapped.contains(child.name()) || passOver.test(child.path())) {
                continue;
            }
            context.checkCancelled();
            if (child instanceof Hdf5Link link) {
                facts.add(link.name(), mapLink(link, group));
            } else if (child instanceof Hdf5Group) {
                facts.add(child.name(), mapGroup(group.member(child.name()).orElseThrow(), group, depth + 1));
            } else if (child instanceof Hdf5Dataset dataset) {
                mapDataset(dataset, group, facts);
            } else {
                context.note(
                        "named-type",
                        child.place(),
                        "this named type is left out; the datasets that use it keep their types");
            }
        }
        return facts;
    }

    /** Returns what the group around it keeps of it as an attribute. */
    private Value mapGroup(NwbObject group, NwbObject parent, int depth) throws IOException {
        String first = groupPaths.putIfAbsent(group.stored().id(), group.path());
        if (first != null) {
            return Value.of(first);
        }
        ObjectMapping mapping = mappingOf(group, parent).orElse(null);
        if (mapping == null) {
            return Value.of(describe(group, Set.of(), depth).values());
        }
        int position = nodes.size();
        Metadata facts = describe(group, mapping.members(), depth).add(SOURCE_PATH, Value.of(group.path()));
        // The runs of a series have the very same attributes, and go on sharing them.
        IdentityHashMap<Attributes, Attributes> completed = new IdentityHashMap<>();
        List<Dataset> datasets = new ArrayList<>();
        for (Dataset dataset : mapping.described()) {
            datasets.add(dataset.withAttributes(completed.computeIfAbsent(
                    dataset.attributes(),
                    own -> shared(new Metadata().addAll(own.values()).addAll(facts.values())))));
        }
        datasets.addAll(mapping.further());
        nodes.addAll(
                position,
                datasets.stream().map(dataset -> located(dataset, parent)).toList());
        return Value.Null.INSTANCE;
    }

    private Optional<ObjectMapping> mappingOf(NwbObject group, NwbObject parent) throws IOException {
        Optional<TableView> table = TableView.of(group);
        if (table.isPresent()) {
            return Optional.of(TableMapper.map(table.get(), context));
        }
        Optional<SeriesView> series = SeriesView.of(group);
        return series.isPresent() ? seriesMapper.map(series.get(), parent.type()) : DetectedSpikes.map(group, context);
    }

    /** A soft link becomes the path that it points to, which is the {@link #SOURCE_PATH} of a dataset if it is one. */
    private Value mapLink(Hdf5Link link, NwbObject parent) throws IOException {
        if (!link.file().isEmpty()) {
            context.warn(
                    "external-link",
                    link.place(),
                    "its data lies in the file '" + link.file() + "', at " + link.target()
                            + ", and is not converted: at most the link is carried. Keep that file, or convert it too");
            nodes.add(located(new Link(memberName(link, parent), link.target(), link.file()), parent));
            return Value.Null.INSTANCE;
        } else if (parent.member(link.name()).isEmpty()) {
            context.warn(
                    "broken-link", link.place(), "it points to " + link.target() + ", where this file has nothing");
        }
        return Value.of(link.target());
    }

    private void mapDataset(Hdf5Dataset stored, NwbObject parent, Metadata facts) throws IOException {
        NwbObject dataset = parent.member(stored.name()).orElseThrow();
        if (stored.obstacle().isPresent()) {
            reportUnreadable(stored);
            return;
        } else if (!stored.type().isExact()) {
            context.warn("inexact-type", stored.place(), "its type (" + stored.type() + ") is carried as plain bits");
        }
        if (isDescription(dataset, stored)) {
            facts.add(dataset.name(), dataset.readValue());
            facts.addAttributes(dataset, dataset.name() + "_", Set.of(NwbNames.NEURODATA_TYPE), context);
        } else {
            Metadata own = new Metadata()
                    .addAttributes(dataset, "", Set.of(), context)
                    .add(SOURCE_PATH, Value.of(dataset.path()));
            nodes.add(located(
                    new Untimed(memberName(stored, parent), dataset.content(), dataset.shape(), shared(own)), parent));
        }
    }

    private void reportUnreadable(Hdf5Dataset dataset) {
        String message = "it is left out, since " + dataset.obstacle().orElseThrow();
        if (dataset.shape().contains(0L)) {
            context.note("empty-dataset", dataset.place(), message + "; it holds no values");
        } else if (dataset.type().isReference() && dataset.shape().isEmpty()) {
            // Drafts of 2.0 name the electrodes of a series by one reference to a region.
            context.warn("unreadable-reference", dataset.place(), message);
        } else {
            context.loss("unreadable-dataset", dataset.place(), message);
        }
    }

    /** Whether a dataset is a small fact about its group, as opposed to data in its own right. */
    private static boolean isDescription(NwbObject dataset, Hdf5Dataset stored) {
        boolean region = dataset.type().equals(NwbTypes.DYNAMIC_TABLE_REGION);
        boolean loose = Stream.of(NwbNames.ANALYSIS, NwbNames.SCRATCH)
                .anyMatch(folder -> dataset.path().equals("/" + folder + "/" + dataset.name()));
        DataType type = stored.type().model().orElseThrow();
        boolean text = type instanceof DataType.Text;
        return (region || dataset.type().isEmpty())
                && !loose
                && (text || type instanceof ElementType || type instanceof DataType.Struct)
                && dataset.count() == dataset.length()
                && dataset.count() <= (region || text ? MAX_ATTRIBUTE_ITEMS : MAX_ATTRIBUTE_NUMBERS);
    }

    private static String memberName(Hdf5Node member, NwbObject parent) {
        return COLLECTIONS.contains(parent.type()) ? member.name() : parent.name() + "_" + member.name();
    }

    private static NodeNames.Located located(Node node, NwbObject parent) {
        return new NodeNames.Located(node, parent.name().isEmpty() ? "" : parent.path());
    }

    private Attributes shared(Metadata metadata) {
        Map<String, Value> values = new LinkedHashMap<>();
        metadata.values()
                .forEach((name, value) -> values.put(
                        name.intern(),
                        name.equals(SOURCE_PATH) ? value : sharedValues.computeIfAbsent(value, same -> value)));
        return Attributes.of(values);
    }
}
