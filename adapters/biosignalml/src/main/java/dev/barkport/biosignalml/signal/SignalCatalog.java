package dev.barkport.biosignalml.signal;

import dev.barkport.biosignalml.block.BsmlLimits;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The datasets of a recording as signals, for the writer and the server alike, and the data that no signal can carry.
 */
public final class SignalCatalog {
    /** The name of the recording for datasets that lie outside every entry. */
    private static final String ROOT = "root";

    private final List<StreamRecording> recordings = new ArrayList<>();
    private final Set<String> recordingUris = new HashSet<>();
    private final Map<String, MappedDataset> latestByUri = new HashMap<>();
    private final UniqueNames spareNames = SignalUri.uniqueNames();

    /** What BioSignalML calls a recording: the signals of one entry. */
    public record StreamRecording(String name, List<MappedDataset> datasets, List<Omission> omissions) {}

    /**
     * A dataset, and the segment of a signal that it becomes. The segments of a signal share their URI.
     *
     * @param place its path in the source
     * @param offset the number of samples in the signal's earlier segments
     */
    public record MappedDataset(
            String name, String place, Dataset source, SignalSegment segment, SignalUri uri, long offset) {}

    /**
     * Data that is left out or altered.
     *
     * @param empty whether the dataset has no frames or rows, so that only its description is lost
     */
    public record Omission(String code, String place, String reason, boolean empty) {}

    /** Takes the omissions of one dataset. */
    @FunctionalInterface
    private interface OmissionSink {
        void add(String code, String reason);
    }

    private SignalCatalog() {}

    public static List<StreamRecording> of(Recording recording) throws IOException {
        SignalCatalog catalog = new SignalCatalog();
        UniqueNames names = SignalUri.uniqueNames();
        for (Entry entry : recording.entries()) {
            catalog.addRecording(names.claim(entry.name()), entry.attributes(), entry.name() + "/", entry.members());
        }
        List<Node> outside = recording.members().stream()
                .filter(member -> !(member instanceof Entry))
                .toList();
        if (!outside.isEmpty()) {
            catalog.addRecording(names.claim(ROOT), Attributes.NONE, "", outside);
        }
        return catalog.recordings;
    }

    private void addRecording(String name, Attributes attributes, String placePrefix, List<Node> members)
            throws IOException {
        StreamRecording recording = new StreamRecording(name, new ArrayList<>(), new ArrayList<>());
        Map<String, Dataset> datasets = new LinkedHashMap<>();
        flattenGroups("", members, SignalUri.uniqueNames(), datasets);
        // Of two entries that came from one recording, only the first gets its URI back, or they would read back as
        // one.
        SignalUri uriPrefix = SignalUri.originalPrefix(name, attributes)
                .filter(original -> recordingUris.add(original.recordingUri()))
                .orElseGet(() -> SignalUri.defaultPrefix(name));
        for (Map.Entry<String, Dataset> named : datasets.entrySet()) {
            String place = placePrefix + named.getKey();
            Dataset dataset = named.getValue();
            SignalSegment segment = toSegment(
                    dataset,
                    (code, reason) -> recording.omissions().add(new Omission(code, place, reason, isEmpty(dataset))));
            if (segment != null) {
                recording.datasets().add(assignUri(named.getKey(), place, dataset, segment, uriPrefix));
            }
        }
        recordings.add(recording);
    }

    private MappedDataset assignUri(
            String name, String place, Dataset dataset, SignalSegment segment, SignalUri uriPrefix) {
        SignalUri uri = uriPrefix.uriOf(name, dataset.attributes());
        while (wouldMerge(uri, segment)) {
            uri = uri.sibling(spareNames.claim(name));
        }
        MappedDataset earlier = latestByUri.get(uri.toString());
        long offset = earlier == null ? 0 : earlier.offset() + earlier.segment().length();
        MappedDataset mapped = new MappedDataset(name, place, dataset, segment, uri, offset);
        latestByUri.put(uri.toString(), mapped);
        return mapped;
    }

    /** Whether a reader would take this segment for more of the last one with its URI, or pass over it as empty. */
    private boolean wouldMerge(SignalUri uri, SignalSegment segment) {
        MappedDataset earlier = latestByUri.get(uri.toString());
        return earlier != null
                && (segment.length() == 0 || earlier.segment().isContinuedBy(segment.layout(), segment.start()));
    }

    /** Collects the datasets at any depth, under names such as {@code group/name}. */
    private static void flattenGroups(
            String prefix, List<Node> members, UniqueNames names, Map<String, Dataset> datasets) {
        for (Node member : members) {
            if (member instanceof Group group) {
                flattenGroups(prefix + group.name() + "/", group.members(), names, datasets);
            } else if (member instanceof Dataset dataset) {
                datasets.put(names.claim(prefix + dataset.name()), dataset);
            }
        }
    }

    private static boolean isEmpty(Dataset dataset) {
        return dataset.content() instanceof Samples samples
                ? samples.byteCount() == 0
                : dataset.content().length() == 0;
    }

    /** Null if a stream cannot carry the dataset at all. */
    private static @Nullable SignalSegment toSegment(Dataset dataset, OmissionSink omissions) throws IOException {
        if (dataset instanceof Sampled sampled) {
            return sampledToSegment(sampled, omissions);
        } else if (dataset instanceof Events events) {
            return eventsToSegment(events, omissions);
        }
        omissions.add("dataset-dropped", "a stream has no place for data with no timebase");
        return null;
    }

    private static @Nullable SignalSegment sampledToSegment(Sampled sampled, OmissionSink omissions) {
        Timebase timebase = sampled.timebase();
        double end = timebase.offsetIn(Timebase.SECONDS) + sampled.seconds();
        if (!(timebase.hertz() > 0 && Double.isFinite(timebase.hertz()) && Double.isFinite(end))) {
            omissions.add("dataset-dropped", "its rate and offset do not tell its times in seconds");
            return null;
        }
        return checkDims(sampled.samples().valuesPerFrame(), 1, omissions) ? SignalSegment.of(sampled) : null;
    }

    private static @Nullable SignalSegment eventsToSegment(Events events, OmissionSink omissions) throws IOException {
        if (!EventSignal.hasTimesInSeconds(events)) {
            omissions.add("dataset-dropped", "its units, rate and offset do not tell its times in seconds");
            return null;
        }
        EventSignal signal = new EventSignal(events);
        if (!checkDims(signal.dims(), 0, omissions)) {
            return null;
        }
        for (String column : signal.droppedColumns()) {
            omissions.add(
                    "column-dropped",
                    "the column '" + column + "' is left out, as a signal's values are numbers of one type");
        }
        if (signal.timesRounded()) {
            omissions.add("times-rounded", "its times are rounded, as float64 seconds cannot hold them");
        }
        return signal.toSegment();
    }

    private static boolean checkDims(long dims, int least, OmissionSink omissions) {
        boolean fits = dims >= least && dims <= BsmlLimits.DIMS;
        if (!fits) {
            omissions.add("dataset-dropped", "a sample must have 1 to " + BsmlLimits.DIMS + " values, not " + dims);
        }
        return fits;
    }
}
