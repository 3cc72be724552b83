package dev.barkport.bark.cell;

import java.nio.ByteBuffer;

/** {@code True} and {@code False}; any case, 0 and 1 are read too. */
final class BooleanNotation implements CellNotation {
    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        text.addAscii(values.get(at) == 0 ? "False" : "True");
        return CellTraits.BOOLEAN;
    }

    @Override
    public int read(CellScanner cell, ByteSink values) {
        int traits = cell.scanNumber();
        boolean digit = traits == CellTraits.INTEGER && (cell.spells("0") || cell.spells("1"));
        values.add(cell.spells("true") || cell.spells("1") ? 1 : 0);
        return digit || CellTraits.hasAny(traits, CellTraits.BOOLEAN) ? CellTraits.BOOLEAN : CellTraits.DOES_NOT_FIT;
    }
}
