package dev.barkport.common.npy;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One field of an array's items. An array that is not structured has one field, whose name is empty.
 *
 * @param code the type of its values as numpy spells it, such as {@code <i2} or {@code |S16}
 * @param element that type in the model; a unicode string takes as many bytes as it does in the file
 * @param shape empty for a single value
 * @param offset where it begins in an item
 */
record NpyField(String name, String code, DataType element, List<Integer> shape, int offset) {
    private static final Pattern STRING_OR_VOID = Pattern.compile("[<>=|]?([SaUV])([1-9][0-9]{0,7})");
    private static final Pattern OBJECT = Pattern.compile("[<>=|]?O[48]?");

    static NpyField of(String name, String code, List<Integer> shape, int offset, Path path) throws BarkportException {
        return new NpyField(name, code, element(code, path), shape, offset);
    }

    private static DataType element(String code, Path path) throws BarkportException {
        Optional<NumpyType> number = NumpyType.parse(code);
        Matcher sized = STRING_OR_VOID.matcher(code);
        if (number.isPresent()) {
            return number.get().type();
        } else if (sized.matches()) {
            int length = Integer.parseInt(sized.group(2));
            return switch (sized.group(1)) {
                case "V" -> new DataType.Opaque(length);
                case "U" -> new DataType.Text(length * Integer.BYTES);
                default -> new DataType.Text(length);
            };
        } else if (OBJECT.matcher(code).matches()) {
            throw new BarkportException(
                    "pickled-objects",
                    path.toString(),
                    "the array holds pickled Python objects, and loading those can run any code",
                    "if you trust the file, load it with numpy and save an array of numbers or strings");
        }
        throw NpyHeader.unsupported(path, "the type '" + code + "'");
    }

    /** The bytes that it takes in an item. */
    int size() {
        return shape.stream().reduce(element.size(), Math::multiplyExact);
    }

    /** Whether it only fills a gap between the fields of an aligned structure. */
    boolean isPadding() {
        return name.isEmpty() && element instanceof DataType.Opaque;
    }

    /** The column of this field in rows of the given shape. Axes of length 1 are left out. */
    Column column(List<Integer> rowShape) {
        List<Integer> axes = new ArrayList<>(rowShape);
        axes.addAll(shape);
        axes.removeIf(extent -> extent == 1);
        if (!axes.isEmpty()) {
            return Column.of(name, new DataType.Array(element, axes), "");
        }
        return Column.of(name, element instanceof DataType.Text ? DataType.Text.VARIABLE : element, "");
    }

    /** Takes this field out of items, as cells of its column's type. */
    Cells cells(DataType type, ByteBuffer items, int itemBytes, Path path) throws BarkportException {
        int size = size();
        int count = items.limit() / itemBytes;
        ByteBuffer values = items;
        if (size < itemBytes) {
            values = ByteBuffer.allocate(count * size);
            for (int item = 0; item < count; item++) {
                values.put(item * size, items, item * itemBytes + offset, size);
            }
        }
        if (!(element instanceof DataType.Text)) {
            NumpyType number = NumpyType.parse(code).orElse(null);
            if (number != null) {
                number.swap(values);
            }
        } else if (code.contains("U")) {
            recodeAsUtf8(values, path);
        }
        return type.size() == 0 ? withoutPadding(values) : Cells.of(type, values);
    }

    /** Works in place, since no character is longer in UTF-8 than in UTF-32. */
    private void recodeAsUtf8(ByteBuffer strings, Path path) throws BarkportException {
        strings.order(code.startsWith(">") ? BIG_ENDIAN : LITTLE_ENDIAN);
        StringBuilder text = new StringBuilder();
        for (int start = 0; start < strings.limit(); start += element.size()) {
            text.setLength(0);
            for (int at = start; at < start + element.size(); at += Integer.BYTES) {
                int character = strings.getInt(at);
                if (!Character.isValidCodePoint(character) || Character.getType(character) == Character.SURROGATE) {
                    throw new BarkportException(
                            "bad-encoding",
                            path.toString(),
                            "a string holds 0x" + Integer.toHexString(character) + ", which is no character",
                            "copy the file again from its origin");
                }
                text.appendCodePoint(character);
            }
            strings.put(start, Arrays.copyOf(text.toString().getBytes(UTF_8), element.size()));
        }
    }

    private Cells withoutPadding(ByteBuffer strings) {
        Cells.Builder cells = Cells.builder(DataType.Text.VARIABLE);
        for (int start = 0; start < strings.limit(); start += element.size()) {
            int length = element.size();
            while (length > 0 && strings.get(start + length - 1) == 0) {
                length--;
            }
            cells.add(strings, start, length);
        }
        return cells.build();
    }
}
