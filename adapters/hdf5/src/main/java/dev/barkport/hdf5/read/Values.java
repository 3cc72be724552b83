package dev.barkport.hdf5.read;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the stored attributes of one object into values, up to a limit on their number. */
final class Values {
    private final GlobalHeap heap;
    private long allowance = Limits.ATTRIBUTE_VALUES;

    Values(Source source) {
        heap = new GlobalHeap(source);
    }

    /** The value as {@link Hdf5Attribute#value} describes it. */
    @Nullable
    Value of(Hdf5Type type, Space space, Block data) throws IOException {
        DataType model = type.model().orElse(null);
        if (model == null) {
            return null;
        }
        double count = countIn(space.shape()) * countIn(model);
        if (count > allowance) {
            return null;
        }
        allowance -= (long) count;
        DataType form = model instanceof DataType.Text ? DataType.Text.VARIABLE : model;
        if (space.isNull()) {
            return new Value.Typed(form, List.of(), Value.Null.INSTANCE);
        }
        Value plain = array(type, space.shape(), data);
        return space.count() > 0 && speaksForItself(form, plain) ? plain : new Value.Typed(form, space.shape(), plain);
    }

    private static boolean speaksForItself(DataType type, Value plain) {
        return type instanceof DataType.Text
                || type == ElementType.INT64
                || type == ElementType.FLOAT64
                || type == ElementType.BOOL
                || (type == ElementType.UINT64
                        && plain instanceof Value.Int integer
                        && integer.value().bitLength() > 63);
    }

    /** An empty axis counts as 1, since the axes before it still make sequences. A double cannot overflow. */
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
                    .mapToDouble(Values::countIn)
                    .sum();
        }
        return 1;
    }

    private Value array(Hdf5Type type, List<? extends Number> shape, Block data) throws IOException {
        if (shape.isEmpty()) {
            return element(type, data.take(type.size()));
        }
        List<Value> items = new ArrayList<>();
        for (long i = 0; i < shape.get(0).longValue(); i++) {
            items.add(array(type, shape.subList(1, shape.size()), data));
        }
        return Value.of(items);
    }

    private Value element(Hdf5Type type, Block stored) throws IOException {
        DataType model = type.model().orElseThrow();
        if (model.size() > 0) {
            return model.decode(type.pack(stored.bytes(), 0, 1));
        } else if (model instanceof DataType.Array array) {
            return array(type.element(), array.shape(), stored);
        } else if (model instanceof DataType.Ragged) {
            int count = heap.fetch(stored, type.element().size());
            allowance -= count;
            Limits.check(Limits.ATTRIBUTE_VALUES - allowance, Limits.ATTRIBUTE_VALUES, "values in attributes");
            return model.decode(type.element().pack(heap.bytes(), heap.start(), count));
        } else if (model instanceof DataType.Text) {
            int length = heap.fetchText(stored);
            return model.decode(heap.bytes().slice(heap.start(), length));
        }
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Hdf5Type.Part field : type.parts()) {
            fields.put(
                    field.name(),
                    element(
                            field.type(),
                            stored.seek(field.offset()).take(field.type().size())));
        }
        return Value.of(fields);
    }
}
