package dev.barkport.nwb.metadata;

import java.util.regex.Pattern;

/** What the value of a fact looks like. */
public enum FactForm {
    TEXT(".*", "text"),
    /** One text or several. */
    TEXTS(".*", "text, or a list of texts"),
    TIME(".*", "a date and time such as 2024-05-01T06:30:00+02:00, or for a birth just 2024-05-01"),
    AGE(
            "%1$s|%1$s/(%1$s)?|/%1$s"
                    .formatted(
                            "P(?=T?\\d)(#Y)?(#M)?(#W)?(#D)?(T(?=\\d)(#H)?(#M)?(#S)?)?".replace("#", "\\d+(\\.\\d+)?")),
            "an ISO 8601 duration such as P90D or P2Y, a range such as P90D/P120D, or P90D/ for at least 90 days"),
    AGE_REFERENCE("birth|gestational", "birth or gestational"),
    SEX("[MFUO]|X[XO]", "M, F, U for unknown or O for other; for C. elegans XO or XX"),
    SPECIES(
            "[A-Z][a-z]+ [a-z]+( [a-z]+)?|http://purl\\.obolibrary\\.org/obo/NCBITaxon_\\d+",
            "a Latin name such as Taeniopygia guttata, or a link such as http://purl.obolibrary.org/obo/NCBITaxon_59729"),
    WEIGHT("\\d+(\\.\\d+)? [kmuμµnp]?g", "a number and its unit, such as 14.5 g"),
    /** Part of a path in the archive. */
    ID("[^/]+", "text without a slash");

    private final Pattern pattern;
    private final String expectation;

    FactForm(String pattern, String expectation) {
        this.pattern = Pattern.compile(pattern, Pattern.DOTALL);
        this.expectation = expectation;
    }

    /** Whether NWB's best practices and DANDI accept this text. */
    boolean accepts(String text) {
        return pattern.matcher(text).matches();
    }

    /** For messages. */
    String expectation() {
        return expectation;
    }
}
