package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;

/** How the values of one type are spelled in a CSV cell. An instance serves one thread. */
interface Notation {
    /** Appends the text of the value in {@code count} bytes from an index, and returns the {@link Kinds} of that text. */
    int write(ByteBuffer values, int at, int count, ByteSink text);

    /** Appends the value that a cell spells, and returns the cell's {@link Kinds}, which tell if it did not fit. */
    int read(Cell cell, ByteSink values);

    /** The notation for the type of a {@link CsvColumn.Field}. */
    static Notation of(DataType type, TextNotation.Style style) {
        if (type instanceof ElementType element) {
            return number(element);
        } else if (type instanceof DataType.Text text) {
            return new TextNotation(text.size(), style);
        } else if (type instanceof DataType.Enumeration enumeration) {
            return new Names(enumeration);
        }
        return type instanceof DataType.Ragged ragged ? new NumberList(ragged.element()) : new Hex(type.size());
    }

    private static Notation number(ElementType type) {
        return type.isInteger() ? new Integers(type) : type.isFloat() ? new Floats(type) : new Booleans();
    }

    record Integers(ElementType type) implements Notation {
        @Override
        public int write(ByteBuffer values, int at, int count, ByteSink text) {
            long value = type.getLong(values, at);
            if (value < 0 && type == ElementType.UINT64) {
                text.addAscii(Long.toUnsignedString(value));
                return Kinds.INTEGER | Kinds.UNSIGNED;
            }
            text.addDecimal(value);
            return Kinds.INTEGER;
        }

        @Override
        public int read(Cell cell, ByteSink values) {
            int kinds = cell.scanNumber();
            // pandas turns a column of integers into floats at the slightest occasion.
            boolean real = Kinds.any(kinds, Kinds.POINT | Kinds.COMMA) && cell.isWhole();
            long value = real ? (long) cell.toDouble() : cell.toLong();
            boolean negative = real ? value < 0 : Kinds.any(kinds, Kinds.NEGATIVE);
            int spare = Long.SIZE - Byte.SIZE * type.size();
            boolean fits = type.kind() == 'u'
                    ? !negative && value << spare >>> spare == value
                    : !Kinds.any(kinds, Kinds.UNSIGNED) && value << spare >> spare == value;
            values.addLong(type, value);
            return fits && (real || Kinds.any(kinds, Kinds.INTEGER)) ? kinds : Kinds.MISFIT;
        }
    }

    /** NaN is an empty cell, as pandas writes it. */
    record Floats(ElementType type) implements Notation {
        @Override
        public int write(ByteBuffer values, int at, int count, ByteSink text) {
            double value = type.getDouble(values, at);
            if (Double.isNaN(value)) {
                return Kinds.EMPTY;
            } else if (Double.isInfinite(value)) {
                text.addAscii(value > 0 ? "inf" : "-inf");
                return Kinds.NOT_FINITE;
            }
            text.addAscii(type == ElementType.FLOAT32 ? Decimals.of((float) value) : Decimals.of(value));
            return Kinds.POINT;
        }

        @Override
        public int read(Cell cell, ByteSink values) {
            int kinds = cell.scanNumber();
            if (!Kinds.any(kinds, Kinds.NUMBERS)) {
                values.addDouble(type, Kinds.any(kinds, Kinds.NOT_FINITE) ? cell.toNotFinite() : Double.NaN);
                return Kinds.any(kinds, Kinds.TEXT | Kinds.BOOLEAN) ? Kinds.MISFIT : kinds;
            }
            double value = cell.toDouble();
            values.addDouble(type, value);
            boolean fits = type == ElementType.FLOAT32 ? cell.isFloat32(value) : values.lastDouble(type) == value;
            return fits && !Kinds.any(kinds, Kinds.WIDE) ? kinds : Kinds.MISFIT;
        }
    }

    final class Booleans implements Notation {
        @Override
        public int write(ByteBuffer values, int at, int count, ByteSink text) {
            text.addAscii(values.get(at) == 0 ? "False" : "True");
            return Kinds.BOOLEAN;
        }

