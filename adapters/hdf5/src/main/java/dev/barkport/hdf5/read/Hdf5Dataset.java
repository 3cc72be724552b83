package dev.barkport.hdf5.read;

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
    private final Hdf5Type type;
    private final Space space;
    private final Storage storage;

    Hdf5Dataset(Source source, long address, String name, String path) throws IOException {
        super(source, address, name, path);
        Header header = header();
        type = TypeParser.parse(source, header.require(Header.DATATYPE));
        space = Space.parse(source, header.require(Header.DATASPACE));
        storage = Layouts.storage(source, header, type, space);
    }

    public Hdf5Type type() {
        return type;
    }

    /** Empty for a scalar and for a null dataspace. */
    public List<Long> shape() {
        return space.shape();
    }

    /** Where the elements lie in the file, user block included, if they are stored in one piece. */
    public OptionalLong fileOffset() {
        return storage instanceof Storage.Contiguous contiguous
                ? OptionalLong.of(source.base() + contiguous.address())
                : OptionalLong.empty();
    }

    /**
     * Why there is no {@link #content}, as the end of a notice: a type that the model lacks, data in other files, an
     * unknown filter, or a null dataspace.
     */
    public Optional<String> obstacle() {
        if (storage instanceof Storage.Refused refused) {
            return Optional.of(refused.reason());
        } else if (space.isNull()) {
            return Optional.of("it has a type but no shape (a null dataspace)");
        }
        return type.obstacle().or(() -> RowReader.obstacle(type));
    }

    /**
     * Numbers and booleans as {@link Samples} of the same shape, and a scalar as one frame. Anything else is a {@link
     * dev.barkport.model.Table} with a row per element, in row-major order: a compound has a column per field, and another
     * type has one column with an empty name. It fails if there is an {@link #obstacle}.
     */
    public Content content() throws IOException {
        return source.guard(path(), () -> {
            DataType model = model();
            if (model instanceof ElementType number) {
                return frames(number);
            }
            return RowReader.table(source, path(), type, storage, space.count());
        });
    }

    /**
     * All numbers on one axis, in row-major order. A slice of it is one row of an array of channels x time, whose frames
     * may be too large for {@link #content}. It fails if the elements are no numbers.
     */
    public Samples values() throws IOException {
        return source.guard(path(), () -> {
            if (model() instanceof ElementType number) {
                return samples(number, space.count(), List.of(), 1)
                        .withGranule(shape().size() == 1 ? storage.granule() : 1);
            }
            throw Fault.unsupported("it holds " + type + " instead of numbers");
        });
    }

    private DataType model() {
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            throw Fault.unsupported(obstacle.get());
        }
        return type.model().orElseThrow();
    }

    private Samples frames(ElementType number) {
        List<Long> shape = shape().isEmpty() ? List.of(1L) : shape();
        Integer[] frameShape = new Integer[shape.size() - 1];
        int values = 1;
        for (int axis = 0; axis < frameShape.length; axis++) {
            frameShape[axis] = Limits.check(shape.get(axis + 1), Limits.CHUNK_BYTES, "values in one frame");
            Limits.check((long) values * frameShape[axis] * number.size(), Limits.CHUNK_BYTES, "bytes in one frame");
            values *= frameShape[axis];
        }
        return samples(number, shape.get(0), List.of(frameShape), values).withGranule(storage.granule());
    }

    private Samples samples(ElementType number, long length, List<Integer> frameShape, int valuesPerFrame) {
        return new Samples(number, length, frameShape, new FrameReader(source, path(), type, storage, valuesPerFrame));
    }
}
