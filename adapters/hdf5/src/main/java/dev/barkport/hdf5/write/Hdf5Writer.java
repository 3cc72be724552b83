package dev.barkport.hdf5.write;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.barkport.format.Workers;
import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import dev.barkport.hdf5.write.infrastructure.GlobalHeapWriter;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes a file: the superblock, all data, and then the objects from the leaves to the root. So everything points
 * backwards except the superblock and object references. The bytes do not depend on the number of threads.
 */
public final class Hdf5Writer {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};

    private final SequentialOutput out;
    private final GlobalHeapWriter heap;

    /** Whether the file is produced strictly from front to back. */
    private final boolean streams;

    /** In the order of the tree, without those that hold references. */
    private final List<Hdf5DatasetWriter> datasets = new ArrayList<>();

    /** By the samples that they were cut from, the datasets whose data is filled in last. */
    private final Map<Samples, SplitFramesWriter> splits = new LinkedHashMap<>();

    private boolean hasReferences;
    private Map<String, Long> offsets = Map.of();

    private Hdf5Writer(SequentialOutput out, boolean streams) {
        this.out = out;
        this.heap = new GlobalHeapWriter(out);
        this.streams = streams;
    }

    /** Creates a file, reading all content once. Uncompressed {@link Samples#framePart parts} of the same frames are read together. */
    public static void write(WritableNode.Group root, Path target, Workers workers) throws IOException {
        try (FileChannel file = FileChannel.open(target, CREATE_NEW, WRITE);
                SequentialOutput out = new SequentialOutput(file)) {
            Hdf5Writer writer = new Hdf5Writer(out, false);
            ByteBuffer superblock =
                    writer.writeAll(superblock(0, 0), root, workers).buffer();
            for (SplitFramesWriter split : writer.splits.values()) {
                split.write(file, workers);
            }
            while (superblock.hasRemaining()) {
                file.write(superblock, superblock.position());
            }
        }
    }

    /**
     * Produces a file strictly from front to back, so that the sink can hash it. To learn the superblock, it lays
     * the file out first, for which it reads compressed and variable-length content, and no other, a second time.
     * The root's header is written twice, so that {@code Hdf5File.reopened} can tell it after libhdf5 has changed it.
     *
     * @return where the data of each contiguous dataset begins, by its absolute path, unless it has none
     */
    public static Map<String, Long> stream(WritableNode.Group root, WritableByteChannel sink, Workers workers)
            throws IOException {
        StructureBuilder superblock;
        try (SequentialOutput sizing = SequentialOutput.sizingFrom(0)) {
            superblock = new Hdf5Writer(sizing, true).writeAll(superblock(0, 0), root, new Workers(1));
        }
        try (SequentialOutput out = new SequentialOutput(sink)) {
            Hdf5Writer writer = new Hdf5Writer(out, true);
            if (!writer.writeAll(superblock, root, workers).buffer().equals(superblock.buffer())) {
                throw new IOException("the source changed while it was being read");
            }
            return writer.offsets;
        }
    }

    /** Returns the superblock that the file turned out to need. */
    private StructureBuilder writeAll(StructureBuilder superblock, WritableNode.Group root, Workers workers)
            throws IOException {
        DataSchedule schedule = new DataSchedule();
        plan(root, schedule);
        splits.values().removeIf(split -> !split.claimDatasets());
        out.write(superblock);
        schedule.run(workers);
        ObjectTreeWriter objects = hasReferences
                ? withReferences(root)
                : new ObjectTreeWriter(out, heap, datasets, ReferenceTargets.UNKNOWN, (path, address) -> {});
        long rootAddress = objects.write(root, streams);
        offsets = objects.dataOffsets();
        out.flush();
        return superblock(rootAddress, out.position());
    }

    /** Lays the objects out to learn their addresses. Both passes begin alike: with nothing pending, and a new heap. */
    private ObjectTreeWriter withReferences(WritableNode.Group root) throws IOException {
        out.flush();
        Map<String, Long> addresses = new HashMap<>();
        try (SequentialOutput sizing = SequentialOutput.sizingFrom(out.position())) {
            new ObjectTreeWriter(
                            sizing, new GlobalHeapWriter(sizing), datasets, ReferenceTargets.UNKNOWN, addresses::put)
                    .write(root, streams);
        }
        ReferenceTargets targets = ReferenceTargets.of(addresses);
        return new ObjectTreeWriter(out, new GlobalHeapWriter(out), datasets, targets, (path, address) -> {
            if (address != targets.addressOf(path)) {
                throw new IllegalStateException(path + " is not where references expect it");
            }
        });
    }

    private void plan(WritableNode.Group group, DataSchedule schedule) {
        hasReferences |= !group.references().isEmpty();
        Set<String> names = new HashSet<>();
        for (WritableNode member : group.members()) {
            if (!Hdf5Capacity.memberName(member.name()) || !names.add(member.name())) {
                throw new IllegalArgumentException("the name '" + member.name() + "' is illegal or taken");
            } else if (member instanceof WritableNode.Group inner) {
                plan(inner, schedule);
            } else if (member instanceof WritableNode.Dataset dataset) {
                plan(dataset, schedule);
            }
        }
    }

    private void plan(WritableNode.Dataset dataset, DataSchedule schedule) {
        hasReferences |=
                !dataset.references().isEmpty() || !dataset.referenceColumns().isEmpty();
        if (dataset.referenceColumns().isEmpty()) {
            Hdf5DatasetWriter writer = new Hdf5DatasetWriter(dataset, out, heap);
            datasets.add(writer);
            if (!streams && writer.storesPlainFrames() && dataset.content() instanceof Samples samples) {
                samples.framePart()
                        .ifPresent(part -> splits.computeIfAbsent(part.whole(), SplitFramesWriter::new)
                                .add(writer, samples));
            }
            schedule.add(writer);
        }
    }

    /** Version 2, with addresses and lengths of 8 bytes, a base address of 0 and no extension. */
    private static StructureBuilder superblock(long rootAddress, long fileBytes) {
        StructureBuilder superblock = new StructureBuilder()
                .bytes(SIGNATURE)
                .u8(2)
                .u8(Long.BYTES)
                .u8(Long.BYTES)
                .u8(0);
        return superblock
                .u64(0)
                .u64(StructureBuilder.UNDEFINED)
                .u64(fileBytes)
                .u64(rootAddress)
                .checksum();
    }
}
