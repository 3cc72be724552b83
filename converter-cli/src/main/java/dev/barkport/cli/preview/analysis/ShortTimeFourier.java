package dev.barkport.cli.preview.analysis;

import dev.barkport.format.Buffers;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Computes spectrograms of a given width from samples of any length. Windows are evenly spaced and overlap by at least
 * half. A column shows the peak of the windows in it, so that one short call stays visible in a sound of hours.
 */
public final class ShortTimeFourier {
    /** Windows that overlap more than this add columns but no detail. */
    private static final int MAX_COLUMNS_PER_WINDOW = 16;

    private final Samples samples;
    private final SpectralResolution resolution;
    private final List<Spectrogram> spectrograms;
    private final long windowsPerColumn;
    private final long windows;

    /** From the centre of one window to that of the next, in frames. */
    private final double hop;

    /** The frames under one window; fewer than its length only if there are no more. */
    private final int framesPerWindow;

    private ShortTimeFourier(Samples samples, int channels, int maxColumns, SpectralResolution resolution) {
        this.samples = samples;
        this.resolution = resolution;
        long useful = samples.length() / (resolution.window() / MAX_COLUMNS_PER_WINDOW);
        int columns = (int) Math.max(1, Math.min(maxColumns, useful));
        spectrograms = Stream.generate(() -> new Spectrogram(resolution, columns))
                .limit(channels)
                .toList();
        windowsPerColumn = (long) Math.ceil((double) samples.length() / columns / (resolution.window() / 2.0));
        windows = windowsPerColumn * columns;
        hop = (double) samples.length() / (double) windows;
        framesPerWindow = (int) Math.min(resolution.window(), samples.length());
    }

    /** A spectrogram for each of the first {@code channels} channels, of samples that have at least one frame. */
    public static List<Spectrogram> of(
            Samples samples, int channels, int maxColumns, SpectralResolution resolution, Workers workers)
            throws IOException {
        ShortTimeFourier transform = new ShortTimeFourier(samples, channels, maxColumns, resolution);
        long windows = transform.windows;
        long perBlock = (long) Math.ceil(Math.max(samples.blockFrames(), resolution.window()) / transform.hop);
        workers.forEach(
                (windows + perBlock - 1) / perBlock,
                block -> transform.addWindows(block * perBlock, Math.min(windows, (block + 1) * perBlock)));
        return transform.spectrograms;
    }

    /** The first and last windows are moved inwards: padding them would draw a click at either end. */
    private long firstFrame(long window) {
        long centred = Math.round(((double) window + 0.5) * hop) - framesPerWindow / 2;
        return Math.max(0, Math.min(centred, samples.length() - framesPerWindow));
    }

    private void addWindows(long from, long to) throws IOException {
        long first = firstFrame(from);
        int stride = samples.frameBytes();
        ByteBuffer frames = Buffers.take((int) (firstFrame(to - 1) + framesPerWindow - first) * stride);
        samples.read(first, frames);
        Periodogram periodogram = new Periodogram(resolution);
        double[] values = new double[resolution.window()];
        double[] peaks = new double[resolution.rows()];
        for (int channel = 0; channel < spectrograms.size(); channel++) {
            for (long window = from; window < to; window++) {
                int at = (int) (firstFrame(window) - first) * stride
                        + channel * samples.type().size();
                SampleDecoder.decode(samples.type(), frames, at, stride, framesPerWindow, values);
                periodogram.raise(values, framesPerWindow, peaks);
                if ((window + 1) % windowsPerColumn == 0 || window + 1 == to) {
                    spectrograms.get(channel).raise((int) (window / windowsPerColumn), peaks);
                    Arrays.fill(peaks, 0);
                }
            }
        }
        Buffers.give(frames);
    }
}
