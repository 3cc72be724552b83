package dev.barkport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatViewTest {
    private final Barkport barkport = Barkport.of(new MemoryFormat());

    @TempDir
    Path folder;

    private Sampled toFloat(Sampled sampled) throws IOException {
        Path source = MemoryFormat.save(Recording.of(Entry.of("e", Instant.EPOCH, sampled)), folder.resolve("in.mem"));
        return barkport.open(source, new Settings().toFloat(true)).entry("e").sampled(sampled.name());
    }

    @Test
    void appliesEachChannelsScale() throws IOException {
        Sampled stored = Sampled.of(
                        "x", Samples.of(new short[] {2, 4, -32768, 8}).reshape(List.of(2)), 10, "")
                .withChannels(List.of(Channel.of("a", "uV").withScale(0.25), Channel.of("b", "Pa")));

        Sampled floats = toFloat(stored);

        assertThat(floats.samples().readDoubles(0, 2)).containsExactly(0.5, 4, -8192, 8);
        assertThat(floats.samples().readDoubles(1, 1)).containsExactly(-8192, 8);
        assertThat(floats.channels()).containsExactly(Channel.of("a", "uV"), Channel.of("b", "Pa"));
    }

    @ParameterizedTest
    @CsvSource({
        "INT16,0.195,FLOAT32",
        "UINT8,1,FLOAT32",
        "INT16,1e-45,FLOAT64",
        "INT32,1,FLOAT64",
        "FLOAT16,1,FLOAT32",
        "FLOAT32,1,FLOAT32",
        "FLOAT32,0.195,FLOAT64",
        "FLOAT64,2,FLOAT64",
        "COMPLEX64,2,COMPLEX128"
    })
    void takesTheNarrowTypeUnlessItLosesDigits(ElementType stored, double scale, ElementType expected)
            throws IOException {
        Sampled sampled = Sampled.of("x", Samples.of(stored, ByteBuffer.allocate(16)), 10, "V")
                .withScale(scale);
        assertThat(toFloat(sampled).samples().type()).isEqualTo(expected);
    }

    @Test
    void everyInt16ComesBackFromItsFloat() throws IOException {
        short[] all = new short[1 << 16];
        for (int i = 0; i < all.length; i++) {
            all[i] = (short) i;
        }
        double[] floats = toFloat(Sampled.of("x", Samples.of(all), 10, "uV").withScale(0.195))
                .readScaled(0);
        assertThat(IntStream.range(0, all.length)).allMatch(i -> Math.round(floats[i] / 0.195) == all[i]);
    }

    @ParameterizedTest
    @CsvSource({"9007199254740993,1", "-9007199254740993,1", "9007199254740992,0", "-9223372036854775808,0", "0,0"})
    void anIntegerThatFloat64RoundsIsALoss(long value, int losses) throws IOException {
        Barkport reading = Barkport.of(new MemoryFormat() {
            @Override
            public Plan plan(Recording recording, String targetName, Context context) {
                return new Plan(recording, staged -> {
                    recording.entry("e").sampled("x").readScaled(0);
                    save(recording, staged);
                });
            }
        });
        Sampled ticks =
                Sampled.of("x", Samples.of(ElementType.INT64, Cells.of(value).bytes()), 10, "");

        Report report = reading.write(
                Recording.of(Entry.of("e", Instant.EPOCH, ticks)),
                folder.resolve("out.mem"),
                new Settings().toFloat(true).allowLoss(true));

        assertThat(report.notices()).filteredOn(Notice::isFault).hasSize(losses);
    }

    @Test
    void refusesAScaleThatWouldEraseTheSamples() {
        assertThatThrownBy(
                        () -> toFloat(Sampled.of("x", Samples.of(1, 2), 10, "V").withScale(0)))
                .hasMessageContaining("e/x@unit_scale");
    }

    @Test
    void aFactorThatIsNoScaleIsNamed() throws IOException {
        Sampled counts = Sampled.of("x", Samples.of(1, 2), 10, "uV")
                .withAttributes(Attributes.NONE.with("bit_volts", Value.of(0.195)));
        Recording recording = Recording.of(Entry.of("e", Instant.EPOCH, counts));
        Settings settings = new Settings().toFloat(true).strict(true);

        assertThatThrownBy(() -> barkport.write(recording, folder.resolve("a.mem"), settings))
                .hasMessageContaining("--set 'e/x@unit_scale=0.195'");
        assertThat(barkport.write(recording, folder.resolve("a.mem"), settings.set("e/x@unit_scale", Value.of(0.195)))
                        .notices())
                .isEmpty();
    }
}
