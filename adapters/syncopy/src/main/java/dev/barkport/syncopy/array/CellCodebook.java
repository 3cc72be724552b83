package dev.barkport.syncopy.array;

import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers the distinct cells of a column from 0, in the order they appear, and makes no object per row. */
public final class CellCodebook {
    /** The code of a new value once there is no room for more. */
    public static final int FULL = -1;

    /** 2^64 divided by the golden ratio, which spreads similar keys over the high bits of a hash. */
    private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;

    private final int capacity;
    private final List<byte[]> values = new ArrayList<>();

    /** An open-addressing table of each code plus one, at most half full. */
    private int[] slots = new int[16];

    public CellCodebook(int capacity) {
        this.capacity = capacity;
    }

    /** The code of each cell. */
    public int[] encode(Cells cells) {
        byte[] bytes = new byte[cells.offset(cells.length())];
        cells.bytes().get(0, bytes);
        int[] codes = new int[cells.length()];
        Arrays.setAll(codes, row -> code(bytes, cells.offset(row), cells.offset(row + 1)));
        return codes;
    }

    public int size() {
        return values.size();
    }

    /** The cells by their codes. */
    public Cells values(DataType type) {
        Cells.Builder cells = Cells.builder(type);
        values.forEach(value -> cells.add(ByteBuffer.wrap(value)));
        return cells.build();
    }

    private int code(byte[] bytes, int from, int to) {
        int slot = findSlot(bytes, from, to);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        } else if (values.size() == capacity) {
            return FULL;
        }
        values.add(Arrays.copyOfRange(bytes, from, to));
        slots[slot] = values.size();
        if (2 * values.size() > slots.length) {
            slots = new int[2 * slots.length];
            for (int code = 0; code < values.size(); code++) {
                slots[findSlot(values.get(code), 0, values.get(code).length)] = code + 1;
            }
        }
        return values.size() - 1;
    }

    /** The slot that holds these bytes, or else the free one where they belong. */
    private int findSlot(byte[] bytes, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + bytes[i] + 1) * HASH_MULTIPLIER;
        }
        int slot = (int) (hash >>> Integer.SIZE) & (slots.length - 1);
        while (slots[slot] != 0) {
            byte[] known = values.get(slots[slot] - 1);
            if (Arrays.equals(known, 0, known.length, bytes, from, to)) {
                break;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
