package dev.barkport.syncopy.export;

import dev.barkport.common.FileIo;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.syncopy.array.Matrices;
import dev.barkport.syncopy.array.Sha1Digests;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.List;

/**
 * Holds the int64 rows of exported events from planning until writing, in one scratch file. No file stays open in
 * between, since a plan need never be carried out.
 */
public final class EventRowSpool {
    /** The file is opened for each flush, so flushes must be rare. */
    private static final int BUFFER_BYTES = 256 << 10;

    private final Context context;
    private final ByteBuffer pending = Matrices.allocate(BUFFER_BYTES);
    private long size;

    public EventRowSpool(Context context) {
        this.context = context;
    }

    /** Begins a matrix of two or three columns. The one before must be finished. */
    Matrix begin(int columns) {
        return new Matrix(columns, size);
    }

    private Path path() throws IOException {
        return context.scratch().resolve("spy.rows");
    }

    /** The rows of one object. */
    final class Matrix {
        private final int columns;
        private final long start;
        private final MessageDigest sha1 = Sha1Digests.begin();

        private Matrix(int columns, long start) {
            this.columns = columns;
            this.start = start;
        }

        void add(long first, long second, long third) throws IOException {
            if (pending.remaining() < columns * Long.BYTES) {
                flush();
            }
            pending.putLong(first).putLong(second);
            if (columns > 2) {
                pending.putLong(third);
            }
        }

        private void flush() throws IOException {
            sha1.update(pending.flip().duplicate());
            try (FileChannel file = FileChannel.open(path(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                FileIo.write(file, size, pending);
            }
            size += pending.limit();
            pending.clear();
        }

        Samples finish() throws IOException {
            flush();
            Path path = path();
            int rowBytes = columns * Long.BYTES;
            return new Samples(ElementType.INT64, (size - start) / rowBytes, List.of(columns), (first, into) -> {
                try (FileChannel file = FileChannel.open(path)) {
                    FileIo.read(file, start + first * rowBytes, into, path);
                }
            });
        }

        /** The SHA-1 of all rows; ask once, after {@link #finish}. */
        String digest() {
            return Sha1Digests.hex(sha1);
        }
    }
}
