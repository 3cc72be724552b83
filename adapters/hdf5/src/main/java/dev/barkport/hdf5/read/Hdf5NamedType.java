package dev.barkport.hdf5.read;

import java.io.IOException;

/** A committed type. It holds no data; datasets and attributes that use it report the type as their own. */
final class Hdf5NamedType extends Hdf5Object {
    private final Hdf5Type type;

    Hdf5NamedType(Source source, long address, String name, String path) throws IOException {
        super(source, address, name, path);
        type = TypeParser.parse(source, header().require(Header.DATATYPE));
    }

    Hdf5Type type() {
        return type;
    }
}
