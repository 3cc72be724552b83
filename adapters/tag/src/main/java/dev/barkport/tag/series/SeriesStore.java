package dev.barkport.tag.series;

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

/** Holds the blocks of every {@link LongSeries} of a recording: the first in memory, the rest in a scratch file. */
public final class SeriesStore {
    private static final int PAGE_BYTES = 256 << 10;
    /** 16 MiB, which is some hours of ticks at 1 kHz. */
    private static final int PAGES_IN_MEMORY = 64;

    /** An address is a block's position, followed by this many bits of its length. */
    private static final int LENGTH_BITS = 16;

    private final ScratchFolder folder;
    private final int pagesInMemory;
    private final List<byte[]> memoryPages = new ArrayList<>();
    private byte[] page = new byte[0];
    private long pageIndex = -1;
    private int used;

    /** Opened for each access, since a plan has no moment at which to close it. */
    private @Nullable Path file;

    /** Supplies the scratch folder, once it is needed. */
    @FunctionalInterface
    interface ScratchFolder {
        Path get() throws IOException;
    }

    public SeriesStore(Context context) {
        this(context::scratch, PAGES_IN_MEMORY);
    }

    SeriesStore(ScratchFolder folder, int pagesInMemory) {
        this.folder = folder;
        this.pagesInMemory = pagesInMemory;
    }

    /** Keeps a copy of less than 64 KiB, and returns its address. */
    synchronized long put(byte[] block, int length) throws IOException {
        if (used + length > page.length) {
            startPage();
        }
        System.arraycopy(block, 0, page, used, length);
        used += length;
        return ((pageIndex * PAGE_BYTES + used - length) << LENGTH_BITS) | length;
    }

    private void startPage() throws IOException {
        if (pageIndex >= pagesInMemory) {
            if (file == null) {
                file = Files.createTempFile(folder.get(), "tag", ".index");
            }
            Files.write(file, page, StandardOpenOption.APPEND);
        } else {
            if (pageIndex >= 0) {
                memoryPages.add(page);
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
        if (index == pageIndex || index < memoryPages.size()) {
            int at = (int) (position % PAGE_BYTES);
            return Arrays.copyOfRange(index == pageIndex ? page : memoryPages.get((int) index), at, at + length);
        }
        Path spilled = requireNonNull(file);
        try (FileChannel channel = FileChannel.open(spilled)) {
            byte[] block = new byte[length];
            FileIo.read(channel, position - (long) memoryPages.size() * PAGE_BYTES, ByteBuffer.wrap(block), spilled);
            return block;
        }
    }
}
