package dev.barkport.hdf5.read;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.datatype.DatatypeParser;
import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.file.Hdf5Input;
import java.io.IOException;

/** A committed type. It holds no data; datasets and attributes that use it report the type as their own. */
final class Hdf5NamedType extends Hdf5Object {
    private final StoredType type;

    Hdf5NamedType(Hdf5Input input, long address, String name, String path) throws IOException {
        super(input, address, name, path);
        type = DatatypeParser.parse(input, header().require(MessageType.DATATYPE));
    }

    Hdf5Type type() {
        return new Hdf5Type(type);
    }
}
