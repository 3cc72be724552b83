package dev.barkport.hdf5.read.header;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An object header of version 1 or 2 (section IV.A.1), cut into messages that are parsed only when needed. jHDF's
 * parses all at once, so that one odd attribute makes the object unreadable, and it follows a circle of continuations
 * without end.
 */
public final class ObjectHeader {

    /** The flag of a message that only refers to its content. */
    public static final int SHARED = 0x02;

    /** The highest message type that libhdf5 defines. */
    private static final int LAST_KNOWN = 0x18;

    private static final int MUST_BE_KNOWN = 0x80;

    // The flags of a version 2 header.
    private static final int TRACKS_ORDER = 0x04;
    private static final int HAS_THRESHOLDS = 0x10;
    private static final int HAS_TIMES = 0x20;

    /** About what a parsed message takes beside its bytes. */
    private static final int MEMORY_PER_MESSAGE = 128;

    private static final Hdf5Input.CacheId<Long, ObjectHeader> HEADERS = new Hdf5Input.CacheId<>(1 << 20);

    public record Message(int type, int flags, int order, MetadataCursor body) {}

    private final Hdf5Input input;
    private final List<Message> messages = new ArrayList<>();
    private final boolean version1;
    private final boolean tracksOrder;
    private long bytes;

    public static ObjectHeader at(Hdf5Input input, long address) throws IOException {
        ObjectHeader header = input.cache(HEADERS).get(address);
        if (header == null) {
            header = new ObjectHeader(input, address);
            input.cache(HEADERS).add(address, header, header.bytes);
        }
        return header;
    }

    private ObjectHeader(Hdf5Input input, long address) throws IOException {
        this.input = input;
        MetadataCursor start = input.metadata(address, 6);
        version1 = start.bytes().get(0) == 1;
        int flags = version1 ? 0 : start.expect("OHDR").skip(1).u8();
        tracksOrder = (flags & TRACKS_ORDER) != 0;
        split(version1 ? firstVersion1Chunk(address) : firstChunk(address, flags));
        followContinuations();
    }

    /** The prefix has 16 bytes, and the size of the messages at byte 8. */
    private MetadataCursor firstVersion1Chunk(long address) throws IOException {
        return input.metadata(
                address + 16, input.metadata(address + 8, Integer.BYTES).u32());
    }

    /** The size of the messages follows a signature, a version, flags, and optionally four times and two thresholds. */
    private MetadataCursor firstChunk(long address, int flags) throws IOException {
        int sizeAt = 6 + ((flags & HAS_TIMES) == 0 ? 0 : 16) + ((flags & HAS_THRESHOLDS) == 0 ? 0 : 4);
        int width = 1 << (flags & 3);
        long size = input.metadata(address + sizeAt, width).unsigned(width);
        return input.metadata(address, sizeAt + width + size + MetadataCursor.CHECKSUM_BYTES)
                .verifyChecksum()
                .skip(sizeAt + width)
                .take(size);
    }

    /** Adds the messages of each continuation block (IV.A.2.q). The list grows during the loop. */
    private void followContinuations() throws IOException {
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < messages.size(); i++) {
            if (messages.get(i).type() == MessageType.CONTINUATION) {
                MetadataCursor pointer = messages.get(i).body();
                long address = pointer.address();
                if (!seen.add(address)) {
                    throw pointer.damaged("leads in a circle");
                }
                MetadataCursor chunk = input.metadata(address, pointer.length());
                split(
                        version1
                                ? chunk
                                : chunk.expect("OCHK")
                                        .verifyChecksum()
                                        .take(chunk.remaining() - MetadataCursor.CHECKSUM_BYTES));
            }
        }
    }

    private void split(MetadataCursor chunk) {
        bytes += chunk.remaining();
        // A message begins with its type, size and flags; less room than that is padding.
        int prefix = version1 ? 8 : 4;
        if (tracksOrder) {
            prefix += Short.BYTES;
        }
        while (chunk.remaining() >= prefix) {
            int type = version1 ? chunk.u16() : chunk.u8();
            int size = chunk.u16();
            int flags = chunk.u8();
            int order = tracksOrder ? chunk.u16() : 0;
            MetadataCursor body = chunk.skip(version1 ? 3 : 0).take(size);
            if (type > LAST_KNOWN && (flags & MUST_BE_KNOWN) != 0) {
                throw Hdf5Fault.unsupported("it has a header message of the unknown type " + type);
            } else if (type != MessageType.NIL) {
                messages.add(new Message(type, flags, order, body));
                bytes += MEMORY_PER_MESSAGE;
            }
            Hdf5Limits.check(bytes, Hdf5Limits.METADATA_BYTES, "bytes of object header");
        }
    }

    public boolean tracksAttributeOrder() {
        return tracksOrder;
    }

    public boolean has(int type) {
        return first(type) != null;
    }

    public List<Message> all(int type) {
        List<Message> found = new ArrayList<>();
        for (Message message : messages) {
            if (message.type() == type) {
                found.add(message);
            }
        }
        return found;
    }

    @Nullable
    Message first(int type) {
        for (Message message : messages) {
            if (message.type() == type) {
                return message;
            }
        }
        return null;
    }

    /** The content of a message, wherever it is kept. */
    public MetadataCursor content(Message message) throws IOException {
        MetadataCursor body = message.body().fromStart();
        return (message.flags() & SHARED) == 0 ? body : SharedMessages.resolve(input, message.type(), body);
    }

    public MetadataCursor require(int type) throws IOException {
        Message message = first(type);
        if (message == null) {
            throw Hdf5Fault.damaged("an object header lacks its message of type " + type);
        }
        return content(message);
    }
}
