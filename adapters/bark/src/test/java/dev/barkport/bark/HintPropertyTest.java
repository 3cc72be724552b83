package dev.barkport.bark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After random edits of our output, what the files state reads the same with hints as without, or there is a warning. */
class HintPropertyTest extends TreeFixture {
    private static final int TRIALS = 60;
    private static final List<String> UNITS = List.of("V", "uV", "Pa", "Hz");

    private Random random = new Random(0);
    private String suffix = "";

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void nativeContentWins(String version) throws IOException {
        suffix = version.equals("0.1") ? ".meta" : ".meta.yaml";
        int compared = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            random = new Random(seed);
            root = newTarget();
            write(recording("b1"), version);
            editAtRandom(version);
            if (random.nextBoolean()) {
                editAtRandom(version);
            }
            if (notices().stream().noneMatch(notice -> notice.startsWith("warning"))) {
                assertNamesFollowTheirData(seed);
                Set<String> hinted = statedFacts();
                stripHints();
                assertThat(hinted).as("seed %d", seed).isEqualTo(statedFacts());
                compared++;
            }
        }
        assertThat(compared).as("trials without a warning").isGreaterThan(TRIALS / 4);
    }

    /** Each channel and column holds its own number, and everything here needs a hint in one version or both. */
    private Recording recording(String entryName) {
        List<String> units = new ArrayList<>(UNITS);
        Collections.shuffle(units, random);
        Sampled pcm = Sampled.of("pcm", Samples.of(new short[] {0, 1, 2}).reshape(List.of(3)), 1000, "")
                .withChannels(IntStream.range(0, 3)
                        .mapToObj(i -> Channel.of("c" + i, units.get(i)).withScale(0.5 + i))
                        .toList())
                .withTimebase(Timebase.of(1000).withOffset(Value.of(2), random.nextBoolean() ? "s" : "samples"));
        Table table = Table.of(
                List.of(
                        Column.of("start", ElementType.FLOAT64, random.nextBoolean() ? "s" : "seconds"),
                        new Column("c1", ElementType.INT32, units.get(1), null, Attributes.NONE.with("n", Value.of(1))),
                        new Column(
                                "c2", ElementType.INT16, units.get(2), null, Attributes.NONE.with("n", Value.of(2)))),
                List.of(Cells.of(0.5), cells("int32", Value.of(1)), cells("int16", Value.of(2))));
        Events song = new Events("song", table, Timebase.NONE, Attributes.NONE);
        return Recording.of(Entry.of(entryName, Instant.ofEpochSecond(random.nextInt(1 << 30)), song, pcm));
    }

    private void editAtRandom(String version) throws IOException {
        String pcm = "b1/pcm.dat" + suffix;
        String song = "b1/song.csv" + suffix;
        String either = random.nextBoolean() ? pcm : song;
        switch (random.nextInt(8)) {
            case 0 -> {
                byte[] frame = Files.readAllBytes(root.resolve("b1/pcm.dat"));
                put("b1/pcm.dat", new byte[] {frame[0], 0, frame[4], 0, frame[2], 0});
                swapLastTwoDescriptions(pcm);
            }
            case 1 -> {
                put("b1/song.csv", text("b1/song.csv").replaceAll("(?m),(\\w+),(\\w+)$", ",$2,$1"));
                if (version.equals("0.1") && random.nextBoolean()) {
                    swapLastTwoDescriptions(song);
                }
            }
            case 2 -> {
                put("b1/song.csv", text("b1/song.csv").replace("c1", "renamed"));
                editKeys(song, "c1:", "renamed:");
            }
            case 3 -> editKeys(pcm, "name: c\\d", "name: renamed");
            case 4 -> editKeys(either, "\\b(V|uV|Pa|Hz|s)\\b", "ms");
            case 5 -> editKeys(pcm, "1\\.5", "0.195");
            case 6 -> editKeys(pcm, "(sampling_rate|offset): \\d+", "$1: 30000");
            default -> poolAnotherExport();
        }
    }

    /** Swaps the last two items of each list, as 0.1 has them, or the last two numbered columns of 0.2. */
    private void swapLastTwoDescriptions(String file) throws IOException {
        editKeys(file, "(?m)^(units: .*), (\\w+), (\\w+)]", "$1, $3, $2]");
        editKeys(file, "(?m)^(unit_scale: .*), ([\\d.]+), ([\\d.]+)]", "$1, $3, $2]");
        editKeys(file, "  1:\n((?:    .*\n)+)  2:\n((?:    .*\n)+)", "  1:\n$2  2:\n$1");
    }

    /** Replaces the first match among Bark's own keys, and leaves the hint as it is. */
    private void editKeys(String file, String regex, String replacement) throws IOException {
        String[] keysAndHint = text(file).split("(?m)(?=^barkport:)");
        keysAndHint[0] = keysAndHint[0].replaceFirst(regex, replacement);
        put(file, String.join("", keysAndHint));
    }

    private void poolAnotherExport() throws IOException {
        String name = "b" + (2 + random.nextInt(1 << 20));
        Path other = newTarget();
        BARKPORT.write(recording(name), other, settings().option("bark.version", random.nextBoolean() ? "0.1" : "0.2"));
        Files.move(other.resolve(name), root.resolve(name));
    }

    private void stripHints() throws IOException {
        for (Path file : TestFiles.filesOf(root)) {
            if (file.getFileName().toString().contains("meta")) {
                Files.writeString(file, Files.readString(file).replaceAll("(?m)^barkport:\n( .*\n)+", ""));
            }
        }
    }

    private void assertNamesFollowTheirData(int seed) throws IOException {
        for (Entry entry : read().entries()) {
            Sampled pcm = entry.sampled("pcm");
            long[] frame = pcm.samples().readLongs(0, 1);
            for (int i = 0; i < frame.length; i++) {
                assertThat(pcm.channels().get(i).name()).as("seed %d", seed).isIn("c" + frame[i], "renamed");
            }
            Table table = entry.events("song").table();
            for (Column column : table.columns().subList(1, 3)) {
                Value number = Value.of(table.readColumn(column.name()).getLong(0));
                assertThat(column.attributes().get("n")).as("seed %d", seed).isEqualTo(number);
            }
        }
    }

    private Set<String> statedFacts() throws IOException {
        Set<String> facts = new TreeSet<>();
        for (Entry entry : read().entries()) {
            Sampled pcm = entry.sampled("pcm");
            Table table = entry.events("song").table();
            List<Object> stated = new ArrayList<>(List.of(entry.name(), entry.timestamp(), entry.uuid()));
            stated.addAll(List.of(pcm.timebase().hertz(), pcm.timebase().offsetIn(Timebase.SECONDS)));
            pcm.channels().forEach(channel -> stated.add(channel.scale() + " " + channel.units()));
            for (Column column : table.columns()) {
                stated.add(column.name() + "=" + table.readColumn(column.name()).getDouble(0) + " "
                        + Timebase.symbol(column.units()));
            }
            facts.add(stated.toString());
        }
        return facts;
    }
}
