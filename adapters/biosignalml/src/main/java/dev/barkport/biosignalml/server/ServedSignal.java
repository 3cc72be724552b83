package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.signal.SignalCatalog.MappedDataset;
import dev.barkport.biosignalml.signal.SignalCatalog.StreamRecording;
import dev.barkport.biosignalml.signal.SignalSegment;
import dev.barkport.biosignalml.signal.SignalUri;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A signal as the server offers it.
 *
 * @param namesake the dataset that it is named after
 * @param datasets its segments, in order
 */
record ServedSignal(String recordingName, MappedDataset namesake, List<MappedDataset> datasets) {
    /** The shortest name is the one with no number: {@code ecg} and not {@code ecg~2}, in whichever order they come. */
    ServedSignal(String recordingName, List<MappedDataset> datasets) {
        this(
                recordingName,
                Collections.min(
                        datasets,
                        Comparator.comparingInt(dataset -> dataset.name().length())),
                datasets);
    }

    /** Datasets that would share a URI in a file are the segments of one signal here too. */
    static List<ServedSignal> allOf(StreamRecording recording) {
        Map<SignalUri, List<MappedDataset>> byUri = recording.datasets().stream()
                .collect(Collectors.groupingBy(MappedDataset::uri, LinkedHashMap::new, Collectors.toList()));
        return byUri.values().stream()
                .map(datasets -> new ServedSignal(recording.name(), datasets))
                .toList();
    }

    static String pathOf(List<String> names) {
        return names.stream().map(SignalUri::encode).collect(Collectors.joining("/", "/", ""));
    }

    /** The two names in its path. */
    List<String> names() {
        return List.of(recordingName, namesake.name());
    }

    String path() {
        return pathOf(names());
    }

    List<SignalSegment> segments() {
        return datasets.stream().map(MappedDataset::segment).toList();
    }
}
