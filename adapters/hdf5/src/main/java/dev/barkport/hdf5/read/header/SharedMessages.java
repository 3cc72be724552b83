package dev.barkport.hdf5.read.header;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.infrastructure.FractalHeap;
import io.jhdf.Superblock;
import java.io.IOException;

/**
 * Finds messages that objects share (section IV.A.2): committed types, and whatever the file's table of shared messages
 * (III.I) holds.
 */
public final class SharedMessages {
    private static final int IN_TABLE = 1;

    private SharedMessages() {}

    public static MetadataCursor resolve(Hdf5Input input, int type, MetadataCursor reference) throws IOException {
        int version = reference.u8();
        if (reference.u8() == IN_TABLE && version >= 3) {
            return inTable(input, type, reference);
        }
        // Version 1 has reserved bytes and the start of a symbol table entry before the address.
        long address = reference.skip(version == 1 ? 6 + input.lengthSize() : 0).address();
        return unshared(ObjectHeader.at(input, address), type).body().fromStart();
    }

    /** The message with this id, in the heap of the index for its type. The superblock extension points to the table. */
    public static MetadataCursor inTable(Hdf5Input input, int type, MetadataCursor heapId) throws IOException {
        long extension = ((Superblock.SuperblockV2V3) input.superblock()).getSuperblockExtensionAddress();
        MetadataCursor pointer = unshared(ObjectHeader.at(input, extension), MessageType.SHARED_TABLE)
                .body()
                .fromStart();
        long address = pointer.skip(1).address();
        int indexes = pointer.u8();
        int indexBytes = 14 + 2 * input.addressSize();
        MetadataCursor table = input.cachedMetadata(
                        address,
                        4L + (long) indexes * indexBytes + MetadataCursor.CHECKSUM_BYTES,
                        MetadataCursor::verifyChecksum)
                .expect("SMTB");
        // Each index has a bit for every type of message that it holds.
        int wanted = 1 << (type == MessageType.OLD_FILL_VALUE ? MessageType.FILL_VALUE : type);
        for (int i = 0; i < indexes; i++) {
            MetadataCursor index = table.take(indexBytes);
            if ((index.skip(2).u16() & wanted) != 0) {
                long heap = index.seek(indexBytes - input.addressSize()).address();
                return new FractalHeap(input, heap).get(heapId);
            }
        }
        throw table.damaged("lacks a shared message");
    }

    /** A reference leads to the content in one step, so there can be no cycle. */
    private static ObjectHeader.Message unshared(ObjectHeader header, int type) {
        ObjectHeader.Message message = header.first(type);
        if (message == null || (message.flags() & ObjectHeader.SHARED) != 0) {
            throw Hdf5Fault.damaged("a shared message leads nowhere");
        }
        return message;
    }
}
