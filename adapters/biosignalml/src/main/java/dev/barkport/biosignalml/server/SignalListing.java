package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.signal.SignalCatalog.MappedDataset;
import dev.barkport.biosignalml.signal.SignalCatalog.StreamRecording;
import dev.barkport.biosignalml.signal.SignalSegment;
import dev.barkport.common.Json;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The JSON that answers {@code GET /}: every signal, and the data that cannot be sent. */
final class SignalListing {
    private SignalListing() {}

    /** Each recording is written on its own, as there may be tens of thousands. */
    static String toJson(List<StreamRecording> recordings, ServerAddress address) {
        String served = recordings.stream()
                .filter(recording -> !recording.datasets().isEmpty())
                .map(recording -> Json.write(describeRecording(recording, address.baseUri())))
                .collect(Collectors.joining(",\n"));
        String omitted = recordings.stream()
                .flatMap(recording -> recording.omissions().stream())
                .map(omission -> Json.write(Value.Mapping.EMPTY
                        .with("code", Value.of(omission.code()))
                        .with("place", Value.of(omission.place()))
                        .with("reason", Value.of(omission.reason()))))
                .collect(Collectors.joining(",\n"));
        return "{\"recordings\":[\n" + served + "\n],\"omitted\":[\n" + omitted + "\n]}\n";
    }

    private static Value describeRecording(StreamRecording recording, String baseUri) {
        List<Value> signals = ServedSignal.allOf(recording).stream()
                .map(signal -> describeSignal(signal, baseUri))
                .toList();
        return Value.Mapping.EMPTY
                .with("uri", Value.of(baseUri + ServedSignal.pathOf(List.of(recording.name()))))
                .with("name", Value.of(recording.name()))
                .with("signals", Value.of(signals));
    }

    private static Value describeSignal(ServedSignal signal, String baseUri) {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("uri", Value.of(baseUri + signal.path()));
        fields.put("name", Value.of(signal.namesake().name()));
        putForm(signal.namesake().segment(), fields);
        if (signal.datasets().size() > 1) {
            fields.put(
                    "count",
                    Value.of(signal.segments().stream()
                            .mapToLong(SignalSegment::length)
                            .sum()));
            fields.put(
                    "segments",
                    Value.of(signal.datasets().stream()
                            .map(SignalListing::describeSegment)
                            .toList()));
        }
        return Value.of(fields);
    }

    private static Value describeSegment(MappedDataset dataset) {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("name", Value.of(dataset.name()));
        fields.put("offset", Value.of(dataset.offset()));
        putForm(dataset.segment(), fields);
        return Value.of(fields);
    }

    /** The fields that a data block of the whole segment would have, but with {@code dims} even where it is 1. */
    private static void putForm(SignalSegment segment, Map<String, Value> fields) {
        fields.put("count", Value.of(segment.length()));
        fields.put("dims", Value.of(segment.layout().dims()));
        fields.putAll(segment.layout().headerFields());
        if (!segment.hasClock()) {
            fields.put("start", Value.of(segment.start()));
        }
    }
}
