package dev.barkport.bark.cell;

import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;

/** A run of numbers as {@code [1 2 3]}; a complex number is two of them. */
final class NumberListNotation implements CellNotation {
    private final ElementType element;
    private final int step;
    private final CellNotation numbers;
    private final CellScanner item = new CellScanner();

    NumberListNotation(ElementType element) {
        this.element = element;
        this.step = element.part().size();
        this.numbers = CellNotation.of(element.part(), TextEscaping.NONE);
    }

    @Override
    public int write(ByteBuffer values, int at, int count, ByteSink text) {
        text.add('[');
        for (int i = 0; i < count; i += step) {
            text.addAscii(i == 0 ? "" : " ");
            if (numbers.write(values, at + i, step, text) == CellTraits.EMPTY) {
                text.addAscii("nan");
            }
        }
        text.add(']');
        return CellTraits.TEXT;
    }

    @Override
    public int read(CellScanner cell, ByteSink values) {
        int end = cell.to - 1;
        if (end <= cell.from || cell.bytes[cell.from] != '[' || cell.bytes[end] != ']') {
            return CellTraits.DOES_NOT_FIT;
        }
        int before = values.size();
        int start = cell.from + 1;
        for (int at = start; at <= end; at++) {
            if (at == end || cell.bytes[at] == ' ' || cell.bytes[at] == ',') {
                if (at > start
                        && numbers.read(item.pointAt(cell.bytes, start, at), values) == CellTraits.DOES_NOT_FIT) {
                    return CellTraits.DOES_NOT_FIT;
                }
                start = at + 1;
            }
        }
        return (values.size() - before) % element.size() == 0 ? CellTraits.TEXT : CellTraits.DOES_NOT_FIT;
    }
}
