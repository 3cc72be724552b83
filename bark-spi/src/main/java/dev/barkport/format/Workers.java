package dev.barkport.format;

import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Semaphore;

/**
 * Spreads work over the threads that the user allows. The calling thread takes part and borrows others only while they
 * are idle, so calls may nest. Each call returns when its work has ended, and throws the failure of the lowest index.
 */
public final class Workers {
    /** Bounds the memory of {@link #stream} on a machine with many cores. */
    private static final long MAX_BYTES_IN_FLIGHT = 64L << 20;

    private final int threads;
    private final Semaphore idle;

    /** One piece of work. */
    @FunctionalInterface
    public interface Task {
        void run(long index) throws IOException;
    }

    /** One piece of work whose last part must wait for its turn. */
    @FunctionalInterface
    public interface Step {
        /** Does the part that may run beside other steps, and returns the rest. */
        Finish prepare(long index) throws IOException;
    }

    /** The part of a step that runs alone and in order, on the thread that prepared it. It is skipped after a failure. */
    @FunctionalInterface
    public interface Finish {
        void run() throws IOException;
    }

    /** Receives samples block by block. */
    @FunctionalInterface
    public interface BlockConsumer {
        /** Takes the frames between the buffer's position and limit. The buffer is reused after the call. */
        void accept(long firstFrame, ByteBuffer frames) throws IOException;
    }

    public Workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("there must be at least one thread");
        }
        this.threads = threads;
        this.idle = new Semaphore(threads - 1);
    }

    public int threads() {
        return threads;
    }

    /** Runs the tasks 0 to {@code count - 1}, in any order. */
    public void forEach(long count, Task task) throws IOException {
        new ParallelRun(idle, threads, count, false, index -> {
                    task.run(index);
                    return () -> {};
                })
                .run();
    }

    /** Runs the steps 0 to {@code count - 1}, and finishes them in that order. Each thread holds one step at a time. */
    public void inOrder(long count, Step step) throws IOException {
        new ParallelRun(idle, threads, count, true, step).run();
    }

    /** Reads all frames, several blocks at once, and hands them over in order. */
    public void stream(Samples samples, BlockConsumer consumer) throws IOException {
        int blockFrames = samples.blockFrames();
        long blocks = samples.frameBytes() == 0 ? 0 : (samples.length() + blockFrames - 1) / blockFrames;
        long affordable = MAX_BYTES_IN_FLIGHT / Math.max(1, (long) blockFrames * samples.frameBytes());
        new ParallelRun(idle, (int) Math.min(threads, affordable), blocks, true, block -> {
                    long first = block * blockFrames;
                    ByteBuffer frames =
                            Buffers.take((int) Math.min(blockFrames, samples.length() - first) * samples.frameBytes());
                    samples.read(first, frames);
                    return () -> {
                        consumer.accept(first, frames.flip());
                        Buffers.give(frames);
                    };
                })
                .run();
    }
}
