package dev.barkport.nwb.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Optional;

/**
 * Marks a piece as some of the channels of a dataset, which had to be divided since a series has one unit.
 *
 * @param dataset the name of the whole
 * @param index the position among its {@code count} parts
 */
public record ChannelPart(String dataset, long index, long count) {
    private static final String KEY = "part";

    public Hint addTo(Hint hint) {
        return hint.withLayout(KEY, Value.of(List.of(Value.of(dataset), Value.of(index), Value.of(count))));
    }

    public static Optional<ChannelPart> in(Hint hint) {
        List<Value> items = Values.items(hint.layout().get(KEY));
        return items.size() == 3
                ? Optional.of(new ChannelPart(
                        Values.text(items.get(0), ""),
                        Values.integer(items.get(1), -1),
                        Values.integer(items.get(2), -1)))
                : Optional.empty();
    }
}
