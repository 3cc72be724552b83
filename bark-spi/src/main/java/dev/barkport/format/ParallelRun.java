package dev.barkport.format;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads that work on one call of {@link Workers}. They are never interrupted, which would close file channels. */
final class ParallelRun {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "barkport-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final Semaphore idle;
    private final int maxHelpers;
    private final long count;
    private final boolean ordered;
    private final Workers.Step step;

    private long next;
    private long finished;
    private int helpers;
    private boolean interrupted;

    /** Whether the caller has run out of work, and has lent its place among the threads to other calls. */
    private boolean lent;

    private long failedIndex = Long.MAX_VALUE;
    private @Nullable Throwable failure;

    ParallelRun(Semaphore idle, int threads, long count, boolean ordered, Workers.Step step) {
        this.idle = idle;
        this.maxHelpers = threads - 1;
        this.count = count;
        this.ordered = ordered;
        this.step = step;
    }

    void run() throws IOException {
        work();
        Throwable thrown = awaitHelpers();
        if (thrown instanceof IOException checked) {
            throw checked;
        } else if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void work() {
        for (long index = claim(); index >= 0; index = claim()) {
            try {
                Workers.Finish finish = step.prepare(index);
                if (ordered && awaitTurn(index)) {
                    finish.run();
                    passTurn();
                }
            } catch (IOException | RuntimeException | Error thrown) {
                fail(index, thrown);
            }
        }
    }

    /** The next index, or -1. Starts another thread if one is idle and there is more to do. */
    private synchronized long claim() {
        if (next >= count || failure != null) {
            return -1;
        }
        if (next + 1 < count && helpers < maxHelpers && idle.tryAcquire()) {
            POOL.execute(this::help);
            helpers++;
        }
        return next++;
    }

    private void help() {
        work();
        synchronized (this) {
            helpers--;
            // The last helper's place goes to a caller that has lent its own.
            if (helpers > 0 || !lent) {
                idle.release();
            }
            notifyAll();
        }
    }

    private synchronized boolean awaitTurn(long index) {
        await(() -> finished == index || failedIndex < index);
        return failedIndex > index;
    }

    private synchronized void passTurn() {
        finished++;
        notifyAll();
    }

    private synchronized void fail(long index, Throwable thrown) {
        if (index < failedIndex) {
            failedIndex = index;
            failure = thrown;
        }
        notifyAll();
    }

    private synchronized @Nullable Throwable awaitHelpers() {
        if (helpers > 0) {
            lent = true;
            idle.release();
        }
        await(() -> helpers == 0);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return failure;
    }

    private synchronized void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            try {
                wait();
            } catch (InterruptedException interruption) {
                interrupted = true;
                fail(-1, new InterruptedIOException("interrupted"));
            }
        }
    }
}
