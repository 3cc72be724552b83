package dev.barkport.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void finishesInOrderAlsoWhenNested(int threads) throws IOException {
        Workers workers = new Workers(threads);
        List<Long> sums = new ArrayList<>();
        workers.inOrder(300, index -> {
            AtomicLong sum = new AtomicLong();
            workers.forEach(index, sum::addAndGet);
            return () -> sums.add(sum.get());
        });
        assertThat(sums)
                .isEqualTo(LongStream.range(0, 300)
                        .map(n -> n * (n - 1) / 2)
                        .boxed()
                        .toList());
    }

    @Test
    void throwsTheEarliestFailureAndFinishesNothingAfterIt() {
        List<Long> finished = new ArrayList<>();
        assertThatThrownBy(() -> new Workers(4).inOrder(1000, index -> {
                    if (index >= 5 && index % 2 == 1) {
                        throw new IOException("step " + index);
                    }
                    return () -> finished.add(index);
                }))
                .hasMessage("step 5");
        assertThat(finished).containsExactly(0L, 1L, 2L, 3L, 4L);
    }

    @Test
    void aCallerThatWaitsLendsItsThreadAndGetsItBack() throws IOException {
        Workers workers = new Workers(2);
        Thread caller = Thread.currentThread();
        Set<Thread> nested = ConcurrentHashMap.newKeySet();
        Phaser bothBegan = new Phaser(2);
        workers.forEach(2, index -> {
            bothBegan.arriveAndAwaitAdvance();
            // This ends only once a second thread has joined in.
            while (!Thread.currentThread().equals(caller) && nested.size() < 2) {
                workers.forEach(1000, inner -> nested.add(Thread.currentThread()));
            }
        });
        AtomicLong running = new AtomicLong();
        AtomicLong most = new AtomicLong();
        workers.forEach(
                200,
                outer -> workers.forEach(50, inner -> {
                    most.accumulateAndGet(running.incrementAndGet(), Math::max);
                    LockSupport.parkNanos(1);
                    running.decrementAndGet();
                }));
        assertThat(most.get()).isLessThanOrEqualTo(2);
    }

    @Test
    void streamsEveryFrameOnce() throws IOException {
        int[] values = IntStream.range(0, 700_001).toArray();
        ByteBuffer seen = ByteBuffer.allocate(values.length * Integer.BYTES);
        new Workers(3).stream(Samples.of(values), (first, frames) -> {
            assertThat(first * Integer.BYTES).isEqualTo(seen.position());
            seen.put(frames);
        });
        assertThat(seen.flip()).isEqualTo(Samples.of(values).read(0, values.length));
    }
}
