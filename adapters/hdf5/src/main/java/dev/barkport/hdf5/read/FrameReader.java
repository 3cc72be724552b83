package dev.barkport.hdf5.read;

import dev.barkport.format.Buffers;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads the frames of a dataset of numbers. */
record FrameReader(Source source, String path, Hdf5Type type, Storage storage, int valuesPerFrame)
        implements Samples.Reader {
    @Override
    public void read(long firstFrame, ByteBuffer into) throws IOException {
        source.guard(path, () -> readValues(firstFrame * valuesPerFrame, into));
    }

    private ByteBuffer readValues(long first, ByteBuffer into) throws IOException {
        if (type.packer() instanceof Packer.Copy) {
            storage.read(first, into);
        } else if (type.packer() instanceof Packer.Swap swap) {
            storage.read(first, into);
            Strided values = new Strided(into, 0, type.size());
            swap.pack(values, values, into.limit() / type.size());
        } else {
            readAndPack(first, into);
        }
        return into;
    }

    private void readAndPack(long first, ByteBuffer into) throws IOException {
        int packedSize = type.model().orElseThrow().size();
        int count = into.limit() / packedSize;
        int step = Storage.elementsPerSlab(type, count);
        ByteBuffer stored = Buffers.take(step * type.size());
        try {
            for (int done = 0; done < count; done += step) {
                int part = Math.min(step, count - done);
                storage.read(first + done, stored.limit(part * type.size()));
                type.packer()
                        .pack(
                                new Strided(stored, 0, type.size()),
                                new Strided(into, done * packedSize, packedSize),
                                part);
            }
        } finally {
            Buffers.give(stored);
        }
    }
}
