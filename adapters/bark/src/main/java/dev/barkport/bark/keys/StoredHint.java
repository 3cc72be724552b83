package dev.barkport.bark.keys;

import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Column;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A look into a hint before it is applied: for the name that it gives, and for what release 1.0.0 expected to read where
 * reading has changed since. The keys are those of {@code docs/reference/hints.md}.
 */
public record StoredHint(Value.Mapping stored) {
    private static final String FIELDS = "fields";
    private static final String NAME = "name";
    private static final String COLUMN_UNITS = "column_units";
    private static final String COLUMN_SCALES = "column_scales";

    public static StoredHint in(BarkMetadata metadata) {
        Value stored = metadata.get(Hint.NAME);
        return new StoredHint(Hint.isHint(stored) ? Values.mapping(stored) : Value.Mapping.EMPTY);
    }

    public Hint decode(String place, Context context) throws BarkportException {
        return Hint.decode(stored, place, context);
    }

    /** The name that the hint gives to a member, or else {@code asRead}. */
    public String restoredName(String asRead) {
        return Values.text(correction(NAME).get("was"), asRead);
    }

    /** Whether the hint was made for a dataset that goes by the full name of its file, as 1.0.0 had it for all rivals. */
    public boolean expectsName(String fileName) {
        return Value.of(fileName).equals(correction(NAME).get("read"));
    }

    public Value.Mapping layout() {
        return Values.mapping(stored.get("layout"));
    }

    /** The names of a folder's members, if the hint orders them. */
    public List<String> order() {
        return Values.texts(stored.get("order"));
    }

    /**
     * Release 1.0.0 took a list such as {@code units: [seconds, s]} to be out of step, and hinted at the list as it stands.
     * That is how it is read now, so the hint has nothing left to correct.
     */
    public StoredHint withoutUnitsStatedBy(Table asRead) {
        Value units = Values.texts(asRead.columns().stream().map(Column::units).toList());
        if (!units.equals(correction(COLUMN_UNITS).get("was"))) {
            return this;
        }
        Map<String, Value> fields =
                new LinkedHashMap<>(Values.mapping(stored.get(FIELDS)).entries());
        fields.remove(COLUMN_UNITS);
        fields.remove(COLUMN_SCALES);
        return new StoredHint(stored.with(FIELDS, Value.of(fields)));
    }

    private Value.Mapping correction(String field) {
        return Values.mapping(Values.mapping(stored.get(FIELDS)).get(field));
    }
}
