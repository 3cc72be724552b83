package dev.barkport.common;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** An element type and a byte order, as numpy spells them: {@code int16}, {@code <i2}, {@code >f8}, {@code |u1}. */
public record NumpyType(ElementType type, boolean bigEndian) {
    private static final Map<String, String> ALIASES = Map.ofEntries(
            Map.entry("?", "b1"),
            Map.entry("b", "i1"),
            Map.entry("B", "u1"),
            Map.entry("h", "i2"),
            Map.entry("H", "u2"),
            Map.entry("i", "i4"),
            Map.entry("I", "u4"),
            Map.entry("q", "i8"),
            Map.entry("Q", "u8"),
            Map.entry("e", "f2"),
            Map.entry("f", "f4"),
            Map.entry("d", "f8"),
            Map.entry("short", "i2"),
            Map.entry("ushort", "u2"),
            Map.entry("half", "f2"),
            Map.entry("single", "f4"),
            Map.entry("double", "f8"),
            Map.entry("float", "f8"),
            Map.entry("complex", "c16"));

    public NumpyType {
        bigEndian &= type.size() > 1;
    }

    /** Empty for what is no element type, and for {@code int} and {@code l}, whose size depends on the machine. */
    public static Optional<NumpyType> parse(String text) {
        boolean ordered = !text.isEmpty() && "<>=|".indexOf(text.charAt(0)) >= 0;
        String name = ordered ? text.substring(1) : text;
        String code = ALIASES.getOrDefault(name, name);
        return Arrays.stream(ElementType.values())
                .filter(type -> code.equals(code(type)) || code.equals(type.toString()))
                .findFirst()
                .map(type -> new NumpyType(type, text.startsWith(">")));
    }

    private static String code(ElementType type) {
        return String.valueOf(type.kind()) + type.size();
    }

    /** Turns the values from index 0 to a buffer's limit from this byte order to little-endian, or back. */
    public void swap(ByteBuffer values) {
        if (bigEndian) {
            ByteBuffer big = values.slice(0, values.limit()).order(ByteOrder.BIG_ENDIAN);
            ByteBuffer little = values.slice(0, values.limit()).order(LITTLE_ENDIAN);
            switch (type.part().size()) {
                case Short.BYTES -> little.asShortBuffer().put(big.asShortBuffer());
                case Integer.BYTES -> little.asIntBuffer().put(big.asIntBuffer());
                default -> little.asLongBuffer().put(big.asLongBuffer());
            }
        }
    }

    /** The form of numpy's array interface, such as {@code <i2}. */
    @Override
    public String toString() {
        return (type.size() == 1 ? "|" : bigEndian ? ">" : "<") + code(type);
    }
}
