package dev.barkport.cli.preview.analysis;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The one-sided power spectral density of a stretch of samples under a Hann window. For one thread at a time. */
final class Periodogram {
    private final DoubleFFT_1D fft;
    private final double[] weights;

    /** From a squared magnitude to a density, counting the negative frequency too. */
    private final double scale;

    Periodogram(SpectralResolution resolution) {
        int window = resolution.window();
        fft = new DoubleFFT_1D(window);
        weights = new double[window];
        Arrays.setAll(weights, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / window));
        // The squares of a Hann window's weights add up to 3/8 of its length.
        scale = 2 / (resolution.rate() * window * 3 / 8);
    }

    /**
     * Raises each of {@code peaks} to the density at its frequency, beginning with the lowest above 0 Hz. A stretch that
     * holds a value which is not finite changes nothing.
     *
     * @param samples as long as the window, and overwritten; only the first {@code count} are data
     */
    void raise(double[] samples, int count, double[] peaks) {
        removeOffsetAndTaper(samples, count);
        fft.realForward(samples);
        int window = weights.length;
        for (int row = 0; row < peaks.length; row++) {
            // The result holds pairs of real and imaginary parts, with the last frequency, which is real, at index 1.
            int at = 2 * (row + 1);
            double squared = at < window
                    ? samples[at] * samples[at] + samples[at + 1] * samples[at + 1]
                    : samples[1] * samples[1] / 2;
            if (squared * scale > peaks[row]) {
                peaks[row] = squared * scale;
            }
        }
    }

    /** A constant offset, as unsigned samples have, would leak into the lowest row and outshine the sound. */
    private void removeOffsetAndTaper(double[] samples, int count) {
        // Measured from the first value, so that a constant becomes exactly zero.
        double reference = samples[0];
        double sum = 0;
        double totalWeight = 0;
        for (int i = 0; i < count; i++) {
            sum += (samples[i] - reference) * weights[i];
            totalWeight += weights[i];
        }
        double mean = reference + sum / totalWeight;
        for (int i = 0; i < count; i++) {
            samples[i] = (samples[i] - mean) * weights[i];
        }
        Arrays.fill(samples, count, samples.length, 0);
    }
}
