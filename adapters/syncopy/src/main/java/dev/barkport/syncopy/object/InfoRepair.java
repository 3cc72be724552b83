package dev.barkport.syncopy.object;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.StoredArray;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Completes the fields of an {@code .info} file from the HDF5 attributes that repeat them. syncopy-matlab needs this: it
 * nests a column of labels in a second list, replaces any value of more than 256 items by a description, and rounds
 * numbers.
 */
record InfoRepair(ObjectPath path, Hdf5Group root, Context context) {
    /** What syncopy-matlab writes in place of a long text. */
    private static final Pattern OMITTED_TEXT = Pattern.compile("\\[\\d+ element char]");

    /** The digits that syncopy-matlab gives a number in JSON. */
    private static final MathContext MATLAB_PRECISION = new MathContext(10);

    /** Mends {@code dimord}, the log and the rate, which can be judged without the data. */
    InfoFields withHeaderFields(InfoFields stated) throws IOException {
        InfoFields info = stated;
        Value dimord = info.get(InfoFields.DIMORD) instanceof Value.Null
                ? attribute(InfoFields.DIMORD)
                : info.get(InfoFields.DIMORD);
        if (!(dimord instanceof Value.Null)) {
            info = info.with(InfoFields.DIMORD, flat(dimord));
        }
        if (OMITTED_TEXT.matcher(Values.text(info.get(InfoFields.LOG), "")).matches()
                && attribute(InfoFields.LOG) instanceof Value.Text log) {
            info = info.with(InfoFields.LOG, log);
        }
        Value.Numeric headerRate = Values.number(single(attribute(InfoFields.RATE)));
        if (headerRate != null && (!info.has(InfoFields.RATE) || isRoundedFrom(headerRate, info.rate()))) {
            info = info.with(InfoFields.RATE, headerRate);
        }
        if (!info.has(InfoFields.RATE)) {
            context.warn(
                    "missing-rate",
                    path.field(InfoFields.RATE),
                    "it is missing, so the samples have no known times; add it to the .info file");
        }
        return info;
    }

    private static boolean isRoundedFrom(Value.Numeric exact, Value.@Nullable Numeric stated) {
        return stated != null
                && Double.isFinite(exact.doubleValue())
                && exact.doubleValue() != stated.doubleValue()
                && new BigDecimal(exact.doubleValue()).round(MATLAB_PRECISION).doubleValue() == stated.doubleValue();
    }

    /** Mends the labels of each axis, and warns of those that fit it in neither place. */
    InfoFields withLabels(InfoFields stated, DataClass kind, StoredArray data) throws IOException {
        InfoFields info = stated;
        for (String axis : kind.labelledAxes()) {
            Value labels = info.get(axis);
            if (kind.isDiscrete()) {
                // How many labels spikes need shows only in their rows.
                info = labels instanceof Value.Sequence ? info.with(axis, flat(labels)) : info;
                continue;
            }
            long count = data.shape().get(info.dimord().indexOf(axis));
            InfoFields fromFile = info.with(axis, flat(labels));
            InfoFields fromHeader =
                    info.with(axis, attribute(axis) instanceof Value.Sequence list ? flat(list) : Value.Null.INSTANCE);
            if (fromFile.hasLabels(axis, count)) {
                info = fromFile;
            } else if (fromHeader.hasLabels(axis, count)) {
                if (labels instanceof Value.Sequence list && !list.items().isEmpty()) {
                    context.warn(
                            "bad-labels",
                            path.field(axis),
                            "it is no list of " + count + " labels, so those in the data file are used");
                }
                info = fromHeader;
            } else if (!(labels instanceof Value.Null)) {
                context.warn(
                        "bad-labels",
                        path.field(axis),
                        "it is no list of " + count + " labels, so this axis has none; correct it in the .info file");
            }
        }
        return info;
    }

    private Value attribute(String name) throws IOException {
        return root.attribute(name)
                .flatMap(Hdf5Attribute::value)
                .orElse(Value.Null.INSTANCE)
                .plain();
    }

    /** A list of one level, for a row or a column that is nested in another list, or for a lone label. */
    private static Value flat(Value value) {
        if (value instanceof Value.Null) {
            return value;
        }
        Value inner = single(value);
        List<Value> items = inner instanceof Value.Sequence list ? list.items() : List.of(inner);
        return Value.of(items.stream().map(InfoRepair::single).toList());
    }

    /** The item of a list of one, and any other value itself. */
    private static Value single(Value value) {
        return value instanceof Value.Sequence list && list.items().size() == 1
                ? list.items().get(0)
                : value;
    }
}
