package dev.barkport.hdf5.read.attribute;

import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.header.Dataspace;
import dev.barkport.hdf5.read.header.ObjectPaths;
import dev.barkport.hdf5.read.infrastructure.GlobalHeap;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the elements of one object's attributes into the model's values, up to a limit on their number. */
final class AttributeValueDecoder {
    private final Hdf5Input input;
    private final GlobalHeap heap;
    private long valuesLeft = Hdf5Limits.ATTRIBUTE_VALUES;

    AttributeValueDecoder(Hdf5Input input) {
        this.input = input;
        heap = new GlobalHeap(input);
    }

    /** Null if the model lacks the type or the limit is reached. The value is typed only if its plain form would mislead. */
    @Nullable
    Value of(StoredType type, Dataspace space, MetadataCursor data) throws IOException {
        DataType model = type.model().orElse(null);
        if (model == null) {
            return null;
        }
        double count = countIn(space.shape()) * countIn(model);
        if (count > valuesLeft) {
            return null;
        }
        valuesLeft -= (long) count;
        DataType form = model instanceof DataType.Text ? DataType.Text.VARIABLE : model;
        if (space.isNull()) {
            return new Value.Typed(form, List.of(), Value.Null.INSTANCE);
        }
        Value plain = array(type, space.shape(), data);
        return space.count() > 0 && isImpliedByValue(form, plain) ? plain : new Value.Typed(form, space.shape(), plain);
    }

    private static boolean isImpliedByValue(DataType type, Value plain) {
        return type instanceof DataType.Text
                || type == ElementType.INT64
                || type == ElementType.FLOAT64
                || type == ElementType.BOOL
                || (type == ElementType.UINT64
                        && plain instanceof Value.Int integer
                        && integer.value().bitLength() > 63);
    }

    /** How many values a shape makes, as a double so that it cannot overflow. An empty axis is one empty list. */
    private static double countIn(List<? extends Number> shape) {
        double count = 1;
        for (Number extent : shape) {
            count *= Math.max(1, extent.doubleValue());
        }
        return count;
    }

    private static double countIn(DataType type) {
        if (type instanceof DataType.Array array) {
            return countIn(array.shape()) * countIn(array.element());
        } else if (type instanceof DataType.Struct struct) {
            return struct.fields().values().stream()
                    .mapToDouble(AttributeValueDecoder::countIn)
                    .sum();
        }
        return 1;
    }

    private Value array(StoredType type, List<? extends Number> shape, MetadataCursor data) throws IOException {
        if (shape.isEmpty()) {
            return element(type, data.take(type.size()));
        }
        List<Value> items = new ArrayList<>();
        for (long i = 0; i < shape.get(0).longValue(); i++) {
            items.add(array(type, shape.subList(1, shape.size()), data));
        }
        return Value.of(items);
    }

    private Value element(StoredType type, MetadataCursor stored) throws IOException {
        DataType model = type.model().orElseThrow();
        if (model.size() > 0) {
            return model.decode(type.convert(stored.bytes(), 0, 1));
        } else if (model instanceof DataType.Array array) {
            return array(type.element(), array.shape(), stored);
        } else if (model instanceof DataType.Ragged) {
            int count = heap.fetch(stored, type.element().size());
            valuesLeft -= count;
            Hdf5Limits.check(
                    Hdf5Limits.ATTRIBUTE_VALUES - valuesLeft, Hdf5Limits.ATTRIBUTE_VALUES, "values in attributes");
            return model.decode(type.element().convert(heap.bytes(), heap.start(), count));
        } else if (type.kind() == StoredType.Kind.REFERENCE) {
            return Value.of(ObjectPaths.of(input).resolve(stored));
        } else if (model instanceof DataType.Text) {
            int length = heap.fetchText(stored);
            return model.decode(heap.bytes().slice(heap.start(), length));
        }
        Map<String, Value> fields = new LinkedHashMap<>();
        for (StoredType.Member field : type.members()) {
            fields.put(
                    field.name(),
                    element(
                            field.type(),
                            stored.seek(field.offset()).take(field.type().size())));
        }
        return Value.of(fields);
    }
}
