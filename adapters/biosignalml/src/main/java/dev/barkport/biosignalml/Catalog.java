package dev.barkport.biosignalml;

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

/** The signals of a recording, grouped as a stream has them, and the data that no signal can carry. */
final class Catalog {
    /** The recording for the time series that lie outside every entry. */
    private static final String ROOT = "root";

    private final List<Section> sections = new ArrayList<>();
    private final Set<String> recordingUris = new HashSet<>();
    private final Map<String, Item> latestByUri = new HashMap<>();
    private final Names spareNames = new Names();

    /** One recording of the stream. */
    record Section(String name, Attributes attributes, List<Item> items, List<Omission> omissions) {}

    /**
     * A dataset as a signal, or as one segment of a signal. The segments of a signal share their URI.
     *
     * @param place its path in the source
     * @param offset the number of samples in the signal's earlier segments
     */
    record Item(String name, String place, Dataset dataset, Signal signal, SignalUri uri, long offset) {}

    /** Data that is left out or altered. If it has no frames or rows, only a description is. */
    record Omission(String code, String place, String reason, boolean empty) {}

    private Catalog() {}

    static List<Section> of(Recording recording) throws IOException {
        Catalog catalog = new Catalog();
        Names names = new Names();
        for (Entry entry : recording.entries()) {
            catalog.addSection(names.claim(entry.name()), entry.attributes(), entry.name() + "/", entry.members());
        }
        List<Node> outside = recording.members().stream()
                .filter(member -> !(member instanceof Entry))
                .toList();
        if (!outside.isEmpty()) {
            catalog.addSection(names.claim(ROOT), Attributes.NONE, "", outside);
        }
        return catalog.sections;
    }

    private void addSection(String name, Attributes attributes, String prefix, List<Node> members) throws IOException {
        Section section = new Section(name, attributes, new ArrayList<>(), new ArrayList<>());
        Map<String, Dataset> datasets = new LinkedHashMap<>();
        flatten("", members, new Names(), datasets);
        SignalUri folder = SignalUri.originalFolder(name, attributes)
                .filter(original -> recordingUris.add(original.recording()))
                .orElseGet(() -> SignalUri.folderOf(name));
        for (Map.Entry<String, Dataset> named : datasets.entrySet()) {
            String place = prefix + named.getKey();
            Dataset dataset = named.getValue();
            Omit omit = (code, reason) -> section.omissions().add(new Omission(code, place, reason, isEmpty(dataset)));
            Signal signal = signal(dataset, omit);
            if (signal != null) {
                section.items().add(item(named.getKey(), place, dataset, signal, folder));
            }
        }
        sections.add(section);
    }

    private Item item(String name, String place, Dataset dataset, Signal signal, SignalUri folder) {
        SignalUri uri = folder.locate(name, dataset.attributes());
        while (wouldMerge(uri, signal)) {
            uri = uri.sibling(spareNames.claim(name));
        }
        Item earlier = latestByUri.get(uri.toString());
        long offset = earlier == null ? 0 : earlier.offset() + earlier.signal().length();
        Item item = new Item(name, place, dataset, signal, uri, offset);
        latestByUri.put(uri.toString(), item);
        return item;
    }

    /** Whether a reader would take this signal for more of an earlier one, or pass over it. */
    private boolean wouldMerge(SignalUri uri, Signal signal) {
        Item earlier = latestByUri.get(uri.toString());
        return earlier != null
                && (signal.length() == 0 || earlier.signal().isContinuedBy(signal.layout(), signal.start()));
    }

    private static void flatten(String prefix, List<Node> members, Names names, Map<String, Dataset> datasets) {
        for (Node member : members) {
            if (member instanceof Group group) {
                flatten(prefix + group.name() + "/", group.members(), names, datasets);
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

    @FunctionalInterface
    private interface Omit {
        void because(String code, String reason);
    }

    private static @Nullable Signal signal(Dataset dataset, Omit omit) throws IOException {
        if (dataset instanceof Sampled sampled) {
            return signal(sampled, omit);
        } else if (dataset instanceof Events events) {
            return signal(events, omit);
        }
        omit.because("dataset-dropped", "a stream has no place for data with no timebase");
        return null;
    }

    private static @Nullable Signal signal(Sampled sampled, Omit omit) {
        Timebase timebase = sampled.timebase();
        double end = timebase.offsetIn(Timebase.SECONDS) + sampled.seconds();
        if (!(timebase.hertz() > 0 && Double.isFinite(timebase.hertz()) && Double.isFinite(end))) {
            omit.because("dataset-dropped", "its rate and offset do not tell its times in seconds");
            return null;
        }
        return fits(sampled.samples().valuesPerFrame(), 1, omit) ? Signal.of(sampled) : null;
    }

    private static @Nullable Signal signal(Events events, Omit omit) throws IOException {
        if (!EventSignal.placeable(events)) {
            omit.because("dataset-dropped", "its units, rate and offset do not tell its times in seconds");
            return null;
        }
        EventSignal signal = new EventSignal(events);
        if (!fits(signal.dims(), 0, omit)) {
            return null;
        }
        for (String column : signal.unfit()) {
            omit.because(
                    "column-dropped",
                    "the column '" + column + "' is left out, as a signal's values are numbers of one type");
        }
        if (signal.timesRounded()) {
            omit.because("times-rounded", "its times are rounded, as float64 seconds cannot hold them");
        }
        return signal.signal();
    }

    private static boolean fits(long dims, int least, Omit omit) {
        boolean fits = dims >= least && dims <= Limits.DIMS;
        if (!fits) {
            omit.because("dataset-dropped", "a sample must have 1 to " + Limits.DIMS + " values, not " + dims);
        }
        return fits;
    }
}
