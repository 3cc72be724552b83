package dev.barkport.cli.output;

import java.nio.file.Path;
import java.util.Map;

/**
 * What a run's proof does not cover.
 *
 * @param selection whether flags left parts of the source out
 * @param losses how many losses were allowed
 * @param copied the files that were copied instead of converted, with their sizes
 * @param leftBehind the files that were neither
 */
public record Coverage(boolean selection, long losses, Map<Path, Long> copied, Map<Path, Long> leftBehind) {
    /** The end of a summary line, such as {@code ; 3 files (2.1 GB) not converted}; empty if all is covered. */
    public String text(String whatBecameOfCopies) {
        StringBuilder text = new StringBuilder();
        if (selection) {
            text.append("; only the selection");
        }
        if (losses > 0) {
            text.append("; ").append(Amounts.count(losses, "loss", "losses")).append(" allowed");
        }
        if (!copied.isEmpty()) {
            text.append("; ").append(Amounts.files(copied)).append(' ').append(whatBecameOfCopies);
        }
        if (!leftBehind.isEmpty()) {
            text.append("; ").append(Amounts.files(leftBehind)).append(" not converted");
        }
        return text.toString();
    }
}
