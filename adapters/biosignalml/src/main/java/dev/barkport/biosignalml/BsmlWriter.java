package dev.barkport.biosignalml;

import static java.util.Objects.requireNonNull;

import dev.barkport.biosignalml.block.BsmlLimits;
import dev.barkport.biosignalml.block.DataHeader;
import dev.barkport.biosignalml.signal.DroppedMetadata;
import dev.barkport.biosignalml.signal.EntryAssembler;
import dev.barkport.biosignalml.signal.SignalCatalog;
import dev.barkport.biosignalml.signal.SignalCatalog.MappedDataset;
import dev.barkport.biosignalml.signal.SignalCatalog.Omission;
import dev.barkport.biosignalml.signal.SignalCatalog.StreamRecording;
import dev.barkport.biosignalml.signal.SignalSegment;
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
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Writes a recording as data blocks, one signal after another. */
final class BsmlWriter {
    /** Leaves room for the other fields when every character of a URI needs an escape of six in JSON. */
    private static final int MAX_URI_LENGTH = BsmlLimits.HEADER_BYTES / 8;

    private final Context context;
    private final EntryAssembler asRead = new EntryAssembler();
    private final DroppedMetadata droppedMetadata = new DroppedMetadata();
    private final BsmlLimits limits = new BsmlLimits();

    /** Each dataset, by the number of its first block in the file. */
    private final NavigableMap<Long, MappedDataset> datasetByFirstBlock = new TreeMap<>();

    private long blockCount;

    private BsmlWriter(Context context) {
        this.context = context;
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        BsmlWriter writer = new BsmlWriter(context);
        for (StreamRecording signals : SignalCatalog.of(recording)) {
            signals.omissions().forEach(writer::report);
            for (MappedDataset dataset : signals.datasets()) {
                writer.add(dataset);
            }
        }
        if (writer.blockCount == 0) {
            throw new BarkportException(
                    "no-data",
                    targetName,
                    "the recording has no sampled data or events that a stream could hold",
                    "choose another format");
        }
        Recording expected =
                recording.withAttributes(Attributes.NONE).withMembers(writer.asRead.entries(entry -> Timestamp.EPOCH));
        writer.droppedMetadata.checkStructure(recording, expected);
        writer.droppedMetadata.warn(context);
        return new Plan(expected, writer::write);
    }

    private void report(Omission omission) {
        if (omission.empty()) {
            context.warn(omission.code(), omission.place(), omission.reason());
        } else {
            context.loss(omission.code(), omission.place(), omission.reason() + "; --dataset selects the others");
        }
    }

    private void add(MappedDataset dataset) throws BarkportException {
        SignalSegment segment = dataset.segment();
        String uri = dataset.uri().toString();
        if (uri.length() > MAX_URI_LENGTH) {
            throw new BarkportException(
                    "limit",
                    dataset.place(),
                    "its URI would be longer than " + MAX_URI_LENGTH + " characters",
                    "rename it");
        }
        // An empty dataset gets one block, so that it reads back.
        long blocks = Math.max(1, (segment.length() + segment.blockLength() - 1) / segment.blockLength());
        limits.countDataset(uri, segment.layout(), dataset.place());
        limits.countBlocks(blocks, dataset.place());
        datasetByFirstBlock.put(blockCount, dataset);
        blockCount += blocks;
        droppedMetadata.checkDataset(dataset, asRead.add(dataset.uri(), segment));
    }

    private void write(Path target) throws IOException {
        try (FileChannel file = FileIo.create(target)) {
            context.workers().inOrder(blockCount, block -> {
                Map.Entry<Long, MappedDataset> owner = requireNonNull(datasetByFirstBlock.floorEntry(block));
                return encodeBlock(owner.getValue(), block - owner.getKey(), file);
            });
        }
    }

    /** Reads and checksums one of a dataset's blocks on any thread, and returns the step that writes it in its turn. */
    private static Workers.Finish encodeBlock(MappedDataset dataset, long block, FileChannel file) throws IOException {
        SignalSegment segment = dataset.segment();
        long first = block * segment.blockLength();
        int count = (int) Math.min(segment.blockLength(), segment.length() - first);
        ByteBuffer content = Buffers.take(count * segment.layout().sampleBytes());
        segment.read(first, content);
        DataHeader header = new DataHeader(
                dataset.uri().toString(),
                segment.time(first, content, 0),
                dataset.offset() + first,
                count,
                segment.layout());
        ByteBuffer[] parts = header.encode(content);
        return () -> {
            while (parts[parts.length - 1].hasRemaining()) {
                file.write(parts);
            }
            Buffers.give(content);
        };
    }
}
