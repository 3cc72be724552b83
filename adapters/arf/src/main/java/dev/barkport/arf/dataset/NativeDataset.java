package dev.barkport.arf.dataset;

import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.model.Content;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Map;

/**
 * A dataset as ARF's own tools see it, without its hint. The reader finds one in the file, and the writer builds one to
 * learn what the reader will make of its output.
 *
 * @param shape one axis of length 0 for a null dataspace
 * @param inEntry whether it lies directly in an entry, where the specification's rules apply
 */
public record NativeDataset(
        String name,
        Map<String, Value> attributes,
        Content content,
        List<Long> shape,
        boolean nullDataspace,
        boolean inEntry) {
    public static NativeDataset of(
            Hdf5Dataset stored, Map<String, Value> attributes, Content content, boolean inEntry) {
        return new NativeDataset(
                stored.name(), attributes, content, stored.shape(), stored.hasNullDataspace(), inEntry);
    }
}
