package dev.barkport.hdf5.write;

import static java.util.Objects.requireNonNull;

import dev.barkport.format.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Deals the data of all datasets out to the threads: a large one block by block, and small ones several at a time. */
final class Schedule {
    private static final int BATCH_BYTES = 512 << 10;
    private static final int BATCH_DATASETS = 16;

    /** Bounds the memory on a machine with many cores. */
    private static final long MAX_BYTES_IN_FLIGHT = 48L << 20;

    /** By the number of its first step, what prepares a run of steps. */
    private final NavigableMap<Long, Workers.Step> runs = new TreeMap<>();

    private long steps;
    private long largestStep = 2 * BATCH_BYTES;
    private List<DatasetWriter> batch = new ArrayList<>();
    private long batchBytes;

    void add(DatasetWriter dataset) {
        largestStep = Math.max(largestStep, dataset.blockBytes());
        if (dataset.blocks() > 1) {
            runs.put(steps, dataset::prepare);
            steps += dataset.blocks();
            batch = new ArrayList<>();
        } else if (dataset.blocks() == 1) {
            addToBatch(dataset);
        }
    }

    private void addToBatch(DatasetWriter dataset) {
        if (batch.isEmpty() || batch.size() == BATCH_DATASETS || batchBytes + dataset.blockBytes() > BATCH_BYTES) {
            List<DatasetWriter> next = new ArrayList<>();
            runs.put(steps++, only -> prepareAll(next));
            batch = next;
            batchBytes = 0;
        }
        batch.add(dataset);
        batchBytes += dataset.blockBytes();
    }

    void run(Workers workers) throws IOException {
        int affordable = (int) Math.max(1, MAX_BYTES_IN_FLIGHT / largestStep);
        (workers.threads() > affordable ? new Workers(affordable) : workers).inOrder(steps, step -> {
            Map.Entry<Long, Workers.Step> run = requireNonNull(runs.floorEntry(step));
            return run.getValue().prepare(step - run.getKey());
        });
    }

    private static Workers.Finish prepareAll(List<DatasetWriter> datasets) throws IOException {
        List<Workers.Finish> prepared = new ArrayList<>();
        for (DatasetWriter dataset : datasets) {
            prepared.add(dataset.prepare(0));
        }
        return () -> {
            for (Workers.Finish finish : prepared) {
                finish.run();
            }
        };
    }
}
