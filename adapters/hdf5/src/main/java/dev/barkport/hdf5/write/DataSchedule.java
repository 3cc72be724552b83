package dev.barkport.hdf5.write;

import static java.util.Objects.requireNonNull;

import dev.barkport.format.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Divides the data of all datasets into steps for the worker threads: a step per block of a large dataset, and one step
 * for several small datasets.
 */
final class DataSchedule {
    /** Small datasets share a step, up to these limits, since handing a step to a thread costs more than they do. */
    private static final int BATCH_BYTES = 512 << 10;

    private static final int BATCH_DATASETS = 16;

    /** Bounds the memory on a machine with many cores. */
    private static final long MAX_BYTES_IN_FLIGHT = 48L << 20;

    /** By the number of its first step, what prepares a run of steps. */
    private final NavigableMap<Long, Workers.Step> runs = new TreeMap<>();

    private long steps;
    private long largestStep = 2 * BATCH_BYTES;
    private List<Hdf5DatasetWriter> batch = new ArrayList<>();
    private long batchBytes;

    void add(Hdf5DatasetWriter dataset) {
        largestStep = Math.max(largestStep, dataset.blockBytes());
        if (dataset.blocks() > 1) {
            runs.put(steps, dataset::prepare);
            steps += dataset.blocks();
            batch = new ArrayList<>();
        } else if (dataset.blocks() == 1) {
            addToBatch(dataset);
        }
    }

    private void addToBatch(Hdf5DatasetWriter dataset) {
        if (batch.isEmpty() || batch.size() == BATCH_DATASETS || batchBytes + dataset.blockBytes() > BATCH_BYTES) {
            List<Hdf5DatasetWriter> next = new ArrayList<>();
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

    private static Workers.Finish prepareAll(List<Hdf5DatasetWriter> datasets) throws IOException {
        List<Workers.Finish> prepared = new ArrayList<>();
        for (Hdf5DatasetWriter dataset : datasets) {
            prepared.add(dataset.prepare(0));
        }
        return () -> {
            for (Workers.Finish finish : prepared) {
                finish.run();
            }
        };
    }
}
