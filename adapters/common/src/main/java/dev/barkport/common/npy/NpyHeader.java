package dev.barkport.common.npy;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a file states before its data, in the versions 1.0, 2.0 and 3.0 of the format. */
record NpyHeader(List<NpyField> fields, int itemBytes, boolean fortranOrder, List<Long> shape, long dataStart) {
    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);

    /** Enough for thousands of fields. By default numpy itself stops at 10 kB. */
    private static final int MAX_BYTES = 1 << 20;

    /** As in numpy 2. */
    private static final int MAX_AXES = 64;

    static boolean beginsAt(FileChannel file, long position, Path path) throws IOException {
        return file.size() - position >= MAGIC.length
                && Arrays.equals(read(file, position, MAGIC.length, path).array(), MAGIC);
    }

    static NpyHeader read(FileChannel file, Path path) throws IOException {
        if (!beginsAt(file, 0, path)) {
            throw new BarkportException(
                    "not-npy",
                    path.toString(),
                    file.size() == 0 ? "the file is empty" : "the file does not begin as numpy's .npy files do",
                    "check where it came from; an .npz archive must be unzipped first");
        }
        int version = Byte.toUnsignedInt(read(file, MAGIC.length, 1, path).get(0));
        if (version < 1 || version > 3) {
            throw unsupported(path, "version " + version + " of the format");
        }
        int lengthAt = MAGIC.length + 2;
        int lengthBytes = version == 1 ? Short.BYTES : Integer.BYTES;
        ByteBuffer stated = read(file, lengthAt, lengthBytes, path);
        long length = version == 1 ? stated.getChar(0) : Integer.toUnsignedLong(stated.getInt(0));
        if (length > MAX_BYTES) {
            throw damaged(path, "it claims to be " + length + " bytes long");
        }
        int textAt = lengthAt + lengthBytes;
        String text = new String(read(file, textAt, (int) length, path).array(), version == 3 ? UTF_8 : ISO_8859_1);
        try {
            return of(PythonLiteral.parse(text), textAt + length, path);
        } catch (IllegalArgumentException malformed) {
            throw damaged(path, String.valueOf(malformed.getMessage()));
        } catch (ArithmeticException overflow) {
            throw damaged(path, "it states a type of 2 GiB or more");
        }
    }

    private static ByteBuffer read(FileChannel file, long position, int count, Path path) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(LITTLE_ENDIAN);
        FileIo.read(file, position, bytes, path);
        return bytes;
    }

    private static NpyHeader of(Value header, long dataStart, Path path) throws BarkportException {
        if (!(header instanceof Value.Mapping keys && keys.get("fortran_order") instanceof Value.Bool fortran)) {
            throw damaged(path, "it does not state 'fortran_order'");
        }
        List<NpyField> fields = new ArrayList<>();
        int itemBytes = 0;
        Value type = keys.get("descr");
        if (type instanceof Value.Text code) {
            fields.add(NpyField.of("", code.value(), List.of(), 0, path));
            itemBytes = fields.get(0).size();
        } else if (type instanceof Value.Sequence structure) {
            for (Value description : structure.items()) {
                NpyField field = field(description, itemBytes, path);
                itemBytes = Math.addExact(itemBytes, field.size());
                if (!field.isPadding()) {
                    fields.add(field);
                }
            }
        }
        if (fields.isEmpty() || itemBytes == 0) {
            throw damaged(path, "it states no type");
        }
        return new NpyHeader(fields, itemBytes, fortran.value(), shape(keys.get("shape"), path), dataStart);
    }

    /** A field is {@code (name, type)} or {@code (name, type, shape)}, and its name may be {@code (title, name)}. */
    private static NpyField field(Value description, int offset, Path path) throws BarkportException {
        List<Value> parts = description instanceof Value.Sequence tuple ? tuple.items() : List.of();
        if (parts.size() < 2 || parts.size() > 3) {
            throw damaged(path, "a field lacks its name or its type");
        }
        Value label =
                parts.get(0) instanceof Value.Sequence titled && titled.items().size() == 2
                        ? titled.items().get(1)
                        : parts.get(0);
        if (!(label instanceof Value.Text name && parts.get(1) instanceof Value.Text code)) {
            throw unsupported(path, "the nested field " + label);
        }
        List<Long> shape = parts.size() == 2 ? List.of() : shape(parts.get(2), path);
        return NpyField.of(
                name.value(), code.value(), shape.stream().map(Math::toIntExact).toList(), offset, path);
    }

    private static List<Long> shape(@Nullable Value stated, Path path) throws BarkportException {
        if (!(stated instanceof Value.Sequence tuple
                && tuple.items().size() <= MAX_AXES
                && tuple.items().stream().allMatch(Value.Int.class::isInstance))) {
            throw damaged(path, "it states no shape that an array can have");
        }
        return tuple.items().stream()
                .map(extent -> ((Value.Int) extent).value().longValue())
                .toList();
    }

    private static BarkportException damaged(Path path, String reason) {
        return new BarkportException(
                "bad-header",
                path.toString(),
                "the .npy header is damaged: " + reason,
                "copy the file again from its origin");
    }

    static BarkportException unsupported(Path path, String what) {
        return new BarkportException(
                "unsupported-array",
                path.toString(),
                what + " is not supported",
                "load the file with numpy, and save a plain array of numbers or strings");
    }
}
