package dev.barkport.hdf5.read;

import io.jhdf.Superblock;
import java.io.IOException;

/** Finds messages that objects share: committed types, and whatever the file's table of shared messages holds. */
final class SharedMessages {
    private static final int IN_TABLE = 1;

    private SharedMessages() {}

    static Block resolve(Source source, int type, Block reference) throws IOException {
        int version = reference.u8();
        if (reference.u8() == IN_TABLE && version >= 3) {
            return inTable(source, type, reference);
        }
        long address =
                reference.skip(version == 1 ? 6 + source.lengthSize() : 0).address();
        return unshared(Header.at(source, address), type).body().fromStart();
    }

    static Block inTable(Source source, int type, Block heapId) throws IOException {
        long extension = ((Superblock.SuperblockV2V3) source.superblock()).getSuperblockExtensionAddress();
        Block pointer = unshared(Header.at(source, extension), Header.SHARED_TABLE)
                .body()
                .fromStart();
        long address = pointer.skip(1).address();
        int indexes = pointer.u8();
        int indexBytes = 14 + 2 * source.addressSize();
        Block table = source.node(address, 4L + (long) indexes * indexBytes + Block.CHECKSUM_BYTES, Block::verify)
                .expect("SMTB");
        int wanted = 1 << (type == Header.OLD_FILL_VALUE ? Header.FILL_VALUE : type);
        for (int i = 0; i < indexes; i++) {
            Block index = table.take(indexBytes);
            if ((index.skip(2).u16() & wanted) != 0) {
                long heap = index.seek(indexBytes - source.addressSize()).address();
                return new FractalHeap(source, heap).get(heapId);
            }
        }
        throw table.damaged("lacks a shared message");
    }

    /** A reference leads to the content in one step, so there can be no cycle. */
    private static Header.Message unshared(Header header, int type) {
        Header.Message message = header.first(type);
        if (message == null || (message.flags() & Header.SHARED) != 0) {
            throw Fault.damaged("a shared message leads nowhere");
        }
        return message;
    }
}
