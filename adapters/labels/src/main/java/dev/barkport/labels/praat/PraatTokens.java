package dev.barkport.labels.praat;

import dev.barkport.format.BarkportException;
import dev.barkport.labels.text.LabelText;
import dev.barkport.labels.text.TimeParser;

/**
 * The values of a Praat text file: numbers, texts in double quotes and flags in angle brackets. All else is comment, which
 * is why the long and the short form read alike.
 */
public final class PraatTokens {
    private final String text;
    private final String file;
    private final TimeParser times;
    private int position;
    private int line = 1;

    public PraatTokens(String text, String file) {
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        this.file = file;
        this.times = new TimeParser(file);
    }

    /** The file and the line that reading has reached. */
    public String place() {
        return file + ":" + line;
    }

    /** Whether another value follows. */
    public boolean hasNext() {
        while (position < text.length()) {
            char next = text.charAt(position);
            if (next == '"' || next == '<' || "+-.0123456789".indexOf(next) >= 0) {
                return true;
            } else if (next == '!') {
                skipUpTo("\n");
            } else if (next == '[') {
                skipUpTo("]\n");
            } else if (Character.isLetter(next)) {
                skipUpTo(" \t\n=[\"");
            } else {
                line += next == '\n' ? 1 : 0;
                position++;
            }
        }
        return false;
    }

    public double time() throws BarkportException {
        return times.parse(word("a time"), line);
    }

    public int count(String what) throws BarkportException {
        String word = word(what);
        if (!word.matches("\\+?\\d{1,9}")) {
            throw misplaced(what, word);
        }
        return Integer.parseInt(word);
    }

    /** Whether the flag is {@code <exists>} and not {@code <absent>}. */
    public boolean exists() throws BarkportException {
        String word = word("<exists>");
        if (!word.equals("<exists>") && !word.equals("<absent>")) {
            throw misplaced("<exists>", word);
        }
        return word.equals("<exists>");
    }

    /** A text, in which a doubled quote stands for one. */
    public String text(String what) throws BarkportException {
        requireNext(what);
        if (text.charAt(position) != '"') {
            throw misplaced(what, skipUpTo(" \t\n"));
        }
        int first = position + 1;
        do {
            position = text.indexOf('"', position + 1) + 1;
        } while (position > 0 && text.startsWith("\"", position));
        if (position == 0 || !isEndOfValue()) {
            throw LabelText.fault(
                    place(),
                    "the text that begins here has a stray double quote, or none at its end",
                    "close it, and double each quote inside it");
        }
        String value = text.substring(first, position - 1);
        line += (int) value.chars().filter(character -> character == '\n').count();
        return value.replace("\"\"", "\"");
    }

    private boolean isEndOfValue() {
        return position == text.length()
                || Character.isWhitespace(text.charAt(position))
                || text.charAt(position) == '!';
    }

    private String word(String what) throws BarkportException {
        requireNext(what);
        String word = skipUpTo(" \t\n!");
        if (word.startsWith("\"")) {
            throw misplaced(what, word);
        }
        return word;
    }

    private void requireNext(String what) throws BarkportException {
        if (!hasNext()) {
            throw LabelText.fault(
                    place(),
                    "the file ends where " + what + " should follow",
                    "look for a whole copy, or correct the sizes that it states");
        }
    }

    public BarkportException misplaced(String what, String found) {
        return LabelText.fault(
                place(),
                LabelText.quote(found) + " stands where " + what + " should",
                "check this line, and the number of intervals or points that the tier states");
    }

    private String skipUpTo(String ends) {
        int first = position;
        while (position < text.length() && ends.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return text.substring(first, position);
    }
}
