package dev.barkport.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The methods that speak in seconds and in units. */
class SecondsTest {
    private static final Sampled RAMP =
            Sampled.of("ramp", Samples.of(IntStream.range(0, 200).toArray()).reshape(List.of(2)), 100, "V");

    @Test
    void aWindowStartsAtTheFrameOfItsDecimalTime() throws IOException {
        // 0.07 * 100 is 7.000000000000001 in binary arithmetic.
        Sampled cut = RAMP.window(0.07, 0.1);
        assertThat(cut.readScaled(0)).containsExactly(14, 16, 18);
        assertThat(cut.timebase().offsetIn(Timebase.SECONDS)).isEqualTo(0.07);
        assertThat(cut.window(0.08, 9).readScaled(1)).containsExactly(17, 19);
    }

    @Test
    void aWindowHonoursTheOffsetAndReadingTheScale() throws IOException {
        Sampled late = RAMP.withTimebase(RAMP.timebase().withOffset(Value.of(500), "msec"))
                .withScale(0.5);
        assertThat(late.window(0, 0.52).readScaled(1)).containsExactly(0.5, 1.5);
        assertThat(late.window(0, 0.5).readScaled(1)).isEmpty();
    }

    @Test
    void eachColumnCountsInItsOwnUnitsAndScale() throws IOException {
        Table table = Table.of(
                List.of(
                        Column.of("start", ElementType.INT64, "s").withScale(0.001),
                        Column.of("stop", ElementType.INT64, "samples")),
                List.of(Cells.of(1500L, 2500L), Cells.of(20L, 30L)));
        Events events = new Events("e", table, Timebase.of(10).withOffset(Value.of(1), "s"), Attributes.NONE);

        assertThat(events.startSeconds()).containsExactly(2.5, 3.5);
        assertThat(events.stopSeconds()).containsExactly(3, 4);
        assertThat(events.window(2.5, 3.5).startSeconds()).containsExactly(2.5);
    }

    @Test
    void timesThatCannotBeToldAreRefused() {
        Events events = Events.of("e", 1);
        Events unknown = events.withTable(
                events.table().withColumns(List.of(Column.of("start", ElementType.FLOAT64, "samples"))));
        assertThatThrownBy(unknown::startSeconds).hasMessageContaining("'e' cannot be told in seconds");
    }

    @Test
    void intervalsHaveLabelsAndColumnsHaveNames() throws IOException {
        Events labels = Events.intervals("labels", new double[] {1, 3}, new double[] {2, 4}, new String[] {"a", "bé"});
        assertThat(labels.stopSeconds()).containsExactly(2, 4);
        assertThat(labels.table().readColumn("name").getText(1)).isEqualTo("bé");
        assertThatThrownBy(() -> labels.table().column("label")).hasMessageContaining("[start, stop, name]");
    }

    @ParameterizedTest
    @CsvSource({
        "Seconds,1",
        "sec,1",
        "secs,1",
        "msec,1000",
        "milliseconds,1000",
        "usec,1000000",
        "sample,100",
        "mS,NaN",
        "S,NaN",
        "V,NaN"
    })
    void unitsOfTimeAreKnownInTheirUsualSpellings(String units, double perSecond) {
        assertThat(Double.valueOf(RAMP.timebase().perSecond(units))).isEqualTo(Double.valueOf(perSecond));
    }
}
