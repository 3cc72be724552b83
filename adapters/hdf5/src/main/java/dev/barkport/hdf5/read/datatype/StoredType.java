package dev.barkport.hdf5.read.datatype;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.hdf5.base.StridedBuffer;
import dev.barkport.model.DataType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A type as the file stores it, with the type that it becomes in the model and the converter between the two. */
public final class StoredType {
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
    public record Member(String name, int offset, StoredType type) {}

    private final Kind kind;
    private final int size;
    private final @Nullable DataType model;
    private final ElementConverter converter;
    private final List<Member> members;
    private final boolean exact;
    private final boolean utf8;

    StoredType(
            Kind kind,
            int size,
            @Nullable DataType model,
            ElementConverter converter,
            List<Member> members,
            boolean exact) {
        this(kind, size, model, converter, members, exact, false);
    }

    /** A string. */
    StoredType(Kind kind, int size, DataType.Text model, ElementConverter converter, boolean utf8) {
        this(kind, size, model, converter, List.of(), true, utf8);
    }

    private StoredType(
            Kind kind,
            int size,
            @Nullable DataType model,
            ElementConverter converter,
            List<Member> members,
            boolean exact,
            boolean utf8) {
        this.utf8 = utf8;
        this.kind = kind;
        this.size = size;
        this.model = model;
        this.converter = converter;
        this.members = members;
        this.exact = exact && members.stream().allMatch(part -> part.type().exact);
    }

    public Kind kind() {
        return kind;
    }

    public int size() {
        return size;
    }

    public Optional<DataType> model() {
        return Optional.ofNullable(model);
    }

    /** False if the model keeps the bits but not all of their meaning. */
    public boolean isExact() {
        return exact;
    }

    public boolean declaresUtf8() {
        return utf8;
    }

    public Optional<String> obstacle() {
        return model != null ? Optional.empty() : Optional.of("its type (" + this + ") cannot be converted");
    }

    /** Converts elements to the model's form, if that has a fixed size. */
    public ElementConverter converter() {
        return converter;
    }

    /** Consecutive elements of a fixed size, in the model's form and in a new buffer. */
    public ByteBuffer convert(ByteBuffer stored, int start, int count) {
        int packedSize = model().orElseThrow().size();
        ByteBuffer packed = ByteBuffer.allocate(count * packedSize).order(LITTLE_ENDIAN);
        converter.convert(new StridedBuffer(stored, start, size), new StridedBuffer(packed, 0, packedSize), count);
        return packed;
    }

    public List<Member> members() {
        return members;
    }

    public StoredType element() {
        return members.get(0).type();
    }

    @Override
    public String toString() {
        if (model != null && exact) {
            return model.toString();
        }
        if (members.isEmpty()) {
            return kind + " of " + size + " bytes";
        }
        // Names the member that is the cause.
        StoredType cause = members.stream()
                .map(Member::type)
                .filter(member -> member.model == null || !member.exact)
                .findFirst()
                .orElse(element());
        return kind + " with " + cause;
    }
}
