package dev.barkport.hdf5.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An object header, cut into messages that are parsed only when needed. jHDF's parses all at once, so that one odd
 * attribute makes the object unreadable, and it follows continuations without end.
 */
final class Header {
    static final int DATASPACE = 0x01;
    static final int LINK_INFO = 0x02;
    static final int DATATYPE = 0x03;
    static final int OLD_FILL_VALUE = 0x04;
    static final int FILL_VALUE = 0x05;
    static final int LINK = 0x06;
    static final int EXTERNAL_FILES = 0x07;
    static final int LAYOUT = 0x08;
    static final int FILTERS = 0x0b;
    static final int ATTRIBUTE = 0x0c;
    static final int COMMENT = 0x0d;
    static final int SHARED_TABLE = 0x0f;
    static final int SYMBOL_TABLE = 0x11;
    static final int ATTRIBUTE_INFO = 0x15;

    /** The flag of a message that only refers to its content. */
    static final int SHARED = 0x02;

    private static final int NIL = 0x00;
    private static final int CONTINUATION = 0x10;
    private static final int LAST_KNOWN = 0x18;
    private static final int MUST_BE_KNOWN = 0x80;

    private static final int TRACKS_ORDER = 0x04;
    private static final int HAS_THRESHOLDS = 0x10;
    private static final int HAS_TIMES = 0x20;
    private static final int BYTES_PER_MESSAGE = 128;

    record Message(int type, int flags, int order, Block body) {}

    private final Source source;
    private final List<Message> messages = new ArrayList<>();
    private final boolean old;
    private final boolean tracksOrder;
    private long bytes;

    static Header at(Source source, long address) throws IOException {
        Header header = source.headers.get(address);
        if (header == null) {
            header = new Header(source, address);
            source.headers.add(address, header, header.bytes);
        }
        return header;
    }

    private Header(Source source, long address) throws IOException {
        this.source = source;
        Block start = source.block(address, 6);
        old = start.bytes().get(0) == 1;
        int flags = old ? 0 : start.expect("OHDR").skip(1).u8();
        tracksOrder = (flags & TRACKS_ORDER) != 0;
        split(old ? source.block(address + 16, source.block(address + 8, 4).u32()) : firstChunk(address, flags));
        followContinuations();
    }

    private Block firstChunk(long address, int flags) throws IOException {
        int sizeAt = 6 + ((flags & HAS_TIMES) == 0 ? 0 : 16) + ((flags & HAS_THRESHOLDS) == 0 ? 0 : 4);
        int width = 1 << (flags & 3);
        long size = source.block(address + sizeAt, width).unsigned(width);
        return source.block(address, sizeAt + width + size + Block.CHECKSUM_BYTES)
                .verify()
                .skip(sizeAt + width)
                .take(size);
    }

    private void followContinuations() throws IOException {
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < messages.size(); i++) {
            if (messages.get(i).type() == CONTINUATION) {
                Block pointer = messages.get(i).body();
                long address = pointer.address();
                if (!seen.add(address)) {
                    throw pointer.damaged("leads in a circle");
                }
                Block chunk = source.block(address, pointer.length());
                split(old ? chunk : chunk.expect("OCHK").verify().take(chunk.remaining() - Block.CHECKSUM_BYTES));
            }
        }
    }

    private void split(Block chunk) {
        bytes += chunk.remaining();
        int prefix = old ? 8 : tracksOrder ? 6 : 4;
        while (chunk.remaining() >= prefix) {
            int type = old ? chunk.u16() : chunk.u8();
            int size = chunk.u16();
            int flags = chunk.u8();
            int order = tracksOrder ? chunk.u16() : 0;
            Block body = chunk.skip(old ? 3 : 0).take(size);
            if (type > LAST_KNOWN && (flags & MUST_BE_KNOWN) != 0) {
                throw Fault.unsupported("it has a header message of the unknown type " + type);
            } else if (type != NIL) {
                messages.add(new Message(type, flags, order, body));
                bytes += BYTES_PER_MESSAGE;
            }
            Limits.check(bytes, Limits.BLOCK_BYTES, "bytes of object header");
        }
    }

    boolean tracksAttributeOrder() {
        return tracksOrder;
    }

    boolean has(int type) {
        return first(type) != null;
    }

    List<Message> all(int type) {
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
    Block content(Message message) throws IOException {
        Block body = message.body().fromStart();
        return (message.flags() & SHARED) == 0 ? body : SharedMessages.resolve(source, message.type(), body);
    }

    Block require(int type) throws IOException {
        Message message = first(type);
        if (message == null) {
            throw Fault.damaged("an object header lacks its message of type " + type);
        }
        return content(message);
    }
}
