package dev.barkport.syncopy.hint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.syncopy.Containers;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Edits exports at random, as users do. What the objects state must read the same with their hints as without them, unless
 * there is a warning.
 */
class RandomEditsTest {
    private static final int SEEDS = 60;
    private static final int CHANNELS = 3;
    private static final int FRAMES = 2;
    private static final List<String> UNITS = List.of("uV", "mV", "Pa");

    /** One channel of one trial. Its first sample tells which it was in the source. */
    private record Trace(String entry, String label, String units, double scale, double hertz, long firstSample) {}

    /** Two entries of three channels, as a dataset each or as one dataset, and labelled intervals. */
    private static Recording recording(String bird, int firstSample, Random random) {
        boolean merged = random.nextBoolean();
        List<Channel> channels = new ArrayList<>();
        for (int channel = 0; channel < CHANNELS; channel++) {
            channels.add(Channel.of("ch" + channel, UNITS.get(merged ? random.nextInt(UNITS.size()) : 0))
                    .withScale(random.nextBoolean() ? null : 0.5 + channel));
        }
        List<Node> entries = new ArrayList<>();
        for (int trial = 0; trial < 2; trial++) {
            List<Node> members = new ArrayList<>();
            List<Samples> columns = new ArrayList<>();
            for (int channel = 0; channel < CHANNELS; channel++) {
                columns.add(Samples.of(firstSample + 10 * trial + channel, 0));
                Attributes probe = Attributes.NONE.with("probe", Value.of(channel));
                members.add(new Sampled(
                        "ch" + channel,
                        columns.get(channel),
                        Timebase.of(10),
                        List.of(channels.get(channel).withName("")),
                        probe));
            }
            if (merged) {
                members = new ArrayList<>(List.of(
                        Sampled.of("ch", Samples.interleave(columns), 10, "").withChannels(channels)));
            }
            members.add(Containers.labels(new double[] {0, 0.1}, new double[] {0.1, 0.2}, "a", "b"));
            entries.add(Containers.entry(bird + trial, members.toArray(Node[]::new)));
        }
        return Recording.of(entries.toArray(Node[]::new));
    }

    @Test
    void whatTheObjectsStateReadsTheSameWithAndWithoutHints(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            Path own = Files.createDirectories(folder.resolve("hinted/" + seed));
            Path container = Containers.write(recording("zeta", 100, random), own);
            if (random.nextInt(4) == 0) {
                Path other = own.resolve("rec_b.spy");
                Containers.BARKPORT.write(
                        recording(random.nextBoolean() ? "zeta" : "beta", 200, random), other, Containers.verified());
                for (Path file : TestFiles.filesOf(other)) {
                    Files.move(file, container.resolve(file.getFileName()));
                }
            }
            TestFiles.copyInto(container, Files.createDirectories(folder.resolve("stripped/" + seed)));
        }
        Containers.python("edit_at_random.py", folder, SEEDS);

        int compared = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Path hinted = folder.resolve("hinted/" + seed + "/rec.spy");
            if (Containers.objections(hinted).isEmpty()) {
                try (Recording with = Containers.BARKPORT.open(hinted);
                        Recording without = Containers.BARKPORT.open(
                                folder.resolve("stripped/" + seed + "/rec.spy"), new Settings().allowLoss(true))) {
                    assertThat(tracesOfEntries(with))
                            .as("seed %d", seed)
                            .containsExactlyInAnyOrderElementsOf(tracesOfObjects(without.entry("session")));
                    assertThat(labelsOf(with.entries().get(0)))
                            .as("seed %d", seed)
                            .isEqualTo(statedLabels(
                                    without.entry("session"), with.entries().get(0)));
                }
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(SEEDS / 4);
    }

    private static List<Trace> tracesOfEntries(Recording recording) throws IOException {
        List<Trace> traces = new ArrayList<>();
        for (Entry entry : recording.entries()) {
            for (Dataset dataset : entry.datasets()) {
                if (dataset instanceof Sampled sampled) {
                    traces.addAll(traces(entry.name(), sampled, 0));
                    long first = sampled.samples().readLongs(0, 1)[0];
                    sampled.attributes()
                            .number("probe")
                            .ifPresent(probe -> assertThat((long) probe).isEqualTo(first % 10));
                }
            }
        }
        return traces;
    }

    private static List<Trace> tracesOfObjects(Entry session) throws IOException {
        List<Trace> traces = new ArrayList<>();
        for (Dataset dataset : session.datasets()) {
            List<String> entries = Values.texts(info(dataset).get("entries"));
            for (int trial = 0; dataset instanceof Sampled sampled && trial < entries.size(); trial++) {
                traces.addAll(traces(entries.get(trial), sampled, FRAMES * trial));
            }
        }
        return traces;
    }

    private static List<Trace> traces(String entry, Sampled sampled, int frame) throws IOException {
        List<Trace> traces = new ArrayList<>();
        long[] samples = sampled.samples().readLongs(frame, 1);
        for (Channel channel : sampled.channels()) {
            String label = channel.name().isEmpty() ? sampled.name() : channel.name();
            traces.add(new Trace(
                    entry,
                    label,
                    channel.units(),
                    Objects.requireNonNullElse(channel.scale(), 1.0),
                    sampled.timebase().hertz(),
                    samples[traces.size()]));
        }
        return traces;
    }

    private static List<String> labelsOf(Entry entry) throws IOException {
        Cells names = entry.events("labels").table().readColumn("name");
        return List.of(names.getText(0), names.getText(1));
    }

    /** The labels of the first two events in the EventData of an entry's bird. */
    private static List<String> statedLabels(Entry session, Entry entry) throws IOException {
        boolean pooledIn =
                traces("", (Sampled) entry.datasets().get(0), 0).get(0).firstSample() >= 200;
        Events events = session.events(pooledIn ? "b_labels" : "labels");
        Map<Value, String> labels = new HashMap<>();
        Values.mapping(info(events).get("codes")).entries().forEach((label, code) -> labels.put(code, label));
        Cells ids = events.table().readColumn("eventid");
        return List.of(labels.getOrDefault(ids.get(0), ""), labels.getOrDefault(ids.get(1), ""));
    }

    private static Value.Mapping info(Dataset dataset) {
        return Values.mapping(dataset.attributes().get("info"));
    }
}
