package dev.barkport.hdf5.write.header;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.hdf5.base.FieldWidths;
import dev.barkport.hdf5.base.LinkMessage;
import dev.barkport.hdf5.write.file.StructureBuilder;

/** Encodes link messages (section IV.A.2.g), each with its place in the order of creation. */
public final class LinkEncoder {
    private static final int LENGTH_IN_TWO_BYTES = 0x01;
    private static final int UTF8 = 1;

    private LinkEncoder() {}

    public static StructureBuilder hard(String name, int order, long address) {
        return start(name, order, LinkMessage.HARD).u64(address);
    }

    /** A soft link if {@code file} is empty, and else an external one. */
    public static StructureBuilder symbolic(String name, int order, String target, String file) {
        if (!EncodingLimits.isLinkTarget(target, file)) {
            throw new IllegalArgumentException("HDF5 cannot hold the target of the link '" + name + "'");
        }
        boolean soft = file.isEmpty();
        StructureBuilder value = soft
                ? new StructureBuilder().text(target)
                : new StructureBuilder().u8(0).terminated(file).terminated(target);
        return start(name, order, soft ? LinkMessage.SOFT : LinkMessage.EXTERNAL)
                .u16(value.size())
                .bytes(value.toArray());
    }

    private static StructureBuilder start(String name, int order, int type) {
        byte[] bytes = name.getBytes(UTF_8);
        boolean ascii = bytes.length == name.length();
        int lengthBytes = FieldWidths.bytesFor(bytes.length);
        int flags = LinkMessage.HAS_ORDER
                | (lengthBytes == 1 ? 0 : LENGTH_IN_TWO_BYTES)
                | (type == LinkMessage.HARD ? 0 : LinkMessage.HAS_TYPE)
                | (ascii ? 0 : LinkMessage.HAS_CHARSET);
        StructureBuilder message =
                new StructureBuilder().u8(LinkMessage.VERSION).u8(flags);
        if (type != LinkMessage.HARD) {
            message.u8(type);
        }
        message.u64(order);
        if (!ascii) {
            message.u8(UTF8);
        }
        return message.number(bytes.length, lengthBytes).bytes(bytes);
    }
}
