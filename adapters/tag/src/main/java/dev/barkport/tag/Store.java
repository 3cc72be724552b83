package dev.barkport.tag;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.FileIo;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds the blocks of every {@link Series} of a recording: the first in memory, the rest in a scratch file. */
final class Store {
    private static final int PAGE_BYTES = 256 << 10;
    private static final int PAGES_IN_MEMORY = 64;
    private static final int LENGTH_BITS = 16;

    private final Folder folder;
    private final int pagesInMemory;
    private final List<byte[]> kept = new ArrayList<>();
    private byte[] page = new byte[0];
    private long pageIndex = -1;
    private int used;

    /** Opened for each access, since a plan has no moment at which to close it. */
    private @Nullable Path file;

    /** Supplies the scratch folder, once it is needed. */
    @FunctionalInterface
    interface Folder {
        Path get() throws IOException;
    }

    Store(Context context) {
        this(context::scratch, PAGES_IN_MEMORY);
    }

    Store(Folder folder, int pagesInMemory) {
        this.folder = folder;
        this.pagesInMemory = pagesInMemory;
    }

    /** Keeps a copy of less than 64 KiB, and returns its address. */
    synchronized long put(byte[] block, int length) throws IOException {
        if (used + length > page.length) {
            turnPage();
        }
        System.arraycopy(block, 0, page, used, length);
        used += length;
        return ((pageIndex * PAGE_BYTES + used - length) << LENGTH_BITS) | length;
    }

    private void turnPage() throws IOException {
        if (pageIndex >= pagesInMemory) {
            file = file == null ? Files.createTempFile(folder.get(), "tag", ".index") : file;
            Files.write(file, page, StandardOpenOption.APPEND);
        } else {
            if (pageIndex >= 0) {
                kept.add(page);
            }
            page = new byte[PAGE_BYTES];
        }
        pageIndex++;
        used = 0;
    }

    synchronized byte[] get(long address) throws IOException {
        long position = address >>> LENGTH_BITS;
        int length = (int) address & ((1 << LENGTH_BITS) - 1);
        long index = position / PAGE_BYTES;
        if (index == pageIndex || index < kept.size()) {
            int at = (int) (position % PAGE_BYTES);
            return Arrays.copyOfRange(index == pageIndex ? page : kept.get((int) index), at, at + length);
        }
        Path spilled = requireNonNull(file);
        try (FileChannel channel = FileChannel.open(spilled)) {
            byte[] block = new byte[length];
            FileIo.read(channel, position - (long) kept.size() * PAGE_BYTES, ByteBuffer.wrap(block), spilled);
            return block;
        }
    }
}
