package dev.barkport.hdf5.read.dataset;

import dev.barkport.format.Buffers;
import dev.barkport.hdf5.base.StridedBuffer;
import dev.barkport.hdf5.read.datatype.ElementConverter;
import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads the frames of a dataset of numbers. */
public record DatasetFrameReader(
        Hdf5Input input, String path, StoredType type, ElementStorage storage, int valuesPerFrame)
        implements Samples.Reader {
    @Override
    public void read(long firstFrame, ByteBuffer into) throws IOException {
        input.translateFailures(path, () -> readValues(firstFrame * valuesPerFrame, into));
    }

    private ByteBuffer readValues(long first, ByteBuffer into) throws IOException {
        if (type.converter() instanceof ElementConverter.Verbatim) {
            storage.read(first, into);
        } else if (type.converter() instanceof ElementConverter.ByteSwap swap) {
            storage.read(first, into);
            StridedBuffer values = new StridedBuffer(into, 0, type.size());
            swap.convert(values, values, into.limit() / type.size());
        } else {
            readAndConvert(first, into);
        }
        return into;
    }

    private void readAndConvert(long first, ByteBuffer into) throws IOException {
        int packedSize = type.model().orElseThrow().size();
        int count = into.limit() / packedSize;
        int step = ElementStorage.elementsPerConversion(type, count);
        ByteBuffer stored = Buffers.take(step * type.size());
        try {
            for (int done = 0; done < count; done += step) {
                int part = Math.min(step, count - done);
                storage.read(first + done, stored.limit(part * type.size()));
                type.converter()
                        .convert(
                                new StridedBuffer(stored, 0, type.size()),
                                new StridedBuffer(into, done * packedSize, packedSize),
                                part);
            }
        } finally {
            Buffers.give(stored);
        }
    }
}
