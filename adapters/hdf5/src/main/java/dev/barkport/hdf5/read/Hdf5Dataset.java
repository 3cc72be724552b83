package dev.barkport.hdf5.read;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.dataset.DataLayoutParser;
import dev.barkport.hdf5.read.dataset.DatasetFrameReader;
import dev.barkport.hdf5.read.dataset.DatasetRowReader;
import dev.barkport.hdf5.read.dataset.ElementStorage;
import dev.barkport.hdf5.read.datatype.DatatypeParser;
import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.header.Dataspace;
import dev.barkport.hdf5.read.header.ObjectHeader;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** An array of elements of one type, whose data is read on demand. */
public final class Hdf5Dataset extends Hdf5Object {
    private final StoredType type;
    private final Dataspace space;
    private final ElementStorage storage;

    Hdf5Dataset(Hdf5Input input, long address, String name, String path) throws IOException {
        super(input, address, name, path);
        ObjectHeader header = header();
        type = DatatypeParser.parse(input, header.require(MessageType.DATATYPE));
        space = Dataspace.parse(input, header.require(MessageType.DATASPACE));
        storage = DataLayoutParser.storage(input, header, type, space);
    }

    public Hdf5Type type() {
        return new Hdf5Type(type);
    }

    /** Empty for a scalar. A null dataspace counts as one axis of length 0. */
    public List<Long> shape() {
        return space.isNull() ? List.of(0L) : space.shape();
    }

    /** Whether it has a type but no shape, as h5py's {@code Empty} has. */
    public boolean hasNullDataspace() {
        return space.isNull();
    }

    public boolean isCompressed() {
        return storage.isCompressed();
    }

    /** Where the elements lie in the file, user block included, if they are stored in one piece. */
    public OptionalLong fileOffset() {
        return storage instanceof ElementStorage.Contiguous contiguous
                ? OptionalLong.of(input.base() + contiguous.address())
                : OptionalLong.empty();
    }

    /**
     * Why there is no {@link #content}, as the end of a notice: a type that the model lacks, data in other files, or an
     * unknown filter.
     */
    public Optional<String> obstacle() {
        if (storage instanceof ElementStorage.Unreadable refused) {
            return Optional.of(refused.reason());
        }
        return type.obstacle().or(() -> DatasetRowReader.obstacle(type));
    }

    /**
     * Numbers and booleans as {@link Samples} of the same shape, and a scalar as one frame. Anything else is a {@link
     * dev.barkport.model.Table} with a row per element, in row-major order: a compound has a column per field, and another
     * type has one column with an empty name. It fails if there is an {@link #obstacle}.
     */
    public Content content() throws IOException {
        return input.translateFailures(path(), () -> {
            DataType model = model();
            if (model instanceof ElementType number) {
                return frames(number);
            }
            return DatasetRowReader.table(input, path(), type, storage, space.count());
        });
    }

    /**
     * All numbers on one axis, in row-major order. A slice of it is one row of an array of channels x time, whose frames
     * may be too large for {@link #content}. It fails if the elements are no numbers.
     */
    public Samples values() throws IOException {
        return input.translateFailures(path(), () -> {
            if (model() instanceof ElementType number) {
                return samples(number, space.count(), List.of(), 1)
                        .withGranule(shape().size() == 1 ? storage.granule() : 1);
            }
            throw Hdf5Fault.unsupported("it holds " + type + " instead of numbers");
        });
    }

    private DataType model() {
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            throw Hdf5Fault.unsupported(obstacle.get());
        }
        return type.model().orElseThrow();
    }

    private Samples frames(ElementType number) {
        List<Long> shape = shape().isEmpty() ? List.of(1L) : shape();
        Integer[] frameShape = new Integer[shape.size() - 1];
        int values = 1;
        for (int axis = 0; axis < frameShape.length; axis++) {
            frameShape[axis] = Hdf5Limits.check(shape.get(axis + 1), Hdf5Limits.CHUNK_BYTES, "values in one frame");
            Hdf5Limits.check(
                    (long) values * frameShape[axis] * number.size(), Hdf5Limits.CHUNK_BYTES, "bytes in one frame");
            values *= frameShape[axis];
        }
        return samples(number, shape.get(0), List.of(frameShape), values).withGranule(storage.granule());
    }

    private Samples samples(ElementType number, long length, List<Integer> frameShape, int valuesPerFrame) {
        return new Samples(
                number, length, frameShape, new DatasetFrameReader(input, path(), type, storage, valuesPerFrame));
    }
}
