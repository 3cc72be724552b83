package dev.barkport.hdf5.write.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Builds one little-endian structure. Addresses and lengths have 8 bytes throughout the file. */
public final class StructureBuilder {
    /** The address of something that does not exist, and the extent of an unlimited axis. */
    public static final long UNDEFINED = -1;

    private byte[] bytes = new byte[128];
    private int size;

    /** The hash that serves HDF5 as a checksum and to index names. */
    public static int hash(byte[] bytes) {
        return ChecksumUtils.checksum(bytes);
    }

    public StructureBuilder u8(int value) {
        return number(value, 1);
    }

    public StructureBuilder u16(int value) {
        return number(value, 2);
    }

    public StructureBuilder u32(long value) {
        return number(value, 4);
    }

    public StructureBuilder u64(long value) {
        return number(value, 8);
    }

    public StructureBuilder number(long value, int width) {
        int at = claim(width);
        for (int i = 0; i < width; i++) {
            bytes[at + i] = (byte) (value >>> (Byte.SIZE * i));
        }
        return this;
    }

    public StructureBuilder bytes(byte[] more) {
        int at = claim(more.length);
        System.arraycopy(more, 0, bytes, at, more.length);
        return this;
    }

    /** UTF-8 with no terminator. */
    public StructureBuilder text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    /** UTF-8 followed by NUL. */
    public StructureBuilder terminated(String text) {
        return text(text).u8(0);
    }

    /** Appends zeros until the structure has the given size. */
    public StructureBuilder padTo(int total) {
        claim(total - size);
        return this;
    }

    /** Appends the checksum of everything so far. */
    public StructureBuilder checksum() {
        return u32(ChecksumUtils.checksum(buffer()));
    }

    public int size() {
        return size;
    }

    public ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes, 0, size);
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    private int claim(int count) {
        int at = size;
        size = Math.addExact(size, count);
        if (size > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size, 2 * bytes.length));
        }
        return at;
    }
}
