package dev.barkport.hdf5.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Builds one little-endian structure. Addresses and lengths have 8 bytes throughout the file. */
final class Encoder {
    /** The address of something that does not exist, and the extent of an unlimited axis. */
    static final long UNDEFINED = -1;

    private byte[] bytes = new byte[128];
    private int size;

    /** The fewest bytes that hold a number. */
    static int widthOf(long number) {
        return (Long.SIZE - 1 - Long.numberOfLeadingZeros(number | 1)) / Byte.SIZE + 1;
    }

    /** The hash that serves HDF5 as a checksum and to index names. */
    static int hash(byte[] bytes) {
        return ChecksumUtils.checksum(bytes);
    }

    Encoder u8(int value) {
        return number(value, 1);
    }

    Encoder u16(int value) {
        return number(value, 2);
    }

    Encoder u32(long value) {
        return number(value, 4);
    }

    Encoder u64(long value) {
        return number(value, 8);
    }

    Encoder number(long value, int width) {
        int at = claim(width);
        for (int i = 0; i < width; i++) {
            bytes[at + i] = (byte) (value >>> (Byte.SIZE * i));
        }
        return this;
    }

    Encoder bytes(byte[] more) {
        int at = claim(more.length);
        System.arraycopy(more, 0, bytes, at, more.length);
        return this;
    }

    /** UTF-8 with no terminator. */
    Encoder text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    /** UTF-8 followed by NUL. */
    Encoder terminated(String text) {
        return text(text).u8(0);
    }

    /** Appends zeros until the structure has the given size. */
    Encoder padTo(int total) {
        claim(total - size);
        return this;
    }

    /** Appends the checksum of everything so far. */
    Encoder checksum() {
        return u32(ChecksumUtils.checksum(buffer()));
    }

    int size() {
        return size;
    }

    ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes, 0, size);
    }

    byte[] toArray() {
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
