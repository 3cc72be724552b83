package dev.barkport.nwb.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** When timestamps become a rate, and that no time is lost if they do. */
class TimestampsTest extends ForeignFiles {

    @Test
    void roundingIsNoJitter() throws IOException {
        Entry entry = open(make("""
                n = np.arange(200000)
                series("since1970", n, 1.7e9 + n / 30000)
                series("odd", n, n * (1 / 24414.0625) - 2)
                series("single", n[:500], np.float32(n[:500] / 30))
                """));
        assertThat(names(entry)).containsExactly("odd", "since1970", "single");
        assertThat(entry.sampled("since1970").timebase())
                .isEqualTo(Timebase.of(30_000).withOffset(Value.of(1_700_000_000), "s"));
        assertThat(entry.sampled("odd").timebase())
                .isEqualTo(Timebase.of(24_414.0625).withOffset(Value.of(-2), "s"));
        assertThat(entry.sampled("single").timebase()).isEqualTo(Timebase.of(30));
        assertThat(notices).extracting(Notice::level).containsOnly(Notice.Level.NOTE);
    }

    @Test
    void oneDroppedSampleShiftsNoLaterOne() throws IOException {
        Entry entry = open(make("n = np.delete(np.arange(150000), 70000); series('s', n, n / 1000)"));
        assertThat(entry.sampled("s_1").samples().length()).isEqualTo(70_000);
        assertThat(entry.sampled("s_2").samples().readLongs(0, 1)).containsExactly(70_001);
        assertThat(entry.sampled("s_2").timebase()).isEqualTo(Timebase.of(1000).withOffset(Value.of(70.001), "s"));
    }

    @Test
    void aDriftingClockStaysWithinHalfASampleAndKeepsItsTimestamps() throws IOException {
        Path file = make("""
                n = np.arange(100000)
                series("s", n, n / 1000 + 4e-7 * (n / 1000) ** 2 * 3 + np.random.RandomState(1).rand(len(n)) * 1e-4)
                """);
        Entry entry = open(file);
        double[] exact = entry.events("s_timestamps").startSeconds();
        int frame = 0;
        for (Dataset dataset : entry.datasets()) {
            if (dataset instanceof Sampled run) {
                assertThat(run.samples().readLongs(0, 1)).containsExactly(frame);
                for (int i = 0; i < run.samples().length(); i++, frame++) {
                    double time =
                            run.timebase().offsetIn("s") + i / run.timebase().hertz();
                    assertThat(Math.abs(time - exact[frame])).isLessThan(0.51e-3);
                }
            }
        }
        assertThat(frame).isEqualTo(100_000);
        assertThat(entry.datasets()).hasSizeBetween(3, 6);
        assertThat(notices()).containsExactly("warning fitted-rate acquisition/s");
        open(file, new Settings().option("nwb.timestamps", "auto"));
        assertThat(notices()).containsExactly("note fitted-rate acquisition/s");
    }

    @Test
    void whatIsNoSignalStaysEvents() throws IOException {
        Entry entry = open(make("""
                n = np.arange(2000.0)
                series("few", n[:3], n[:3])
                series("rewards", n[:40], n[:40] * 10 + n[:40] % 3)
                series("dropouts", n, n + n // 50)
                series("missing", n, np.where(n == 1999, np.nan, n))
                series("falling", n, -n)
                series("equal", n, n * 0)
                series("licks", n, n, continuity="instantaneous")
                """));
        assertThat(entry.datasets()).hasSize(7).hasOnlyElementsOfType(Events.class);
        assertThat(entry.events("dropouts").startSeconds()[50]).isEqualTo(51);
        assertThat(notices).isEmpty();
    }

    @Test
    void theUserMayChoose() throws IOException {
        Path file = make("series('even', np.arange(20), np.arange(20) / 4); series('uneven', [5, 6, 7], [1, 1.1, 2])");
        assertThat(open(file, new Settings().option("nwb.timestamps", "events")).datasets())
                .hasOnlyElementsOfType(Events.class);

        Entry entry = open(file, new Settings().option("nwb.timestamps", "rate"));
        assertThat(entry.sampled("uneven").timebase()).isEqualTo(Timebase.of(2).withOffset(Value.of(1), "s"));
        assertThat(entry.events("uneven_timestamps").startSeconds()).containsExactly(1, 1.1, 2);
        assertThat(notices()).contains("warning mean-rate acquisition/uneven");

        assertThatThrownBy(() -> open(file, new Settings().option("nwb.timestamps", "yes")))
                .hasMessageContaining("use auto, rate or events");
    }
}
