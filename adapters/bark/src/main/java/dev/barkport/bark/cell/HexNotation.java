package dev.barkport.bark.cell;

import java.nio.ByteBuffer;

/** Opaque bytes as {@code 0x00ff}. */
record HexNotation(int size) implements CellNotation {
    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        text.addAscii("0x");
        for (int i = 0; i < count; i++) {
            TextNotation.addHex(values.get(at + i), text);
        }
        return CellTraits.TEXT;
    }

    @Override
    public int read(CellScanner cell, ByteSink values) {
        if (cell.to - cell.from != 2 + 2L * size || cell.bytes[cell.from] != '0' || cell.bytes[cell.from + 1] != 'x') {
            return CellTraits.DOES_NOT_FIT;
        }
        for (int at = cell.from + 2; at < cell.to; at += 2) {
            int value = TextNotation.hexAt(cell.bytes, at);
            if (value < 0) {
                return CellTraits.DOES_NOT_FIT;
            }
            values.add(value);
        }
        return CellTraits.TEXT;
    }
}
