package dev.barkport.hdf5.read;

import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.model.DataType;
import java.util.List;
import java.util.Optional;

/** A type as the file stores it, and what it becomes in the model. {@code toString()} is for messages. */
public final class Hdf5Type {
    private final StoredType stored;

    Hdf5Type(StoredType stored) {
        this.stored = stored;
    }

    /** Whether it is an integer of any width, even one that the model holds as opaque bytes. */
    public boolean isInteger() {
        return stored.kind() == StoredType.Kind.INTEGER;
    }

    /** Whether it is a reference to an object, or to a region of a dataset. */
    public boolean isReference() {
        return stored.kind() == StoredType.Kind.REFERENCE;
    }

    /** The names of a compound's fields that are references; empty for other types. */
    public List<String> referenceFields() {
        if (stored.kind() != StoredType.Kind.COMPOUND) {
            return List.of();
        }
        return stored.members().stream()
                .filter(field -> field.type().kind() == StoredType.Kind.REFERENCE)
                .map(StoredType.Member::name)
                .toList();
    }

    /** The bytes that one element takes in the file, without any variable-length part. */
    public int size() {
        return stored.size();
    }

    /**
     * Empty if the model has no such type: references, times, floats other than IEEE's, and what contains them. After
     * {@link Hdf5File#openWithReferences}, an object reference is text.
     */
    public Optional<DataType> model() {
        return stored.model();
    }

    /**
     * False if {@link #model} keeps the bits but not all of their meaning: an integer of more than 64 bits becomes opaque
     * bytes as stored, a bit field becomes an unsigned integer, and an opaque type loses its tag.
     */
    public boolean isExact() {
        return stored.isExact();
    }

    /** Whether this is a string that is marked as UTF-8 rather than ASCII. Text is read alike either way. */
    public boolean declaresUtf8() {
        return stored.declaresUtf8();
    }

    @Override
    public String toString() {
        return stored.toString();
    }
}
