package dev.barkport.cli.preview.analysis;

import dev.barkport.format.Buffers;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongToIntFunction;

/** The least and greatest finite value of each channel in each bin of time, from one pass over the samples. */
public final class Envelope {
    /** Frames are searched channel by channel, in runs that stay in the first-level cache meanwhile. */
    private static final int MAX_RUN_BYTES = 32 << 10;

    /** Shorter runs of wide frames would cost more in calls than they save. */
    private static final int MIN_RUN_FRAMES = 128;

    private final Samples samples;
    private final LongToIntFunction binOfFrame;
    private final double[][] low;
    private final double[][] high;

    private Envelope(Samples samples, int channels, int bins, LongToIntFunction binOfFrame) {
        this.samples = samples;
        this.binOfFrame = binOfFrame;
        low = new double[channels][bins];
        high = new double[channels][bins];
        Arrays.stream(low).forEach(values -> Arrays.fill(values, Double.POSITIVE_INFINITY));
        Arrays.stream(high).forEach(values -> Arrays.fill(values, Double.NEGATIVE_INFINITY));
    }

    /** Of the first {@code channels} channels. A later frame must never have an earlier bin. */
    public static Envelope of(Samples samples, int channels, int bins, LongToIntFunction binOfFrame, Workers workers)
            throws IOException {
        Envelope envelope = new Envelope(samples, channels, bins, binOfFrame);
        int blockFrames = samples.blockFrames();
        long blocks = samples.frameBytes() == 0 ? 0 : (samples.length() + blockFrames - 1) / blockFrames;
        workers.forEach(blocks, block -> {
            long first = block * blockFrames;
            envelope.addBlock(first, (int) Math.min(blockFrames, samples.length() - first));
        });
        return envelope;
    }

    /** By bin; positive infinity where there is no value. */
    public double[] low(int channel) {
        return low[channel];
    }

    /** By bin; negative infinity where there is no value. */
    public double[] high(int channel) {
        return high[channel];
    }

    private void addBlock(long firstFrame, int frames) throws IOException {
        int frameBytes = samples.frameBytes();
        ByteBuffer block = Buffers.take(frames * frameBytes);
        samples.read(firstFrame, block);
        // With more than two axes, all values of a frame count as one channel.
        int valuesPerChannel = samples.channelCount() == 1 ? samples.valuesPerFrame() : 1;
        int maxRun = Math.max(MIN_RUN_FRAMES, MAX_RUN_BYTES / frameBytes);
        ValueRanges ranges = new ValueRanges(samples.type(), low.length);
        for (int frame = 0; frame < frames; ) {
            int bin = binOfFrame.applyAsInt(firstFrame + frame);
            int end = frame + framesInBin(firstFrame + frame, frames - frame);
            while (frame < end) {
                int run = Math.min(maxRun, end - frame);
                ranges.include(block, frame * frameBytes, frameBytes / valuesPerChannel, run * valuesPerChannel);
                frame += run;
            }
            widen(bin, ranges);
            ranges.clear();
        }
        Buffers.give(block);
    }

    /** How many frames from {@code first} on share its bin, up to {@code limit}. */
    private int framesInBin(long first, int limit) {
        int bin = binOfFrame.applyAsInt(first);
        int atLeast = 1;
        int atMost = limit;
        while (atLeast < atMost) {
            int middle = (atLeast + atMost + 1) >>> 1;
            if (binOfFrame.applyAsInt(first + middle - 1) == bin) {
                atLeast = middle;
            } else {
                atMost = middle - 1;
            }
        }
        return atLeast;
    }

    private synchronized void widen(int bin, ValueRanges ranges) {
        for (int channel = 0; channel < low.length; channel++) {
            low[channel][bin] = Math.min(low[channel][bin], ranges.low(channel));
            high[channel][bin] = Math.max(high[channel][bin], ranges.high(channel));
        }
    }
}
