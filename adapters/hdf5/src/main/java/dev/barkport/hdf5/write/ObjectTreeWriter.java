package dev.barkport.hdf5.write;

import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import dev.barkport.hdf5.write.header.LinkEncoder;
import dev.barkport.hdf5.write.header.ObjectHeaderWriter;
import dev.barkport.hdf5.write.infrastructure.GlobalHeapWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/**
 * Writes what follows the data: the headers of all objects from the leaves to the root, and the data of datasets that
 * hold references.
 */
final class ObjectTreeWriter {
    private final SequentialOutput out;
    private final GlobalHeapWriter heap;
    private final Iterator<Hdf5DatasetWriter> written;
    private final ReferenceTargets targets;
    private final ObjLongConsumer<String> addresses;
    private final Map<String, Long> dataOffsets = new HashMap<>();

    /**
     * Prepares one pass over the tree.
     *
     * @param written the datasets whose data is in the file already, in the order of the tree
     * @param addresses is told the absolute path and the address of each object
     */
    ObjectTreeWriter(
            SequentialOutput out,
            GlobalHeapWriter heap,
            List<Hdf5DatasetWriter> written,
            ReferenceTargets targets,
            ObjLongConsumer<String> addresses) {
        this.out = out;
        this.heap = heap;
        this.written = written.iterator();
        this.targets = targets;
        this.addresses = addresses;
    }

    /** Returns the address of the root. */
    long write(WritableNode.Group root, boolean copiesRoot) throws IOException {
        ObjectHeaderWriter header = writeMembers(root, "");
        long address = copiesRoot ? header.writeAfterCopy() : header.write();
        addresses.accept("/", address);
        return address;
    }

    /** Where the data of each contiguous dataset begins, by its absolute path. */
    Map<String, Long> dataOffsets() {
        return dataOffsets;
    }

    /** Returns the header of the group, which is still to be written. */
    private ObjectHeaderWriter writeMembers(WritableNode.Group group, String path) throws IOException {
        List<ObjectHeaderWriter.NamedMessage> links = new ArrayList<>();
        for (WritableNode member : group.members()) {
            StructureBuilder link = member instanceof WritableNode.Link symbolic
                    ? LinkEncoder.symbolic(symbolic.name(), links.size(), symbolic.target(), symbolic.file())
                    : LinkEncoder.hard(member.name(), links.size(), writeObject(member, path + "/" + member.name()));
            links.add(new ObjectHeaderWriter.NamedMessage(member.name(), link));
        }
        ObjectHeaderWriter header = new ObjectHeaderWriter(out);
        header.addLinks(links);
        header.addAttributes(group.attributes(), targets.resolve(group.references()), heap);
        return header;
    }

    private long writeObject(WritableNode object, String path) throws IOException {
        long address = object instanceof WritableNode.Group group
                ? writeMembers(group, path).write()
                : writeDataset((WritableNode.Dataset) object, path);
        addresses.accept(path, address);
        return address;
    }

    private long writeDataset(WritableNode.Dataset dataset, String path) throws IOException {
        Hdf5DatasetWriter data = dataset.referenceColumns().isEmpty() ? written.next() : writeReferences(dataset);
        data.fileOffset().ifPresent(offset -> dataOffsets.put(path, offset));
        ObjectHeaderWriter header = new ObjectHeaderWriter(out);
        data.describe(header);
        header.addAttributes(dataset.attributes(), targets.resolve(dataset.references()), heap);
        return header.write();
    }

    private Hdf5DatasetWriter writeReferences(WritableNode.Dataset dataset) throws IOException {
        Hdf5DatasetWriter data = new Hdf5DatasetWriter(targets.resolve(dataset), out, heap);
        for (long block = 0; block < data.blocks(); block++) {
            data.prepare(block).run();
        }
        return data;
    }
}
