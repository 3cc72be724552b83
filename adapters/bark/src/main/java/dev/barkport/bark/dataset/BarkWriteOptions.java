package dev.barkport.bark.dataset;

import dev.barkport.bark.keys.BarkOrigin;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Recording;
import java.util.Optional;

/**
 * How one recording is written.
 *
 * @param followsOrigins whether that is the version which the recording came from, so that its origins apply
 * @param csv the user's choice, or empty
 */
public record BarkWriteOptions(MetadataFileKind version, boolean followsOrigins, String csv) {
    public static BarkWriteOptions of(Recording recording, Context context) throws BarkportException {
        MetadataFileKind former = BarkOrigin.of(recording.attributes()).version();
        MetadataFileKind version = switch (choice(context, "version", "0.1", "0.2")) {
            case "0.1" -> MetadataFileKind.V0_1;
            case "0.2" -> MetadataFileKind.V0_2;
            default -> former;
        };
        return new BarkWriteOptions(version, version == former, choice(context, "csv", "guarded", "verbatim"));
    }

    private static String choice(Context context, String option, String first, String second) throws BarkportException {
        Optional<String> value = context.option(option);
        if (value.isPresent() && !value.get().equals(first) && !value.get().equals(second)) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O " + BarkOrigin.FORMAT_ID + "." + option,
                    "'" + value.get() + "' is not one of its values",
                    "give " + first + " or " + second);
        }
        return value.orElse("");
    }

    /** The origin to follow for a part with these attributes. */
    public BarkOrigin origin(Attributes attributes) {
        return followsOrigins ? BarkOrigin.of(attributes) : BarkOrigin.NONE;
    }

    /** A table that came from Bark with bare formulas goes back as it was. */
    boolean guards(BarkOrigin origin) {
        return csv.isEmpty() ? !origin.isVerbatim() : csv.equals("guarded");
    }

    /** The attributes that reading must give. Once an origin is followed, no hint need keep the parts of it that did not fit. */
    public Attributes expected(Attributes actual, Attributes asRead) {
        return origin(actual).isEmpty()
                ? actual
                : actual.withOrigin(BarkOrigin.FORMAT_ID, asRead.origin(BarkOrigin.FORMAT_ID));
    }
}
