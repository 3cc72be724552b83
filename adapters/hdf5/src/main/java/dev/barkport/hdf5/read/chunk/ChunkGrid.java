package dev.barkport.hdf5.read.chunk;

import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.header.Dataspace;
import java.util.List;

/** How a dataset is cut into chunks. A chunk's cell is its position in the grid, counted in chunks along each axis. */
public final class ChunkGrid {
    private final Dataspace space;
    private final int[] extents;
    private final int elementBytes;
    private final long chunkBytes;

    public ChunkGrid(Dataspace space, int[] extents, int elementBytes) {
        this.space = space;
        this.extents = extents;
        this.elementBytes = elementBytes;
        long bytes = elementBytes;
        for (int extent : extents) {
            if (extent < 1) {
                throw Hdf5Fault.damaged("the chunks of a dataset are empty");
            }
            bytes = Math.multiplyExact(bytes, extent);
        }
        chunkBytes = bytes;
    }

    int rank() {
        return extents.length;
    }

    /** The dataset's length along an axis. */
    long length(int axis) {
        return space.shape().get(axis);
    }

    /** A chunk's length along an axis. */
    public int extent(int axis) {
        return extents[axis];
    }

    int elementBytes() {
        return elementBytes;
    }

    public long chunkBytes() {
        return chunkBytes;
    }

    /** The bytes of a chunk that lie inside the dataset. */
    public long usedBytes(long[] cell) {
        long bytes = elementBytes;
        for (int axis = 0; axis < rank(); axis++) {
            bytes *= Math.min(extents[axis], length(axis) - cell[axis] * extents[axis]);
        }
        return bytes;
    }

    /** A cell's number in an array index: row-major over the largest shape, with an unlimited axis taken as the first. */
    long number(long[] cell) {
        List<Long> maxShape = space.maxShape();
        int unlimited = Math.max(0, maxShape.indexOf(Dataspace.UNLIMITED));
        long number = cell[unlimited];
        for (int axis = 0; axis < rank(); axis++) {
            if (axis != unlimited) {
                long cells = (maxShape.get(axis) - 1) / extents[axis] + 1;
                number = Math.addExact(Math.multiplyExact(number, cells), cell[axis]);
            }
        }
        return number;
    }
}
