package dev.barkport.wav.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.barkport.Report;
import dev.barkport.common.Casts;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Foreign;
import dev.barkport.wav.WavTestBase;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AudibleSamplesTest extends WavTestBase {
    private Report write(Samples samples, String choice) throws IOException {
        Recording recording = Recording.of(Entry.of("e", Instant.EPOCH, Sampled.of("emg", samples, 20000, "uV")));
        return barkport.write(
                recording,
                folder.resolve(choice + ".wav"),
                verified().strict(true).option("wav.samples", choice));
    }

    static Stream<Samples> unfitForListening() {
        return Stream.of(
                Samples.of(-300f, 0f, 600f),
                Samples.of(-3e-5, 0, 6e-5),
                Samples.of(-300, 0, 600),
                Casts.view(Samples.of(32468, 32768, 33368), ElementType.UINT16, ""),
                Casts.view(Samples.of(-30, 0, 60), ElementType.INT8, ""));
    }

    @ParameterizedTest
    @MethodSource("unfitForListening")
    void aNoteNamesTheOptionThatMakesThemAudible(Samples samples) throws IOException {
        assertThat(write(samples, "exact").notices())
                .anySatisfy(notice ->
                        assertThat(notice.toString()).startsWith("note").contains("-O wav.samples=audible"));
        assertThat(notices(write(samples, "audible"))).containsExactly("note made-audible");
        Path audible = folder.resolve("audible.wav");
        assertThat(dataset(audible).samples().readDoubles(0, 3))
                .containsExactly(new double[] {-0.792, -0.198, 0.99}, within(1e-6));
        assertThat(Foreign.run("sox", audible, folder.resolve("decoded.s16")))
                .as("warnings")
                .isEmpty();
    }

    @Test
    void ordinarySoundGetsNoNote() throws IOException {
        assertThat(write(Samples.of(-1f, 0.5f, Float.NaN), "exact").notices()).isEmpty();
    }

    @Test
    void theFactorIsToldAndTheScaleUndoesIt() throws IOException {
        assertThat(write(Samples.of(-300f, 0f, 600f), "audible")
                        .notices()
                        .get(0)
                        .message())
                .contains("mean, 100.000", "multiplied by 0.00198");
        assertThat(dataset(folder.resolve("audible.wav")).readScaled(0))
                .containsExactly(new double[] {-400, -100, 500}, within(1e-3));
    }

    @Test
    void channelsAreCentredApartAndScaledTogether() throws IOException {
        Samples samples =
                Samples.of(10, 0.1, 101, 14, 0.1, 103, Double.NaN, 0.1, 102).reshape(List.of(3));
        assertThat(write(samples, "audible").notices().get(0).message()).contains("1 that are NaN");
        assertThat(dataset(folder.resolve("audible.wav")).samples().readDoubles(0, 3))
                .containsExactly(new double[] {-0.99, 0, -0.495, 0.99, 0, 0.495, 0, 0, 0}, within(1e-6));
    }

    @Test
    void anUnknownChoiceIsRefused() {
        assertThatThrownBy(() -> write(Samples.of(1f), "loud")).hasMessageContaining("exact or audible");
    }
}
