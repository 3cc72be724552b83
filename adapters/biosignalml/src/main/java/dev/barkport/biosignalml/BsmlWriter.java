package dev.barkport.biosignalml;

import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.format.Workers;
import dev.barkport.model.Attributes;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a recording as data blocks, one signal after another. */
final class BsmlWriter {
    /** Leaves room for the other fields when every character of a URI needs an escape in JSON. */
    private static final int MAX_URI_LENGTH = Limits.HEADER_BYTES / 8;

    private final Context context;
    private final Assembly assembly = new Assembly();
    private final Leftovers leftovers = new Leftovers();
    private final Limits limits = new Limits();
    private final List<Piece> pieces = new ArrayList<>();

    private long blocks;

    /**
     * A signal, or one segment of it.
     *
     * @param offset the samples that earlier segments have
     * @param firstBlock the blocks that come before it in the file
     */
    private record Piece(String uri, Signal signal, long offset, long firstBlock) {}

    private BsmlWriter(Context context) {
        this.context = context;
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        BsmlWriter writer = new BsmlWriter(context);
        for (Catalog.Section section : Catalog.of(recording)) {
            writer.add(section);
        }
        if (writer.pieces.isEmpty()) {
            throw new BarkportException(
                    "no-data",
                    targetName,
                    "the recording has no sampled data or events that a stream could hold",
                    "choose another format");
        }
        Recording expected = recording
                .withAttributes(Attributes.NONE)
                .withMembers(writer.assembly.entries(entry -> Timestamp.EPOCH));
        writer.leftovers.addStructure(recording, expected);
        writer.leftovers.warn(context);
        return new Plan(expected, writer::write);
    }

    private void add(Catalog.Section section) throws BarkportException {
        for (Catalog.Omission omission : section.omissions()) {
            if (omission.empty()) {
                context.warn(omission.code(), omission.place(), omission.reason());
            } else {
                context.loss(omission.code(), omission.place(), omission.reason() + "; --dataset selects the others");
            }
        }
        for (Catalog.Item item : section.items()) {
            add(item);
        }
    }

    private void add(Catalog.Item item) throws BarkportException {
        Signal signal = item.signal();
        Piece piece = new Piece(item.uri().toString(), signal, item.offset(), blocks);
        if (piece.uri().length() > MAX_URI_LENGTH) {
            throw new BarkportException(
                    "limit",
                    item.place(),
                    "its URI would be longer than " + MAX_URI_LENGTH + " characters",
                    "rename it");
        }
        long count = Math.max(1, (signal.length() + signal.blockLength() - 1) / signal.blockLength());
        limits.countDataset(piece.uri(), signal.layout(), item.place());
        limits.countBlocks(count, item.place());
        blocks += count;
        pieces.add(piece);

        leftovers.addItem(item, assembly.add(item.uri(), signal));
    }

    private void write(Path target) throws IOException {
        long[] firstBlocks = pieces.stream().mapToLong(Piece::firstBlock).toArray();
        try (FileChannel file = FileIo.create(target)) {
            context.workers().inOrder(blocks, block -> {
                int found = Arrays.binarySearch(firstBlocks, block);
                return prepare(pieces.get(found >= 0 ? found : -found - 2), block, file);
            });
        }
    }

    private static Workers.Finish prepare(Piece piece, long block, FileChannel file) throws IOException {
        Signal signal = piece.signal();
        long first = (block - piece.firstBlock()) * signal.blockLength();
        int count = (int) Math.min(signal.blockLength(), signal.length() - first);
        ByteBuffer content = Buffers.take(count * signal.layout().sampleBytes());
        signal.read(first, content);
        ByteBuffer[] parts = new DataHeader(
                        piece.uri(), signal.time(first, content, 0), piece.offset() + first, count, signal.layout())
                .encode(content);
        return () -> {
            while (parts[parts.length - 1].hasRemaining()) {
                file.write(parts);
            }
            Buffers.give(content);
        };
    }
}
