package dev.barkport.cli.preview.analysis;

import org.jspecify.annotations.Nullable;

/**
 * The frequencies that a spectrogram shows, and the window that tells them apart.
 *
 * @param rate samples per second
 * @param maxHertz the top of the frequency axis
 * @param window in samples; a power of two
 */
public record SpectralResolution(double rate, double maxHertz, int window) {
    /** Whoever records faster than this is after ultrasound, and wants to see all of it. */
    private static final double MAX_AUDIO_RATE = 50_000;

    /** Nearly all birdsong lies below this. */
    private static final double SONG_HERTZ = 12_000;

    /** About a row for each pixel. That gives song the usual window of about 10 ms: 512 samples at 44.1 kHz. */
    private static final int WANTED_ROWS = 128;

    /** JTransforms starts threads of its own for longer ones. */
    private static final int MAX_WINDOW = 8192;

    /** The axis reaches at least this far, where even the longest window is too short for the user's choice. */
    private static final int MIN_ROWS = 8;

    public static SpectralResolution of(double rate, @Nullable Double chosenHertz) {
        double usual = rate <= MAX_AUDIO_RATE ? SONG_HERTZ : rate;
        double wanted = chosenHertz == null ? usual : chosenHertz;
        double maxHertz = Math.max(rate / MAX_WINDOW * MIN_ROWS, Math.min(rate / 2, wanted));
        long exponent = Math.round(Math.log(rate / maxHertz * WANTED_ROWS) / Math.log(2));
        return new SpectralResolution(rate, maxHertz, (int) Math.min(MAX_WINDOW, Math.pow(2, (double) exponent)));
    }

    public double hertzPerRow() {
        return rate / window;
    }

    /** Row 0 is the lowest frequency above 0 Hz. */
    public int rows() {
        return (int) Math.min(window / 2.0, Math.ceil(maxHertz / hertzPerRow()));
    }
}
