package dev.barkport.labels.text;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;

/** Reads an option that has two values. */
public final class Choices {
    private Choices() {}

    /** Whether the option is left out or has its usual value. */
    public static boolean isDefault(Context context, String formatId, String option, String usual, String other)
            throws BarkportException {
        String choice = context.option(option).orElse(usual);
        if (!choice.equals(usual) && !choice.equals(other)) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O " + formatId + "." + option,
                    "there is no choice '" + choice + "'",
                    "give " + usual + " or " + other);
        }
        return choice.equals(usual);
    }
}
