package dev.barkport.hdf5.read.file;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads the fields of a piece of metadata, one after another. Reading past its end throws. The bytes may be shared
 * between threads; the position is not.
 */
public final class MetadataCursor {
    public static final int CHECKSUM_BYTES = 4;

    private final Hdf5Input input;
    private final long address;
    private final ByteBuffer bytes;
    private int position;

    public MetadataCursor(Hdf5Input input, long address, ByteBuffer littleEndian) {
        this.input = input;
        this.address = address;
        this.bytes = littleEndian;
    }

    /** All bytes, for reading by index only. */
    public ByteBuffer bytes() {
        return bytes;
    }

    /** The bytes from the position on, in a buffer of their own. */
    public ByteBuffer rest() {
        return bytes.slice(position, remaining()).order(LITTLE_ENDIAN);
    }

    /** The same bytes with a new position, at their start. */
    public MetadataCursor fromStart() {
        return new MetadataCursor(input, address, bytes);
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return bytes.limit() - position;
    }

    public MetadataCursor seek(long index) {
        if (index < 0 || index > bytes.limit()) {
            throw damaged("is cut short");
        }
        position = (int) index;
        return this;
    }

    public MetadataCursor skip(long count) {
        return seek(position + count);
    }

    public int u8() {
        return Byte.toUnsignedInt(bytes.get(position++));
    }

    public int u16() {
        return (int) unsigned(2);
    }

    public long u32() {
        return unsigned(4);
    }

    public long unsigned(int width) {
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

    public long address() {
        return input.address(unsigned(input.addressSize()));
    }

    public long length() {
        return unsigned(input.lengthSize());
    }

    /** The next bytes as a block of their own. */
    public MetadataCursor take(long count) {
        int at = position;
        skip(count);
        return new MetadataCursor(
                input, address + at, bytes.slice(at, position - at).order(LITTLE_ENDIAN));
    }

    /** The text up to a NUL, which is passed, or up to the end. */
    public String name() {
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
        input.latin1Names().add(latin1);
        return latin1;
    }

    /** Passes the four letters that a structure begins with. */
    public MetadataCursor expect(String signature) {
        for (int i = 0; i < signature.length(); i++) {
            if (u8() != signature.charAt(i)) {
                throw damaged("lacks its signature " + signature);
            }
        }
        return this;
    }

    /** Checks the checksum that the block ends with. */
    public MetadataCursor verifyChecksum() {
        int end = bytes.limit() - CHECKSUM_BYTES;
        return verifyChecksum(bytes.slice(0, end), bytes.getInt(end));
    }

    public MetadataCursor verifyChecksum(ByteBuffer covered, int checksum) {
        if (ChecksumUtils.checksum(covered) != checksum) {
            throw damaged("fails its checksum");
        }
        return this;
    }

    public Hdf5Fault damaged(String predicate) {
        return Hdf5Fault.damaged("the structure at byte " + (input.base() + address) + " " + predicate);
    }
}
