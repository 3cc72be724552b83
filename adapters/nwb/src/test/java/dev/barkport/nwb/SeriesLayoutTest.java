package dev.barkport.nwb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesLayoutTest {
    private static final Instant DAWN = Instant.parse("2024-05-01T06:00:00Z");

    @TempDir
    private Path folder;

    private static Sampled pcm(int... values) {
        return Sampled.of("pcm", Samples.of(values), 2, "Pa");
    }

    private static Sampled electrode(String name, String units, int... values) {
        return Sampled.of(name, Samples.of(values), 2, units)
                .withAttributes(Attributes.NONE.with("datatype", Value.of(2)));
    }

    @Test
    void joinsEntriesWithoutAGapUnderOneRate() throws IOException {
        Exported nwb = Exported.of(
                Recording.of(Entry.of("late", DAWN.plusSeconds(1), pcm(3)), Entry.of("early", DAWN, pcm(1, 2))),
                folder);

        assertThat(nwb.members("/acquisition/pcm")).containsExactly("data", "starting_time");
        assertThat(nwb.numbers("/acquisition/pcm/data")).containsExactly(1, 2, 3);
        assertThat(nwb.attribute("/acquisition/pcm/starting_time", "rate")).isEqualTo(Value.of(2.0));
        assertThat(nwb.texts("/session_start_time")).containsExactly("2024-05-01T06:00:00+00:00");
        assertThat(nwb.texts("/intervals/trials/entry_name")).containsExactly("early", "late");
        assertThat(nwb.numbers("/intervals/trials/stop_time")).containsExactly(1, 1.5);
        assertThat(nwb.codes()).isEmpty();
    }

    @Test
    void givesTimestampsWhereThereIsAGap() throws IOException {
        Sampled shifted = pcm(3, 4).withTimebase(Timebase.of(2).withOffset(Value.of(1), Timebase.SAMPLES));
        Exported nwb = Exported.of(
                Recording.of(Entry.of("a", DAWN, pcm(1, 2)), Entry.of("b", DAWN.plusSeconds(10), shifted)), folder);

        assertThat(nwb.numbers("/acquisition/pcm/timestamps")).containsExactly(0, 0.5, 10.5, 11);
    }

    @Test
    void keepsEntriesApartThatOverlapOrHaveNoTime() throws IOException {
        for (Instant second : List.of(DAWN.plusMillis(500), Instant.EPOCH)) {
            Exported nwb =
                    Exported.of(Recording.of(Entry.of("a", DAWN, pcm(1, 2)), Entry.of("b", second, pcm(3))), folder);

            assertThat(nwb.members("/acquisition")).containsExactly("a_pcm", "b_pcm");
            assertThat(nwb.texts("/session_start_time")).containsExactly("2024-05-01T06:00:00+00:00");
            assertThat(nwb.codes()).containsExactly("entries-apart");
        }
    }

    @Test
    void keepsEntriesApartOnRequest() throws IOException {
        Exported nwb = Exported.of(
                Recording.of(Entry.of("a", DAWN, pcm(1)), Entry.of("b", DAWN.plusSeconds(7), pcm(3))),
                folder,
                "entries",
                "apart");

        assertThat(nwb.numbers("/acquisition/b_pcm/starting_time")).containsExactly(7);
        assertThat(nwb.codes()).isEmpty();
    }

    @Test
    void joinsDatasetsThatDifferOnlyInWhatIsSaidOfThem() throws IOException {
        IntFunction<Entry> entry = number -> {
            Attributes impedance = Attributes.NONE.with("impedance", Value.of(number));
            Sampled hvc = electrode("hvc", "uV", number).withChannels(List.of(new Channel("", "uV", null, impedance)));
            return Entry.of(
                    "e" + number,
                    DAWN.plusSeconds(number),
                    hvc.withAttributes(hvc.attributes().with("comments", Value.of("take " + number))));
        };
        Exported nwb = Exported.of(Recording.of(entry.apply(1), entry.apply(2)), folder);

        assertThat(nwb.numbers("/acquisition/hvc/data")).containsExactly(1, 2);
        assertThat(nwb.attribute("/acquisition/hvc", "comments")).isEqualTo(Value.of("no comments"));
    }

    @Test
    void doesNotJoinDatasetsOfDifferentScales() throws IOException {
        Exported nwb = Exported.of(
                Recording.of(Entry.of("a", DAWN, pcm(1)), Entry.of("b", DAWN.plusSeconds(7), pcm(3).withScale(0.5))),
                folder);

        assertThat(nwb.attribute("/acquisition/pcm/data", "conversion")).isEqualTo(Value.of(1.0));
        assertThat(nwb.attribute("/acquisition/pcm_2/data", "conversion")).isEqualTo(Value.of(0.5));
    }

    @Test
    void stacksElectrodesAndStatesTheirFactorsToVolts() throws IOException {
        Exported nwb = Exported.of(
                Recording.of(Entry.of(
                        "e", DAWN, electrode("ch1", "uV", 1, 2).withScale(0.25), electrode("ch2", "mV", 3, 4))),
                folder);

        String series = "/acquisition/ElectricalSeries";
        assertThat(nwb.attribute(series, "neurodata_type")).isEqualTo(Value.of("ElectricalSeries"));
        assertThat(nwb.numbers(series + "/data")).containsExactly(1, 3, 2, 4);
        assertThat(nwb.numbers(series + "/channel_conversion")).containsExactly(2.5e-7, 1e-3);
        assertThat(nwb.texts("/general/extracellular_ephys/electrodes/channel_name"))
                .containsExactly("ch1", "ch2");
    }

    @Test
    void takesOtherInputsOutOfAStreamOfElectrodes() throws IOException {
        Sampled stream = new Sampled(
                "rig",
                Samples.of(1, 2, 3, 4, 5, 6).reshape(List.of(3)),
                Timebase.of(2),
                List.of(
                        Channel.of("CH1", "uV").withScale(0.5),
                        Channel.of("CH2", "uV").withScale(0.5),
                        Channel.of("ADC1", "V").withScale(0.125)),
                Attributes.NONE.with("datatype", Value.of(23)));
        Exported nwb = Exported.of(Recording.of(Entry.of("e", DAWN, stream)), folder);

        assertThat(nwb.numbers("/acquisition/rig/data")).containsExactly(1, 2, 4, 5);
        assertThat(nwb.attribute("/acquisition/rig/data", "conversion")).isEqualTo(Value.of(5e-7));
        assertThat(nwb.numbers("/acquisition/rig_ADC1/data")).containsExactly(3, 6);
        assertThat(nwb.attribute("/acquisition/rig_ADC1", "neurodata_type")).isEqualTo(Value.of("TimeSeries"));
    }

    @Test
    void doesNotCallSamplesVoltsWithoutAFactor() throws IOException {
        Sampled counts = electrode("counts", "V", 1);
        counts = counts.withAttributes(counts.attributes().with("bit_volts", Value.of(0.195)));
        Exported nwb = Exported.of(Recording.of(Entry.of("e", DAWN, electrode("bare", "", 1), counts)), folder);

        assertThat(nwb.attribute("/acquisition/bare/data", "unit")).isEqualTo(Value.of("unknown"));
        assertThat(nwb.attribute("/acquisition/counts", "neurodata_type")).isEqualTo(Value.of("TimeSeries"));
        assertThat(nwb.codes()).containsExactly("unknown-volts", "unknown-volts");
    }

    @Test
    void putsTheStretchesOfAForeignSeriesBackTogetherWhereItLay() throws IOException {
        Attributes path = Attributes.NONE.with("nwb_path", Value.of("/processing/behavior/speed"));
        Sampled later = pcm(3).withTimebase(Timebase.of(2).withOffset(Value.of(9), Timebase.SECONDS));
        Exported nwb = Exported.of(
                Recording.of(Entry.of(
                        "session",
                        DAWN,
                        pcm(1, 2).withName("speed_1").withAttributes(path),
                        later.withName("speed_2").withAttributes(path))),
                folder);

        assertThat(nwb.numbers("/processing/behavior/speed/timestamps")).containsExactly(0, 0.5, 9);
    }

    @Test
    void tellsEntriesOfOneUuidApart() throws IOException {
        Entry late = Entry.of("late", DAWN.plusSeconds(5), pcm(1));
        Entry early =
                late.withName("early").withTimestamp(new Timestamp(DAWN, null)).withMembers(List.of(pcm(2)));

        assertThat(Exported.of(Recording.of(late, early), folder).numbers("/acquisition/pcm/data"))
                .containsExactly(2, 1);
    }

    @ParameterizedTest
    @CsvSource({"entries,together", "compression,gzip:0", "compression,lzf"})
    void refusesAnUnknownValueOfAnOption(String option, String value) {
        assertThatThrownBy(() -> Exported.of(Recording.of(), folder, option, value))
                .hasMessageContainingAll("nwb." + option, value);
    }

    @Test
    void givesAnElectrodeOneRowThoughAnEntryLacksOthers() throws IOException {
        Function<String, Sampled> electrode = name -> Sampled.of(name, Samples.of(1f, 2f), 10, "uV")
                .withAttributes(Attributes.NONE.with("datatype", Value.of(23)));
        Exported nwb = Exported.of(
                Recording.of(
                        Entry.of("a", DAWN, electrode.apply("ch0"), electrode.apply("ch1"), electrode.apply("ch2")),
                        Entry.of("b", DAWN.plusSeconds(9), electrode.apply("ch0"), electrode.apply("ch2"))),
                folder);

        assertThat(nwb.texts("/general/extracellular_ephys/electrodes/channel_name"))
                .containsExactly("ch0", "ch1", "ch2");
        assertThat(nwb.numbers("/acquisition/ElectricalSeries_2/electrodes")).containsExactly(0, 2);
        assertThat(nwb.codes()).containsExactly("datasets-unlike");
    }
}
