package dev.barkport.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayWritingTest extends ArrayTestBase {
    private static final Instant START = Instant.parse("2024-05-01T06:00:00Z");
    private static final Sampled MONO = Sampled.of("mono", Samples.of(1, -2, 40_000), 1000, "");

    private static Recording recording(Node... members) {
        return Recording.of(Entry.of("e", Instant.EPOCH, members));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetrode.dat", "tetrode.npy", "tetrode.mda"})
    void writesTheBytesThatNumpyAndMountainSortWrite(String name) throws IOException {
        barkport.convert(example("tetrode.npy"), folder.resolve(name), with("npy.rate=30000"));
        assertThat(folder.resolve(name)).hasSameBinaryContentAs(example(name));
    }

    @Test
    void numpyReadsEveryTypeAndShape() throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("src/test/python/describe.py"));
        List<String> expected = new ArrayList<>();
        for (ElementType type : ElementType.values()) {
            for (List<Integer> shape : List.of(List.<Integer>of(), List.of(1), List.of(3), List.of(2, 3))) {
                Samples samples = Recordings.synthetic(type, 2, shape);
                Path file = folder.resolve(expected.size() + ".npy");
                barkport.write(recording(Sampled.of("s", samples, 0.5, "")), file, with().strict(true));
                arguments.add(file);
                expected.add(samples + " "
                        + HexFormat.of().formatHex(samples.read(0, 2).array()) + " True");
            }
        }
        assertThat(Foreign.python("numpy", arguments.toArray()).lines()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {".dat", ".npy", ".mda"})
    void verifiesEveryTypeShapeAndLength(String extension) throws IOException {
        for (ElementType type : ElementType.values()) {
            for (List<Integer> shape : List.of(List.<Integer>of(), List.of(1), List.of(2, 3))) {
                for (int frames : new int[] {0, 1, type == ElementType.INT16 ? 300_001 : 50}) {
                    Recording source =
                            recording(Sampled.of("s", Recordings.synthetic(type, frames, shape), 1e-3 / 3, ""));
                    Path target = folder.resolve("a.b" + extension);
                    Settings settings = with().overwrite(true).strict(true).threads(3);
                    if (extension.equals(".mda")
                            && List.of(ElementType.INT64, ElementType.UINT64, ElementType.COMPLEX128)
                                    .contains(type)) {
                        assertThatThrownBy(() -> barkport.write(source, target, settings))
                                .hasMessageContaining("-O mda.cast");
                    } else {
                        assertThat(codes(barkport.write(source, target, settings)))
                                .containsExactly("note array-layout");
                    }
                }
            }
        }
    }

    @Test
    void tellsWhatASorterAsksForAndWhatIsDropped() throws IOException {
        List<Channel> channels = new ArrayList<>();
        for (String name : List.of("CH8", "CH9", "CH10", "CH1", "CH2")) {
            channels.add(Channel.of(name, "uV").withScale(0.195));
        }
        channels.add(Channel.of("ADC3", "V").withScale(0.5));
        Sampled probe = Sampled.of("probe", Recordings.synthetic(ElementType.INT16, 10, List.of(6)), 30_000, "")
                .withChannels(channels)
                .withAttributes(Attributes.NONE.with("gain", Value.of(2)));
        Report report = barkport.write(Recording.of(Entry.of("e", START, probe)), folder.resolve("flat.dat"), with());
        assertThat(report.notices())
                .extracting(Notice::message)
                .containsExactly(
                        "an array has no place for the start time, channel names, units, scales (--to-float applies them),"
                                + " attributes (gain)",
                        "int16 (little-endian), 6 channels (interleaved), 30000 Hz, 10 frames; scale: 0.195 uV for 5,"
                                + " then 0.5 V for 1; channel order: CH8 to CH10, CH1, CH2, ADC3");
    }

    @Test
    void namesTheFlagsThatLeadToOneDataset() {
        Path target = folder.resolve("flat.dat");
        assertThatThrownBy(() -> barkport.write(recording(MONO, MONO.withName("other")), target))
                .hasMessageContainingAll("there are 2 (e/mono, e/other)", "--dataset", "--merge-channels")
                .hasMessageNotContaining("--entry");
        assertThatThrownBy(() ->
                        barkport.write(Recording.of(Entry.of("a", START, MONO), Entry.of("b", START, MONO)), target))
                .hasMessageContainingAll("--entry", "--concatenate")
                .hasMessageNotContaining("--dataset");
        assertThatThrownBy(() -> barkport.write(recording(Events.of("spikes", 0.5)), target))
                .hasMessageContaining("no sampled data");
    }

    @Test
    void countsOtherDataAsLost() throws IOException {
        Group group = new Group("g", Attributes.NONE, List.of(Untimed.of("matrix", Samples.of(1.0))));
        Recording source = recording(Events.of("spikes", 0.5), MONO, group, new Link("l", "/e/mono", ""));
        assertThat(barkport.write(source, folder.resolve("a.npy"), with().allowLoss(true))
                        .notices())
                .extracting(notice -> notice.level() + " " + notice.place())
                .containsExactlyInAnyOrder(
                        "loss e/spikes", "warning e/g", "loss e/g/matrix", "warning e/l", "note a.npy");
    }

    @Test
    void castsOnlyWhatStaysExact() throws IOException {
        Path target = folder.resolve("cast.dat");
        assertThatThrownBy(() -> barkport.write(recording(MONO), target, with("raw.cast=int16")))
                .hasMessageContaining("frame 2 does not fit int16");
        assertThat(target).doesNotExist();
        barkport.write(recording(MONO), target, with("raw.cast=float32"));
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(target)))
                .isEqualTo("0000803f" + "000000c0" + "00401c47");
        assertThat(codes(barkport.write(recording(MONO), folder.resolve("kept.dat"), with("raw.dtype=int16"))))
                .contains("note type-not-cast");
    }
}
