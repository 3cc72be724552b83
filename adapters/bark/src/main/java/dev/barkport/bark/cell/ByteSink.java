package dev.barkport.bark.cell;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A growing run of bytes: CSV text on its way out, or the values of a column on their way in. */
public final class ByteSink {
    private static final int MAX_LONG_CHARS = Long.toString(Long.MIN_VALUE).length();
    private static final int MIN_CAPACITY = 16;

    private byte[] bytes;
    private ByteBuffer view;
    private int size;

    public ByteSink(int capacity) {
        bytes = new byte[Math.max(MIN_CAPACITY, capacity)];
        view = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    }

    public int size() {
        return size;
    }

    /** Holds the content from index 0 on, until more is added. */
    public byte[] array() {
        return bytes;
    }

    public ByteBuffer content() {
        return view.slice(0, size);
    }

    public void clear() {
        size = 0;
    }

    public void add(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    public void add(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
    }

    void add(ByteBuffer source, int from, int count) {
        reserve(count);
        source.get(from, bytes, size, count);
        size += count;
    }

    @SuppressWarnings("deprecation") // It drops the high byte of each character, which ASCII does not use.
    public void addAscii(String text) {
        reserve(text.length());
        text.getBytes(0, text.length(), bytes, size);
        size += text.length();
    }

    void addDecimal(long value) {
        reserve(MAX_LONG_CHARS);
        size = NumberOutput.outputLong(value, bytes, size);
    }

    void addLong(ElementType type, long value) {
        reserve(type.size());
        type.putLong(view, size, value);
        size += type.size();
    }

    void addDouble(ElementType type, double value) {
        reserve(type.size());
        type.putDouble(view, size, value);
        size += type.size();
    }

    /** The value that {@link #addDouble} has just stored. */
    double lastDouble(ElementType type) {
        return type.getDouble(view, size - type.size());
    }

    void addZeros(int count) {
        reserve(count);
        Arrays.fill(bytes, size, size + count, (byte) 0);
        size += count;
    }

    private void reserve(int count) {
        if (count > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(size + count, bytes.length + bytes.length / 2));
            view = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
        }
    }
}
