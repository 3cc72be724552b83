package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Untimed;
import java.io.IOException;
import java.util.List;

/**
 * Keeps what lies from {@code start} up to, and not including, {@code stop} seconds after each entry's timestamp.
 * Timestamps and event times stay as they are and sampled data gets an offset, so everything stays aligned.
 */
public record TimeWindow(double start, double stop) {
    public Recording apply(Recording recording) throws IOException {
        Recording cut = Datasets.change(recording, (path, dataset) -> List.of(cut(path, dataset)));
        if (Datasets.all(cut).stream()
                .allMatch(dataset ->
                        dataset instanceof Untimed || dataset.content().length() == 0)) {
            throw new BarkportException(
                    "empty-selection",
                    "",
                    "no sample or event lies between " + start + " s and " + stop + " s",
                    "times count from each entry's timestamp; 'barkport info' shows the durations");
        }
        return cut;
    }

    private Dataset cut(String path, Dataset dataset) throws IOException {
        try {
            if (dataset instanceof Sampled sampled) {
                return sampled.window(start, stop);
            }
            return dataset instanceof Events events ? events.window(start, stop) : dataset;
        } catch (IllegalStateException notInSeconds) {
            throw new BarkportException(
                    "unknown-timebase",
                    path,
                    "its times cannot be told in seconds, so no window applies",
                    "give it a rate with --set '" + path + "@sampling_rate=HZ', or leave it out with --dataset",
                    notInSeconds);
        }
    }
}
