package dev.barkport.bark.cell;

import dev.barkport.bark.spec.PythonFloats;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;

/** Floats as Python spells them. NaN is an empty cell, as pandas writes it. */
record FloatNotation(ElementType type) implements CellNotation {
    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        double value = type.getDouble(values, at);
        if (Double.isNaN(value)) {
            return CellTraits.EMPTY;
        } else if (Double.isInfinite(value)) {
            text.addAscii(value > 0 ? "inf" : "-inf");
            return CellTraits.NOT_FINITE;
        }
        text.addAscii(type == ElementType.FLOAT32 ? PythonFloats.of((float) value) : PythonFloats.of(value));
        return CellTraits.POINT;
    }

    @Override
    public int read(CellScanner cell, ByteSink values) {
        int traits = cell.scanNumber();
        if (!CellTraits.hasAny(traits, CellTraits.NUMBERS)) {
            values.addDouble(type, CellTraits.hasAny(traits, CellTraits.NOT_FINITE) ? cell.toNotFinite() : Double.NaN);
            return CellTraits.hasAny(traits, CellTraits.TEXT | CellTraits.BOOLEAN) ? CellTraits.DOES_NOT_FIT : traits;
        }
        double value = cell.toDouble();
        values.addDouble(type, value);
        boolean fits = type == ElementType.FLOAT32 ? cell.isFloat32(value) : values.lastDouble(type) == value;
        return fits && !CellTraits.hasAny(traits, CellTraits.BEYOND_DOUBLE) ? traits : CellTraits.DOES_NOT_FIT;
    }
}
