package dev.barkport.cli.preview.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShortTimeFourierTest {
    /** Rows of 100 Hz. */
    private static final SpectralResolution RESOLUTION = new SpectralResolution(25_600, 12_000, 256);

    private static List<Spectrogram> transform(Samples samples, int columns) throws IOException {
        return ShortTimeFourier.of(samples, samples.channelCount(), columns, RESOLUTION, new Workers(3));
    }

    private static double tone(double hertz, int frame) {
        return Math.sin(2 * Math.PI * hertz * frame / RESOLUTION.rate());
    }

    @ParameterizedTest
    @CsvSource({
        "1000,,500,256",
        "20000,,10000,256",
        "44100,,12000,512",
        "48000,,12000,512",
        "250000,,125000,256",
        "44100,1e6,22050,256",
        "30000,500,500,8192",
        "8192,0.1,8,8192"
    })
    void fitsTheWindowToTheFrequenciesShown(double rate, @Nullable Double chosen, double maxHertz, int window) {
        assertThat(SpectralResolution.of(rate, chosen)).isEqualTo(new SpectralResolution(rate, maxHertz, window));
    }

    @Test
    void givesEachChannelsToneItsRowAndLevelWhateverTheOffset() throws IOException {
        double[] stereo = new double[200_000];
        Arrays.setAll(stereo, i -> i % 2 == 0 ? 30_000 + tone(3000, i / 2) : 10 * tone(8000, i / 2));
        List<Spectrogram> channels = transform(Samples.of(stereo).reshape(List.of(2)), 50);
        // A sine of amplitude 1 has the power 1/2, which a Hann window spreads over 1.5 rows.
        float level = (float) (10 * Math.log10(0.5 / 150));
        for (int column = 0; column < 50; column++) {
            assertThat(channels.get(0).decibels(column, 29)).isCloseTo(level, within(0.01f));
            assertThat(channels.get(1).decibels(column, 79)).isCloseTo(level + 20, within(0.01f));
            assertThat(channels.get(0).decibels(column, 79)).isLessThan(level - 100);
            assertThat(channels.get(0).decibels(column, 0)).isLessThan(level - 100);
        }
    }

    /** The clicks lie inside a block, at the end of one, and at the start of the next. */
    @ParameterizedTest
    @ValueSource(ints = {50_000, 50_064, 262_143, 262_144, 950_000})
    void showsOneClickInALongSound(int frame) throws IOException {
        short[] sound = new short[1_000_000];
        sound[frame] = 1000;
        Spectrogram spectrogram = transform(Samples.of(sound), 10).get(0);
        float centred = (float) (10 * Math.log10(2e6 / (25_600 * 96)));
        for (int column = 0; column < 10; column++) {
            if (column == frame / 100_000) {
                assertThat(spectrogram.decibels(column, 50)).isBetween(centred - 6.2f, centred + 0.01f);
            } else {
                assertThat(spectrogram.decibels(column, 50)).isEqualTo(Float.NEGATIVE_INFINITY);
            }
        }
    }

    @Test
    void leavesAGapWhereValuesAreMissing() throws IOException {
        double[] sound = new double[3000];
        Arrays.setAll(
                sound, i -> i < 800 || i > 2200 ? tone(3000, i) : i % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY);
        Spectrogram spectrogram = transform(Samples.of(sound), 3).get(0);
        assertThat(spectrogram.decibels(1, 29)).isEqualTo(Float.NEGATIVE_INFINITY);
        assertThat(spectrogram.peak()).isCloseTo(10 * Math.log10(0.5 / 150), within(0.01));
    }
}
