package dev.barkport.hdf5.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.DataType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A type as the file stores it, and what it becomes in the model. {@code toString()} is for messages. */
public final class Hdf5Type {
    /** The classes of HDF5 types. h5py stores a boolean as an enum, and a complex number as a compound. */
    public enum Kind {
        INTEGER,
        FLOAT,
        TIME,
        FIXED_STRING,
        BITFIELD,
        OPAQUE,
        COMPOUND,
        REFERENCE,
        ENUM,
        SEQUENCE,
        ARRAY,
        COMPLEX,
        VARIABLE_STRING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** A field of a compound, or the element of an array or sequence. */
    record Part(String name, int offset, Hdf5Type type) {}

    private final Kind kind;
    private final int size;
    private final @Nullable DataType model;
    private final Packer packer;
    private final List<Part> parts;
    private final boolean exact;
    private final boolean utf8;

    Hdf5Type(Kind kind, int size, @Nullable DataType model, Packer packer, List<Part> parts, boolean exact) {
        this(kind, size, model, packer, parts, exact, false);
    }

    /** A string. */
    Hdf5Type(Kind kind, int size, DataType.Text model, Packer packer, boolean utf8) {
        this(kind, size, model, packer, List.of(), true, utf8);
    }

    private Hdf5Type(
            Kind kind,
            int size,
            @Nullable DataType model,
            Packer packer,
            List<Part> parts,
            boolean exact,
            boolean utf8) {
        this.utf8 = utf8;
        this.kind = kind;
        this.size = size;
        this.model = model;
        this.packer = packer;
        this.parts = parts;
        this.exact = exact && parts.stream().allMatch(part -> part.type().exact);
    }

    public Kind kind() {
        return kind;
    }

    /** The bytes that one element takes in the file, without any variable-length part. */
    public int size() {
        return size;
    }

    /** Empty if the model has no such type: references, times, floats other than IEEE's, and what contains them. */
    public Optional<DataType> model() {
        return Optional.ofNullable(model);
    }

    /**
     * False if {@link #model} keeps the bits but not all of their meaning: an integer of more than 64 bits becomes opaque
     * bytes as stored, a bit field becomes an unsigned integer, and an opaque type loses its tag.
     */
    public boolean isExact() {
        return exact;
    }

    /** Whether this is a string that is marked as UTF-8 rather than ASCII. Text is read alike either way. */
    public boolean declaresUtf8() {
        return utf8;
    }

    Optional<String> obstacle() {
        return model != null ? Optional.empty() : Optional.of("its type (" + this + ") cannot be converted");
    }

    /** Converts elements to the model's form, if that has a fixed size. */
    Packer packer() {
        return packer;
    }

    /** Consecutive elements of a fixed size, in the model's form and in a new buffer. */
    ByteBuffer pack(ByteBuffer stored, int start, int count) {
        int packedSize = model().orElseThrow().size();
        ByteBuffer packed = ByteBuffer.allocate(count * packedSize).order(LITTLE_ENDIAN);
        packer.pack(new Strided(stored, start, size), new Strided(packed, 0, packedSize), count);
        return packed;
    }

    List<Part> parts() {
        return parts;
    }

    Hdf5Type element() {
        return parts.get(0).type();
    }

    @Override
    public String toString() {
        if (model != null && exact) {
            return model.toString();
        }
        return parts.stream()
                .map(Part::type)
                .filter(part -> part.model == null || !part.exact)
                .findFirst()
                .or(() -> parts.stream().map(Part::type).findFirst())
                .map(part -> kind + " with " + part)
                .orElse(kind + " of " + size + " bytes");
    }
}
