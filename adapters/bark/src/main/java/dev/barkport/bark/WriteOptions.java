package dev.barkport.bark;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Recording;
import java.util.Optional;

/**
 * How one recording is written.
 *
 * @param respelled whether that is in the version that its {@link Spelling}s speak of
 * @param csv the user's choice, or empty
 */
record WriteOptions(MetaFile version, boolean respelled, String csv) {
    static WriteOptions of(Recording recording, Context context) throws BarkportException {
        MetaFile former = Spelling.of(recording.attributes()).version();
        MetaFile version = switch (choice(context, "version", "0.1", "0.2")) {
            case "0.1" -> MetaFile.V0_1;
            case "0.2" -> MetaFile.V0_2;
            default -> former;
        };
        return new WriteOptions(version, version == former, choice(context, "csv", "guarded", "verbatim"));
    }

    private static String choice(Context context, String option, String first, String second) throws BarkportException {
        Optional<String> value = context.option(option);
        if (value.isPresent() && !value.get().equals(first) && !value.get().equals(second)) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O " + BarkFormat.ID + "." + option,
                    "'" + value.get() + "' is not one of its values",
                    "give " + first + " or " + second);
        }
        return value.orElse("");
    }

    /** The spelling to follow for a part with these attributes. */
    Spelling spelling(Attributes attributes) {
        return respelled ? Spelling.of(attributes) : Spelling.NONE;
    }

    /** A table that came from Bark with bare formulas goes back as it was. */
    boolean guards(Spelling spelling) {
        return csv.isEmpty() ? !spelling.isVerbatim() : csv.equals("guarded");
    }

    /** The attributes that reading must give. A spelling that was followed is spent: what is left of it needs no hint. */
    Attributes expected(Attributes actual, Attributes asRead) {
        return spelling(actual).isEmpty() ? actual : actual.withOrigin(BarkFormat.ID, asRead.origin(BarkFormat.ID));
    }
}
