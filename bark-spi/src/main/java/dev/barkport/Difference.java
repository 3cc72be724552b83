package dev.barkport;

import dev.barkport.format.Workers;
import dev.barkport.internal.compare.RecordingComparison;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.util.List;

/**
 * One way in which two recordings differ.
 *
 * @param place {@code entry}, {@code entry/dataset} or {@code entry/dataset@attribute}; the root is empty
 */
public record Difference(String place, String message) {
    @Override
    public String toString() {
        return (place.isEmpty() ? "/" : place) + ": " + message;
    }

    static List<Difference> between(Recording first, Recording second, Workers workers) throws IOException {
        return RecordingComparison.of(first, second, workers).stream()
                .map(found -> new Difference(found.place(), found.message()))
                .toList();
    }
}
