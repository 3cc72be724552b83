package dev.barkport.labels.export;

import dev.barkport.format.Context;
import dev.barkport.labels.text.LabelText;
import java.util.regex.Pattern;

/** The characters that text cannot hold in one kind of file, and what stands in for them. */
public enum WritableText {
    /** A cell between tabs, with no quoting. */
    ONE_LINE(
            "\\r\\n|[\\t\\r\\n\\x00]",
            " ",
            "a tab, line break or null byte becomes a space; a .csv keeps the first two"),

    /** Praat reads every line break as a line feed. */
    PRAAT("\\r\\n|[\\r\\x00]", "\n", "a carriage return or null byte becomes a line feed"),

    QUOTED("\\x00", " ", "a null byte becomes a space");

    private final Pattern forbidden;
    private final String replacement;
    private final String message;

    WritableText(String forbidden, String replacement, String message) {
        this.forbidden = Pattern.compile(forbidden);
        this.replacement = replacement;
        this.message = message;
    }

    /** The text as it can be written; a change is a loss. */
    public String of(String text, LabelTrack track, Context context) {
        String written = of(text);
        if (!written.equals(text)) {
            context.loss("text-altered", track.place(), "in " + LabelText.quote(text) + ", " + message);
        }
        return written;
    }

    /** The same for a name, with no notice. */
    public String of(String text) {
        return forbidden.matcher(text).replaceAll(replacement);
    }
}
