package dev.barkport.bark.cell;

import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;

/** Integers in decimal digits. */
record IntegerNotation(ElementType type) implements CellNotation {
    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        long value = type.getLong(values, at);
        if (value < 0 && type == ElementType.UINT64) {
            text.addAscii(Long.toUnsignedString(value));
            return CellTraits.INTEGER | CellTraits.ONLY_UINT64;
        }
        text.addDecimal(value);
        return CellTraits.INTEGER;
    }

    @Override
    public int read(CellScanner cell, ByteSink values) {
        int traits = cell.scanNumber();
        // pandas saves a column of integers as 3.0 once any cell in it is empty.
        boolean real = CellTraits.hasAny(traits, CellTraits.POINT | CellTraits.COMMA) && cell.isWhole();
        long value = real ? (long) cell.toDouble() : cell.toLong();
        boolean negative = real ? value < 0 : CellTraits.hasAny(traits, CellTraits.NEGATIVE);
        // The value fits if it survives being cut to the width of the type.
        int spare = Long.SIZE - Byte.SIZE * type.size();
        boolean fits = type.kind() == 'u'
                ? !negative && value << spare >>> spare == value
                : !CellTraits.hasAny(traits, CellTraits.ONLY_UINT64) && value << spare >> spare == value;
        values.addLong(type, value);
        return fits && (real || CellTraits.hasAny(traits, CellTraits.INTEGER)) ? traits : CellTraits.DOES_NOT_FIT;
    }
}
