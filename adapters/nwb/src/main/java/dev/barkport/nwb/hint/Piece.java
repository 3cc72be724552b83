package dev.barkport.nwb.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.model.Value;
import java.util.List;

/**
 * One dataset of the source, or some of its channels, within an NWB object.
 *
 * @param container the position in {@link ExportHint#containers} of the root, entry or group that held it
 * @param hint turns what is read there into the dataset
 * @param place the numbers that find it within the object; they depend on the kind of the object
 */
public record Piece(int container, Hint hint, List<Value> place) {
    /** The number at this position of the place, or -1. */
    public long integer(int index) {
        return Values.integer(index < place.size() ? place.get(index) : null, -1);
    }

    /** The number at this position of the place, or NaN. */
    public double seconds(int index) {
        return index < place.size() && place.get(index) instanceof Value.Numeric number
                ? number.doubleValue()
                : Double.NaN;
    }
}
