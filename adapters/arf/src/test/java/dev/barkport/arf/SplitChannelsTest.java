package dev.barkport.arf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitChannelsTest {
    private static final int CHANNELS = 24;
    private static final int FRAMES = 50_001;

    private final Barkport barkport = Barkport.of(new ArfFormat());

    @TempDir
    Path folder;

    private static Recording probe(int[] values, boolean scalesDiffer) {
        List<Channel> channels = IntStream.range(0, CHANNELS)
                .mapToObj(n -> new Channel("", "uV", scalesDiffer ? n + 1.0 : 1.0, Attributes.NONE))
                .toList();
        Samples samples = Samples.of(values).reshape(List.of(CHANNELS));
        return Recording.of(Entry.of(
                "e", Instant.EPOCH, Sampled.of("ch", samples, 1000, "uV").withChannels(channels)));
    }

    /** A scratch copy is read from the source once only, so verifying would add no second reading. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void writingAndVerifyingEachReadTheSourceOnceWithoutACopy(boolean scalesDiffer) throws IOException {
        Recording recording = probe(IntStream.range(0, FRAMES * CHANNELS).toArray(), scalesDiffer);
        Entry entry = recording.entry("e");
        Samples all = entry.sampled("ch").samples();
        AtomicLong read = new AtomicLong();
        Sampled counted = entry.sampled("ch").withSamples(all.withReader((first, into) -> {
            read.addAndGet(into.limit());
            all.read(first, into);
        }));
        Path file = folder.resolve("out.arf");
        barkport.write(
                Recording.of(entry.withMembers(List.of(counted))),
                file,
                new Settings().sync(false).verify(true).splitChannels(!scalesDiffer));
        assertThat(read).hasValue(2 * all.byteCount());
        String script = """
                import h5py, numpy, sys
                e = h5py.File(sys.argv[1])['e']
                print(sum((e['ch_%d' % n][:] == n + 24 * numpy.arange(50001)).all() for n in range(24)))
                """;
        assertThat(Foreign.python("h5py", "-c", script, file).strip()).isEqualTo("24");
    }

    @Test
    void aDifferenceIsNamedInItsOwnDataset() throws IOException {
        int[] values = new int[FRAMES * CHANNELS];
        Path source = folder.resolve("source.arf");
        barkport.write(probe(values, false), source, new Settings().sync(false));
        values[40_000 * CHANNELS + 17] = 9;
        Path changed = folder.resolve("changed.arf");
        barkport.write(probe(values, false), changed, new Settings().sync(false).splitChannels(true));
        try (Recording first = barkport.open(source, new Settings().splitChannels(true));
                Recording second = barkport.open(changed, new Settings())) {
            assertThat(barkport.diff(first, second))
                    .singleElement()
                    .asString()
                    .contains("e/ch_17", "first differs at frame 40000: 0 vs 9");
        }
    }
}
