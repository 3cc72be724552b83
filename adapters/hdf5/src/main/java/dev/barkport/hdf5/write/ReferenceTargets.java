package dev.barkport.hdf5.write;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the paths that references name into the addresses of objects. */
@FunctionalInterface
interface ReferenceTargets {
    /** For laying a file out, since the value of an address changes no size. */
    ReferenceTargets UNKNOWN = path -> 0;

    long addressOf(String path);

    /** The empty path gives a null reference. */
    static ReferenceTargets of(Map<String, Long> addresses) {
        return path -> {
            Long address = path.isEmpty() ? Long.valueOf(0) : addresses.get(path);
            if (address == null) {
                throw new IllegalArgumentException("a reference names '" + path + "', which is no group or dataset");
            }
            return address;
        };
    }

    default Map<String, Long> resolve(Map<String, String> attributes) {
        Map<String, Long> resolved = new HashMap<>();
        attributes.forEach((name, path) -> resolved.put(name, addressOf(path)));
        return resolved;
    }

    /** The dataset with addresses in its reference columns. It is uncompressed, so that they cannot change its size. */
    default WritableNode.Dataset resolve(WritableNode.Dataset dataset) {
        Table paths = (Table) dataset.content();
        Set<String> names = dataset.referenceColumns();
        List<Column> columns = paths.columns().stream()
                .map(column -> names.contains(column.name()) ? column.withType(ElementType.UINT64) : column)
                .toList();
        Table addresses = new Table(columns, paths.length(), (first, rows) -> {
            List<Cells> batch = new ArrayList<>(paths.read(first, rows));
            for (String name : names) {
                int column = paths.indexOf(name);
                batch.set(column, resolve(batch.get(column)));
            }
            return batch;
        });
        return new WritableNode.Dataset(
                dataset.name(),
                dataset.attributes(),
                addresses.withRowBytes(paths.rowBytes()),
                dataset.shape(),
                dataset.storage().growable() ? StorageLayout.GROWABLE : StorageLayout.CONTIGUOUS,
                dataset.references(),
                names);
    }

    private Cells resolve(Cells paths) {
        ByteBuffer addresses = ByteBuffer.allocate(paths.length() * Long.BYTES).order(LITTLE_ENDIAN);
        for (int row = 0; row < paths.length(); row++) {
            addresses.putLong(addressOf(paths.getText(row)));
        }
        return Cells.of(ElementType.UINT64, addresses.flip());
    }
}
