package dev.barkport.hdf5.write;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Encodes link messages, each with its place in the order of creation. */
final class Links {
    private static final int LENGTH_IN_TWO_BYTES = 0x01;
    private static final int HAS_ORDER = 0x04;
    private static final int HAS_TYPE = 0x08;
    private static final int HAS_CHARSET = 0x10;
    private static final int HARD = 0;
    private static final int SOFT = 1;
    private static final int EXTERNAL = 64;
    private static final int UTF8 = 1;

    private Links() {}

    static Encoder hard(String name, int order, long address) {
        return start(name, order, HARD).u64(address);
    }

    static Encoder symbolic(Item.Link link, int order) {
        if (!Storable.link(link.target(), link.file())) {
            throw new IllegalArgumentException("HDF5 cannot hold " + link);
        }
        boolean soft = link.file().isEmpty();
        Encoder target = soft
                ? new Encoder().text(link.target())
                : new Encoder().u8(0).terminated(link.file()).terminated(link.target());
        return start(link.name(), order, soft ? SOFT : EXTERNAL)
                .u16(target.size())
                .bytes(target.toArray());
    }

    private static Encoder start(String name, int order, int type) {
        byte[] bytes = name.getBytes(UTF_8);
        boolean ascii = bytes.length == name.length();
        int lengthBytes = Encoder.widthOf(bytes.length);
        int flags = HAS_ORDER
                | (lengthBytes == 1 ? 0 : LENGTH_IN_TWO_BYTES)
                | (type == HARD ? 0 : HAS_TYPE)
                | (ascii ? 0 : HAS_CHARSET);
        return new Encoder()
                .u8(1)
                .u8(flags)
                .number(type, type == HARD ? 0 : 1)
                .u64(order)
                .number(UTF8, ascii ? 0 : 1)
                .number(bytes.length, lengthBytes)
                .bytes(bytes);
    }
}
