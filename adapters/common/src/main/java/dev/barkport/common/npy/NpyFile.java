package dev.barkport.common.npy;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.common.FileArray;
import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * An {@code .npy} file, read on demand by rows, which are its first axis. It holds no file open.
 *
 * <p>A recorder that is cut off never updates the header, so {@link #samples} and {@link #table} give the rows that are
 * {@linkplain #storedRows stored}. Call {@link #reportLength}, or give notice of a difference in your own words.
 */
public final class NpyFile {
    private final Path path;
    private final NpyHeader header;
    private final long dataBytes;

    /** The bytes of further arrays that were saved into the same file. */
    private final long laterBytes;

    private NpyFile(Path path, NpyHeader header, long dataBytes, long laterBytes) {
        this.path = path;
        this.header = header;
        this.dataBytes = dataBytes;
        this.laterBytes = laterBytes;
    }

    /** Whether a path is a file that begins as an {@code .npy} file does. */
    public static boolean isNpy(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (FileChannel file = FileChannel.open(path)) {
            return NpyHeader.beginsAt(file, 0, path);
        }
    }

    /** Reads the header. Nothing in it is evaluated, and pickled objects are refused. */
    public static NpyFile open(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            NpyHeader header = NpyHeader.read(file, path);
            long rest = file.size() - header.dataStart();
            long stated = header.itemBytes();
            for (long extent : header.shape()) {
                stated = extent > 0 && stated > Long.MAX_VALUE / extent ? Long.MAX_VALUE : stated * extent;
            }
            boolean anotherFollows = stated < rest && NpyHeader.beginsAt(file, header.dataStart() + stated, path);
            return anotherFollows
                    ? new NpyFile(path, header, stated, rest - stated)
                    : new NpyFile(path, header, rest, 0);
        }
    }

    public Path path() {
        return path;
    }

    /** The shape that the header states; empty for a scalar, which is read as one row. */
    public List<Long> shape() {
        return header.shape();
    }

    /** The same file with its axes in reverse order. */
    public NpyFile transposed() {
        List<Long> reversed = new ArrayList<>(shape());
        Collections.reverse(reversed);
        NpyHeader turned = new NpyHeader(
                header.fields(), header.itemBytes(), !header.fortranOrder(), List.copyOf(reversed), header.dataStart());
        return new NpyFile(path, turned, dataBytes, laterBytes);
    }

    public long statedRows() {
        return shape().isEmpty() ? 1 : shape().get(0);
    }

    /** The whole rows in the file, which may be more or fewer than are stated. */
    public long storedRows() throws BarkportException {
        return array().storedRows();
    }

    /** The bytes after the header that belong to no whole row. */
    public long spareBytes() throws BarkportException {
        return array().spareBytes() + laterBytes;
    }

    /**
     * Gives the loss {@code truncated} if rows are missing, the warning {@code unfinished-length} if there are more than
     * stated, and the loss {@code trailing-bytes} for spare bytes.
     */
    public void reportLength(Context context) throws BarkportException {
        array().reportLength(context);
        if (laterBytes > 0) {
            context.loss(
                    "trailing-bytes",
                    path.toString(),
                    "a second array follows the first, and is left out; save each into a file of its own");
        }
    }

    /** Whether the items are plain numbers or booleans, as {@link #samples} needs them. */
    public boolean holdsNumbers() {
        NpyField first = header.fields().get(0);
        return first.name().isEmpty()
                && first.element() instanceof ElementType type
                && type.size() == header.itemBytes();
    }

    /** The stored rows as frames. It fails unless the file {@linkplain #holdsNumbers holds numbers}. */
    public Samples samples() throws BarkportException {
        if (!holdsNumbers()) {
            throw new BarkportException(
                    "not-numbers",
                    path.toString(),
                    "the array holds text or records, where plain numbers are needed",
                    "check that it is the right file");
        }
        return array().samples(NumpyType.parse(header.fields().get(0).code()).orElseThrow());
    }

    /**
     * The stored rows with a column for each field, or else with one column whose name is empty. Further axes make the
     * cells arrays, but those of length 1 are left out. A single string of either kind is text of variable length.
     */
    public Table table() throws BarkportException {
        FileArray array = array();
        try {
            List<Column> columns = header.fields().stream()
                    .map(field -> field.column(array.rowShape()))
                    .toList();
            return new Table(columns, array.storedRows(), (first, rows) -> read(array, columns, first, rows))
                    .withRowBytes(array.rowBytes());
        } catch (IllegalArgumentException noTable) {
            throw NpyHeader.unsupported(path, "a table with empty cells, or with two fields of one name,");
        }
    }

    private List<Cells> read(FileArray array, List<Column> columns, long firstRow, int rows) throws IOException {
        ByteBuffer items =
                ByteBuffer.allocate(Math.multiplyExact(rows, array.rowBytes())).order(LITTLE_ENDIAN);
        array.read(firstRow, items);
        List<Cells> batch = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            batch.add(header.fields().get(i).cells(columns.get(i).type(), items, header.itemBytes(), path));
        }
        return batch;
    }

    /** Made on demand, since a shape whose rows are too long may be fine once it is transposed. */
    private FileArray array() throws BarkportException {
        return new FileArray(path, header.dataStart(), dataBytes, header.itemBytes(), shape(), header.fortranOrder());
    }
}
