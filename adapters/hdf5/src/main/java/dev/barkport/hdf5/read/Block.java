package dev.barkport.hdf5.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A position in a piece of metadata. Reading past its end throws. The bytes may be shared; the position is not. */
final class Block {
    static final int CHECKSUM_BYTES = 4;

    private final Source source;
    private final long address;
    private final ByteBuffer bytes;
    private int position;

    Block(Source source, long address, ByteBuffer littleEndian) {
        this.source = source;
        this.address = address;
        this.bytes = littleEndian;
    }

    /** How many bytes HDF5 uses for numbers up to this one. */
    static int widthOf(long largest) {
        return log2(largest | 1) / 8 + 1;
    }

    static int log2(long value) {
        return 63 - Long.numberOfLeadingZeros(value);
    }

    /** All bytes, for reading by index only. */
    ByteBuffer bytes() {
        return bytes;
    }

    /** The bytes from the position on, in a buffer of their own. */
    ByteBuffer rest() {
        return bytes.slice(position, remaining()).order(LITTLE_ENDIAN);
    }

    /** The same bytes with a new position, at their start. */
    Block fromStart() {
        return new Block(source, address, bytes);
    }

    int position() {
        return position;
    }

    int remaining() {
        return bytes.limit() - position;
    }

    Block seek(long index) {
        if (index < 0 || index > bytes.limit()) {
            throw damaged("is cut short");
        }
        position = (int) index;
        return this;
    }

    Block skip(long count) {
        return seek(position + count);
    }

    int u8() {
        return Byte.toUnsignedInt(bytes.get(position++));
    }

    int u16() {
        return (int) unsigned(2);
    }

    long u32() {
        return unsigned(4);
    }

    long unsigned(int width) {
        int at = position;
        skip(width);
        if (width == Long.BYTES) {
            return bytes.getLong(at);
        }
        long value = 0;
        for (int i = width - 1; i >= 0; i--) {
            value = value << 8 | Byte.toUnsignedLong(bytes.get(at + i));
        }
        return value;
    }

    long address() {
        return source.address(unsigned(source.addressSize()));
    }

    long length() {
        return unsigned(source.lengthSize());
    }

    /** The next bytes as a block of their own. */
    Block take(long count) {
        int at = position;
        skip(count);
        return new Block(source, address + at, bytes.slice(at, position - at).order(LITTLE_ENDIAN));
    }

    /** The text up to a NUL, which is passed, or up to the end. */
    String name() {
        int end = position;
        while (end < bytes.limit() && bytes.get(end) != 0) {
            end++;
        }
        byte[] name = new byte[end - position];
        bytes.get(position, name);
        position = Math.min(end + 1, bytes.limit());
        String text = new String(name, UTF_8);
        if (text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(UTF_8), name)) {
            return text;
        }
        String latin1 = new String(name, ISO_8859_1);
        source.latin1Names().add(latin1);
        return latin1;
    }

    /** Passes the four letters that a structure begins with. */
    Block expect(String signature) {
        for (int i = 0; i < signature.length(); i++) {
            if (u8() != signature.charAt(i)) {
                throw damaged("lacks its signature " + signature);
            }
        }
        return this;
    }

    /** Checks the checksum that the block ends with. */
    Block verify() {
        int end = bytes.limit() - CHECKSUM_BYTES;
        return verify(bytes.slice(0, end), bytes.getInt(end));
    }

    Block verify(ByteBuffer covered, int checksum) {
        if (ChecksumUtils.checksum(covered) != checksum) {
            throw damaged("fails its checksum");
        }
        return this;
    }

    Fault damaged(String predicate) {
        return Fault.damaged("the structure at byte " + (source.base() + address) + " " + predicate);
    }
}
