package dev.barkport.tag.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.common.FileIo;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.tag.buffer.BlankBytes;
import dev.barkport.tag.buffer.RecordField;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Holds a part of a file in memory, and moves forward through the file as it is scanned. */
final class FileWindow implements AutoCloseable {
    /** The window holds this much besides the largest buffer, so that it moves seldom. */
    private static final int MIN_BYTES = 512 << 10;

    private final FileChannel file;
    private final Path path;
    private final Context context;
    private final long size;
    private final ByteBuffer bytes;
    private final ByteBuffer peeked = ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN);
    private final int capacity;
    private long start;

    FileWindow(FileChannel file, Path path, int largestBuffer, Context context) throws IOException {
        this.file = file;
        this.path = path;
        this.context = context;
        this.size = file.size();
        this.capacity = (int) Math.min(size, (long) MIN_BYTES + largestBuffer);
        this.bytes = Buffers.take(capacity).limit(0);
    }

    long fileSize() {
        return size;
    }

    ByteBuffer bytes() {
        return bytes;
    }

    /** Moves so that {@link #bytes} holds this range of the file, and returns the index at which it does. */
    int cover(long position, int length) throws IOException {
        if (!covers(position, length)) {
            context.checkCancelled();
            start = position;
            FileIo.read(file, start, bytes.clear().limit((int) Math.min(capacity, size - start)), path);
        }
        return (int) (position - start);
    }

    private boolean covers(long position, int length) {
        return position >= start && position + length <= start + bytes.limit();
    }

    /** Reads a signed integer of one or four bytes at any position of the file, without moving the window. */
    int peek(long position, int length) throws IOException {
        if (covers(position, length)) {
            return (int) RecordField.getBits(bytes, (int) (position - start), length);
        }
        FileIo.read(file, position, peeked.clear().limit(length), path);
        return (int) RecordField.getBits(peeked, 0, length);
    }

    /** Where the blank space that ends the file begins, but not before {@code from}. */
    long startOfBlankTail(long from) throws IOException {
        if (size <= from) {
            return size;
        }
        byte filler = (byte) peek(size - 1, 1);
        long end = size;
        while (end > from && BlankBytes.isBlank(filler)) {
            int length = (int) Math.min(capacity, end - from);
            int at = cover(end - length, length);
            for (int i = length - 1; i >= 0; i--, end--) {
                if (bytes.get(at + i) != filler) {
                    return end;
                }
            }
        }
        return end;
    }

    /** Where the blank space that starts at a position ends. */
    long afterBlanks(long position) throws IOException {
        byte filler = (byte) peek(position, 1);
        long end = position;
        while (end < size && BlankBytes.isBlank(filler) && bytes.get(cover(end, 1)) == filler) {
            end++;
        }
        return end;
    }

    @Override
    public void close() {
        Buffers.give(bytes);
    }
}
