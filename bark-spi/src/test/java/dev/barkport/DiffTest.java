package dev.barkport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiffTest {
    private static final Sampled PCM =
            Sampled.of("pcm", Samples.of(new short[600_000]).reshape(List.of(2)), 100, "V");
    private static final Events SPIKES = Events.of("spikes", 0.1, Double.NaN, 0.3);

    private final Barkport barkport = Barkport.of();

    private static Recording of(Node... members) {
        return Recording.of(Entry.of("e", Instant.EPOCH, members));
    }

    private void assertDiffers(Recording changed, String... expected) throws IOException {
        assertThat(barkport.diff(of(PCM, SPIKES), changed))
                .map(Difference::toString)
                .containsExactly(expected);
        assertThat(barkport.digest(changed).equals(barkport.digest(of(PCM, SPIKES))))
                .isEqualTo(expected.length == 0);
    }

    @Test
    void namesTheFirstDifferingFrame() throws IOException {
        short[] values = new short[600_000];
        values[280_001] = 1;
        values[599_998] = 1;
        assertDiffers(
                of(PCM.withSamples(Samples.of(values).reshape(List.of(2))), SPIKES),
                "e/pcm: first differs at frame 140000, channel 1: 0 vs 1");
    }

    @Test
    void namesADroppedEvent() throws IOException {
        assertDiffers(
                of(PCM, Events.of("spikes", 0.1, 0.3)),
                "e/spikes: rows: 3 vs 2",
                "e/spikes: first differs at row 1, column start: NaN vs 0.3");
    }

    @Test
    void namesMetadata() throws IOException {
        assertDiffers(of(PCM.withTimebase(Timebase.of(101)), SPIKES), "e/pcm: rate: 100 vs 101");
        assertDiffers(
                of(PCM.withTimebase(Timebase.of(100).withOffset(Value.of(1), "s")), SPIKES),
                "e/pcm: offset: none vs 1 s");
        assertDiffers(
                of(PCM, SPIKES.withAttributes(Attributes.NONE.with("unit", Value.of("a")))),
                "e/spikes@unit: attribute: none vs \"a\"");
        assertDiffers(of(PCM), "e/spikes: only in the first");
        assertDiffers(of(SPIKES, PCM), "e/pcm: order of members, at position 0: pcm vs spikes");
    }

    @Test
    void passesOverSpelling() throws IOException {
        Attributes origin = Attributes.NONE.withOrigin("x", Value.Mapping.EMPTY.with("file", Value.of("pcm.raw")));
        assertDiffers(of(
                PCM.withAttributes(origin).withTimebase(new Timebase(Value.of(100.0), Value.of(0), "samples")),
                Events.of("spikes", 0.1, Double.longBitsToDouble(-1), 0.3)));
    }
}
