package org.example.summary;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Cells;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Prints the peak and the labels of each entry of a recording, and saves the peaks as a new recording. */
public final class SongSummary {
    private SongSummary() {}

    /** Takes a source like {@code testdata/song.arf}, and a target. */
    public static void main(String[] arguments) throws IOException {
        Barkport barkport = Barkport.load();
        List<Double> peaks = new ArrayList<>();
        try (Recording recording = barkport.open(Path.of(arguments[0]))) {
            for (Entry entry : recording.entries()) {
                double[] start = entry.sampled("pcm").window(0, 0.05).readScaled(0);
                peaks.add(Arrays.stream(start).map(Math::abs).max().orElse(0));
                System.out.println(
                        entry.name() + ": peak " + peaks.get(peaks.size() - 1) + ", labels " + labels(entry));
            }
        }
        Samples samples =
                Samples.of(peaks.stream().mapToDouble(Double::doubleValue).toArray());
        Recording summary = Recording.of(Entry.of("summary", Instant.EPOCH, Sampled.of("peaks", samples, 1, "Pa")));
        barkport.write(summary, Path.of(arguments[1]), new Settings().verify(true));
    }

    private static List<String> labels(Entry entry) throws IOException {
        Cells names = entry.events("labels").table().readColumn("name");
        return IntStream.range(0, names.length()).mapToObj(names::getText).toList();
    }
}
