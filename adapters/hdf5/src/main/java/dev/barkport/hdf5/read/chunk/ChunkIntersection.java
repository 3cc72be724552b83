package dev.barkport.hdf5.read.chunk;

import java.io.IOException;

/**
 * Steps through the chunks that a range of elements touches, and tells which bytes of each belong where in the caller's
 * buffer.
 *
 * <p>The range is first cut into <em>boxes</em>: rectangular parts of the dataset. A range of whole frames is one box;
 * one that begins or ends within a frame needs more. The intersection of a box with a chunk is a number of
 * <em>runs</em>: stretches of bytes that are in one piece both in the chunk and in the buffer.
 */
public final class ChunkIntersection {
    /** Takes {@code count} runs at even distances. The offsets are in bytes, into the chunk and the caller's buffer. */
    @FunctionalInterface
    public interface RunConsumer {
        void accept(long inChunk, long chunkStride, int inTarget, int targetStride, int count) throws IOException;
    }

    private final ChunkGrid grid;
    private final int rank;
    private final long[] datasetStrides;
    private final long[] chunkStrides;
    /** The range, as byte offsets into the dataset. */
    private final long first;

    private final long end;

    private final long[] boxStart;
    private final long[] boxEnd;
    private long afterBox;

    private final long[] cell;
    private final int[] counts;
    private long inChunk;
    private int inTarget;
    /** The innermost axis along which runs are apart; -1 if there is only one run. */
    private int runAxis;

    private int runBytes;

    /** Begins before the first intersection of {@code bytes} bytes from the element {@code firstElement} on. */
    public ChunkIntersection(ChunkGrid grid, long firstElement, int bytes) {
        this.grid = grid;
        rank = grid.rank();
        datasetStrides = new long[rank];
        chunkStrides = new long[rank];
        for (int axis = rank - 1; axis >= 0; axis--) {
            boolean last = axis == rank - 1;
            datasetStrides[axis] = last ? grid.elementBytes() : datasetStrides[axis + 1] * grid.length(axis + 1);
            chunkStrides[axis] = last ? grid.elementBytes() : chunkStrides[axis + 1] * grid.extent(axis + 1);
        }
        first = firstElement * grid.elementBytes();
        end = first + bytes;
        afterBox = first;
        boxStart = new long[rank];
        boxEnd = new long[rank];
        cell = new long[rank];
        counts = new int[rank];
    }

    /** Moves to the next intersection, if there is one. */
    public boolean next() {
        if (!nextCell()) {
            if (afterBox == end) {
                return false;
            }
            nextBox();
        }
        findRuns();
        return true;
    }

    /** Moves to the next chunk of the box, in row-major order. */
    private boolean nextCell() {
        for (int axis = rank - 1; axis >= 0; axis--) {
            if (++cell[axis] * grid.extent(axis) < boxEnd[axis]) {
                return true;
            }
            cell[axis] = boxStart[axis] / grid.extent(axis);
        }
        return false;
    }

    /** Takes the largest box that begins after the last one and lies within the range. */
    private void nextBox() {
        long start = afterBox;
        for (int axis = 0; axis < rank; axis++) {
            long stride = datasetStrides[axis];
            boxStart[axis] = start / stride % grid.length(axis);
            cell[axis] = boxStart[axis] / grid.extent(axis);
            if (afterBox > start) {
                // An earlier axis has set the size of the box, so it spans all of this one.
                boxEnd[axis] = grid.length(axis);
            } else if (start % stride == 0 && end - start >= stride) {
                boxEnd[axis] = Math.min(grid.length(axis), boxStart[axis] + (end - start) / stride);
                afterBox += (boxEnd[axis] - boxStart[axis]) * stride;
            } else {
                // The range covers only part of one step along this axis.
                boxEnd[axis] = boxStart[axis] + 1;
            }
        }
    }

    private void findRuns() {
        long inDataset = 0;
        inChunk = 0;
        for (int axis = 0; axis < rank; axis++) {
            long corner = cell[axis] * grid.extent(axis);
            long start = Math.max(corner, boxStart[axis]);
            counts[axis] = (int) (Math.min(corner + grid.extent(axis), boxEnd[axis]) - start);
            inDataset += start * datasetStrides[axis];
            inChunk += (start - corner) * chunkStrides[axis];
        }
        inTarget = (int) (inDataset - first);
        // A run grows from the last axis outwards, for as long as it stays in one piece on both sides.
        runBytes = grid.elementBytes();
        for (runAxis = rank - 1; runAxis >= 0 && continuesRun(runAxis); runAxis--) {
            runBytes *= counts[runAxis];
        }
    }

    private boolean continuesRun(int axis) {
        return counts[axis] == 1 || (chunkStrides[axis] == runBytes && datasetStrides[axis] == runBytes);
    }

    public long[] cell() {
        return cell;
    }

    public boolean isOneRun() {
        return runAxis < 0;
    }

    public int runBytes() {
        return runBytes;
    }

    /** The bytes of all runs. */
    public int bytes() {
        int bytes = runBytes;
        for (int axis = 0; axis <= runAxis; axis++) {
            bytes *= counts[axis];
        }
        return bytes;
    }

    public long inChunk() {
        return inChunk;
    }

    public int inTarget() {
        return inTarget;
    }

    /** The bytes of the chunk from the start of the first run to the end of the last. */
    public long span() {
        long span = runBytes;
        for (int axis = 0; axis <= runAxis; axis++) {
            span += (counts[axis] - 1) * chunkStrides[axis];
        }
        return span;
    }

    public void forEach(RunConsumer runs) throws IOException {
        if (isOneRun()) {
            runs.accept(inChunk, runBytes, inTarget, runBytes, 1);
        } else {
            forEach(runs, 0, inChunk, inTarget);
        }
    }

    private void forEach(RunConsumer runs, int axis, long chunkOffset, long targetOffset) throws IOException {
        if (axis == runAxis) {
            runs.accept(chunkOffset, chunkStrides[axis], (int) targetOffset, (int) datasetStrides[axis], counts[axis]);
            return;
        }
        for (int i = 0; i < counts[axis]; i++) {
            forEach(runs, axis + 1, chunkOffset + i * chunkStrides[axis], targetOffset + i * datasetStrides[axis]);
        }
    }
}
