package dev.barkport.cli.preview.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The power spectral density of one channel by time and frequency, in dB relative to one stored unit squared per Hz. */
public final class Spectrogram {
    /** A prime above the number of rows, so that every so many cells are a fair sample of all. */
    private static final int SAMPLING_STRIDE = 211;

    private final SpectralResolution resolution;
    private final int columns;
    private final int rows;

    /** Column after column. Silence is negative infinity. */
    private final float[] decibels;

    Spectrogram(SpectralResolution resolution, int columns) {
        this.resolution = resolution;
        this.columns = columns;
        rows = resolution.rows();
        decibels = new float[columns * rows];
        Arrays.fill(decibels, Float.NEGATIVE_INFINITY);
    }

    /** Raises each cell of a column to the given density. The order of calls makes no difference. */
    synchronized void raise(int column, double[] densities) {
        for (int row = 0; row < rows; row++) {
            int cell = column * rows + row;
            if (Double.isFinite(densities[row])) {
                decibels[cell] = Math.max(decibels[cell], (float) (10 * Math.log10(densities[row])));
            }
        }
    }

    public SpectralResolution resolution() {
        return resolution;
    }

    public int columns() {
        return columns;
    }

    public float decibels(int column, int row) {
        return decibels[column * rows + row];
    }

    public double peak() {
        float peak = Float.NEGATIVE_INFINITY;
        for (float cell : decibels) {
            peak = Math.max(peak, cell);
        }
        return peak;
    }

    /** An estimate of the level of the background. */
    public double median() {
        double[] sample = IntStream.iterate(0, cell -> cell < decibels.length, cell -> cell + SAMPLING_STRIDE)
                .mapToDouble(cell -> decibels[cell])
                .sorted()
                .toArray();
        return sample[sample.length / 2];
    }
}