        @Override
        public int read(Cell cell, ByteSink values) {
            int kinds = cell.scanNumber();
            boolean digit = kinds == Kinds.INTEGER && (cell.spells("0") || cell.spells("1"));
            values.add(cell.spells("true") || cell.spells("1") ? 1 : 0);
            return digit || Kinds.any(kinds, Kinds.BOOLEAN) ? Kinds.BOOLEAN : Kinds.MISFIT;
        }
    }

    /** The members of an enumeration by name, if all names are simple words, and anything else by its code. */
    final class Names implements Notation {
        private static final Pattern WORD = Pattern.compile("[\\p{L}_](?:[\\p{L}\\p{N}_ .+/-]*[\\p{L}\\p{N}_.+/-])?");
        private static final int MAX_NAMES = 1024;

        private final Integers numbers;
        private final byte[][] names;
        private final long[] codes;

        Names(DataType.Enumeration type) {
            boolean simple = type.members().size() <= MAX_NAMES
                    && type.members().keySet().stream().allMatch(WORD.asMatchPredicate());
            Map<String, Long> members = simple ? type.members() : Map.of();
            numbers = new Integers(type.base());
            names = members.keySet().stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
            codes = members.values().stream().mapToLong(Long::longValue).toArray();
        }

        @Override
        public int write(ByteBuffer values, int at, int count, ByteSink text) {
            long code = numbers.type().getLong(values, at);
            for (int i = 0; i < codes.length; i++) {
                if (codes[i] == code) {
                    text.add(names[i], 0, names[i].length);
                    return Kinds.TEXT;
                }
            }
            return numbers.write(values, at, count, text);
        }

        @Override
        public int read(Cell cell, ByteSink values) {
            for (int i = 0; i < names.length; i++) {
                if (Arrays.equals(names[i], 0, names[i].length, cell.bytes, cell.from, cell.to)) {
                    values.addLong(numbers.type(), codes[i]);
                    return Kinds.TEXT;
                }
            }
            return numbers.read(cell, values);
        }
    }

    /** A run of numbers as {@code [1 2 3]}; a complex number is two of them. */
    final class NumberList implements Notation {
        private final ElementType element;
        private final int step;
        private final Notation numbers;
        private final Cell item = new Cell();

        NumberList(ElementType element) {
            this.element = element;
            this.step = element.part().size();
            this.numbers = number(element.part());
        }

        @Override
        public int write(ByteBuffer values, int at, int count, ByteSink text) {
            text.add('[');
            for (int i = 0; i < count; i += step) {
                text.addAscii(i == 0 ? "" : " ");
                if (numbers.write(values, at + i, step, text) == Kinds.EMPTY) {
                    text.addAscii("nan");
                }
            }
            text.add(']');
            return Kinds.TEXT;
        }

        @Override
        public int read(Cell cell, ByteSink values) {
            int end = cell.to - 1;
            if (end <= cell.from || cell.bytes[cell.from] != '[' || cell.bytes[end] != ']') {
                return Kinds.MISFIT;
            }
            int before = values.size();
            int start = cell.from + 1;
            for (int at = start; at <= end; at++) {
                if (at == end || cell.bytes[at] == ' ' || cell.bytes[at] == ',') {
                    if (at > start && numbers.read(item.point(cell.bytes, start, at), values) == Kinds.MISFIT) {
                        return Kinds.MISFIT;
                    }
                    start = at + 1;
                }
            }
            return (values.size() - before) % element.size() == 0 ? Kinds.TEXT : Kinds.MISFIT;
        }
    }

    /** Opaque bytes as {@code 0x00ff}. */
    record Hex(int size) implements Notation {
        @Override
        public int write(ByteBuffer values, int at, int count, ByteSink text) {
            text.addAscii("0x");
            for (int i = 0; i < count; i++) {
                TextNotation.addHex(values.get(at + i), text);
            }
            return Kinds.TEXT;
        }

        @Override
        public int read(Cell cell, ByteSink values) {
            if (cell.to - cell.from != 2 + 2L * size
                    || cell.bytes[cell.from] != '0'
                    || cell.bytes[cell.from + 1] != 'x') {
                return Kinds.MISFIT;
            }
            for (int at = cell.from + 2; at < cell.to; at += 2) {
                int value = TextNotation.hexAt(cell.bytes, at);
                if (value < 0) {
                    return Kinds.MISFIT;
                }
                values.add(value);
            }
            return Kinds.TEXT;
        }
    }
}
