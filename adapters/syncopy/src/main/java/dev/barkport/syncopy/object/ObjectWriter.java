package dev.barkport.syncopy.object;

import dev.barkport.common.FileIo;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Workers;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.hdf5.write.Hdf5Writer;
import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Content;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Sha1Digests;
import dev.barkport.syncopy.array.StoredArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes one object: its data file, which is hashed on the way out, and then its {@code .info} file. */
public final class ObjectWriter {
    /** Syncopy's name for SHA-1. */
    private static final String SHA1_NAME = "openssl_sha1";

    private ObjectWriter() {}

    public static void write(SpyObject object, List<WritableNode> hints, ObjectPath path, Workers workers)
            throws IOException {
        MessageDigest sha1 = Sha1Digests.begin();
        Map<String, Long> offsets;
        try (HashingChannel file = new HashingChannel(FileIo.create(path.data()), sha1, workers.threads() > 1)) {
            offsets = Hdf5Writer.stream(rootGroup(object, hints), file, workers);
        }
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put(InfoFields.FILENAME, Value.of(path.name()));
        fields.put(InfoFields.DATACLASS, Value.of(object.kind().toString()));
        describeArray(fields, "data", object.data(), offsets.getOrDefault("/" + SpyObject.DATA, 0L));
        describeArray(
                fields,
                "trl",
                StoredArray.of(object.trials().samples()),
                offsets.getOrDefault("/" + SpyObject.TRIALS, 0L));
        fields.put(InfoFields.CHECKSUM, Value.of(Sha1Digests.hex(sha1)));
        fields.put(InfoFields.ORDER, Value.of("C"));
        fields.put(InfoFields.ALGORITHM, Value.of(SHA1_NAME));
        object.info().fields().entries().forEach(fields::putIfAbsent);
        String json = Json.writeIndented(Value.of(fields)) + "\n";
        InfoFields.checkSize(json, path.info());
        Files.writeString(path.info(), json, StandardOpenOption.CREATE_NEW);
    }

    private static void describeArray(Map<String, Value> fields, String prefix, StoredArray array, long offset) {
        fields.put(prefix + "_dtype", Value.of(array.type().toString()));
        fields.put(prefix + "_shape", Values.integers(array.shape()));
        fields.put(prefix + "_offset", Value.of(offset));
    }

    private static WritableNode.Group rootGroup(SpyObject object, List<WritableNode> hints) {
        Samples trials = object.trials().samples();
        List<WritableNode> members = new ArrayList<>();
        members.add(dataset(
                object, SpyObject.DATA, object.data().values(), object.data().shape()));
        members.add(dataset(object, SpyObject.TRIALS, trials, trials.shape()));
        object.extras().forEach(extra -> members.add(dataset(object, extra.name(), extra.content(), extra.shape())));
        members.addAll(hints);
        Map<String, Value> header = new LinkedHashMap<>(attributes(object, SpyObject.ROOT));
        for (String field : object.kind().headerFields()) {
            Value value = object.info().get(field);
            // Syncopy writes a field without a value as this text.
            header.put(field, value instanceof Value.Null ? Value.of("None") : value);
        }
        return new WritableNode.Group("", storable(header), members);
    }

    private static WritableNode dataset(SpyObject object, String name, Content content, List<Long> shape) {
        return new WritableNode.Dataset(
                name, storable(attributes(object, name)), content, shape, StorageLayout.CONTIGUOUS);
    }

    private static Map<String, Value> attributes(SpyObject object, String name) {
        return Values.mapping(object.attributes().get(name)).entries();
    }

    /** The header only repeats the {@code .info} file, so what HDF5 cannot hold is not missed. */
    private static Map<String, Value> storable(Map<String, Value> attributes) {
        Map<String, Value> storable = new LinkedHashMap<>(attributes);
        storable.entrySet()
                .removeIf(attribute -> !Hdf5Capacity.name(attribute.getKey())
                        || Hdf5Capacity.readBack(attribute.getValue()).isEmpty());
        return storable;
    }
}
