package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.signal.SignalCatalog.MappedDataset;
import dev.barkport.biosignalml.signal.SignalCatalog.Omission;
import dev.barkport.biosignalml.signal.SignalCatalog.StreamRecording;
import dev.barkport.biosignalml.signal.SignalUri;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a server offers, by URI. A request can name nothing but what is in here. */
final class ResourceIndex {
    private static final Pattern URI_PARTS =
            Pattern.compile("(?is)(?<base>(?:http|ws)s?://(?<authority>[^/]*))(?:/(?<path>.*))?");

    private final ServerAddress address;

    /** By the names in their paths: none for the root, one for a recording, and two for a signal. */
    private final Map<List<String>, Resource> resources = new LinkedHashMap<>();

    /** Later segments, which can be asked for by their datasets' names too, but are not listed. */
    private final Map<List<String>, Resource> singleSegments = new HashMap<>();

    /**
     * The root, a recording or a signal.
     *
     * @param baseUri the scheme, host and port by which it was asked for, which the blocks of the answer repeat
     */
    record Resource(String baseUri, boolean isSignal, List<ServedSignal> signals, List<Omission> omissions) {}

    ResourceIndex(ServerAddress address, List<StreamRecording> recordings) {
        this.address = address;
        Resource root = new Resource(address.baseUri(), false, new ArrayList<>(), new ArrayList<>());
        resources.put(List.of(), root);
        for (StreamRecording recording : recordings) {
            List<ServedSignal> signals = ServedSignal.allOf(recording);
            root.signals().addAll(signals);
            root.omissions().addAll(recording.omissions());
            if (!signals.isEmpty()) {
                add(recording, signals);
            }
        }
    }

    private void add(StreamRecording recording, List<ServedSignal> signals) {
        resources.put(
                List.of(recording.name()), new Resource(address.baseUri(), false, signals, recording.omissions()));
        Map<String, List<Omission>> omissionsByPlace =
                recording.omissions().stream().collect(Collectors.groupingBy(Omission::place));
        for (ServedSignal signal : signals) {
            resources.put(signal.names(), toResource(signal, omissionsByPlace));
            for (MappedDataset dataset : signal.datasets()) {
                ServedSignal alone = new ServedSignal(recording.name(), List.of(dataset));
                if (!alone.names().equals(signal.names())) {
                    singleSegments.put(alone.names(), toResource(alone, omissionsByPlace));
                }
            }
        }
    }

    private Resource toResource(ServedSignal signal, Map<String, List<Omission>> omissionsByPlace) {
        List<Omission> omissions = signal.datasets().stream()
                .flatMap(dataset -> omissionsByPlace.getOrDefault(dataset.place(), List.of()).stream())
                .toList();
        return new Resource(address.baseUri(), true, List.of(signal), omissions);
    }

    /** The root, and then each recording followed by its signals. */
    List<URI> uris() {
        return resources.keySet().stream()
                .map(names -> URI.create(address.baseUri() + ServedSignal.pathOf(names)))
                .toList();
    }

    /** Looks up a URI for a client that sent the given Host header. */
    Optional<Resource> find(String uri, String hostHeader) {
        Matcher parts = URI_PARTS.matcher(uri);
        if (!parts.matches() || !address.isNamedBy(parts.group("authority"), hostHeader)) {
            return Optional.empty();
        }
        String path = Objects.toString(parts.group("path"), "");
        List<String> names = path.isEmpty()
                ? List.of()
                : Arrays.stream(path.split("/")).map(SignalUri::decode).toList();
        return Optional.ofNullable(resources.getOrDefault(names, singleSegments.get(names)))
                .map(found -> new Resource(parts.group("base"), found.isSignal(), found.signals(), found.omissions()));
    }
}
