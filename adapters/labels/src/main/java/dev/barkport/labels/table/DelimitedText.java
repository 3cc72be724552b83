package dev.barkport.labels.table;

import dev.barkport.labels.text.LabelText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How the rows of a file are split into cells.
 *
 * @param quoted whether double quotes enclose cells. Audacity and Raven know no quoting, so there a quote is text.
 */
public record DelimitedText(char separator, boolean quoted) {
    /** Receives each row that is not blank, with the line on which it begins. */
    @FunctionalInterface
    public interface RowConsumer {
        void accept(List<String> cells, int line) throws IOException;
    }

    /** Splits the text that follows its first {@code skippedLines} lines. */
    public void forEachRow(String text, int skippedLines, String file, RowConsumer consumer) throws IOException {
        BufferedReader reader = new BufferedReader(new StringReader(text));
        for (int i = 0; i < skippedLines; i++) {
            reader.readLine();
        }
        int line = skippedLines + 1;
        try (CSVParser parser = format().parse(reader)) {
            for (CSVRecord record : parser) {
                List<String> cells = Arrays.asList(record.values());
                if (!cells.stream().allMatch(String::isBlank)) {
                    consumer.accept(cells, line);
                }
                line = skippedLines + (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (UncheckedIOException malformed) {
            throw LabelText.fault(
                    file + ":" + line,
                    "a cell that begins with a double quote does not end with one",
                    "close the quote, and double each quote inside the cell");
        }
    }

    /** The cells of one line; none if its quotes do not pair. */
    List<String> split(String line) {
        try (CSVParser parser = format().parse(new StringReader(line))) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException | UncheckedIOException malformed) {
            return List.of();
        }
    }

    private CSVFormat format() {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setQuote(quoted ? Character.valueOf('"') : null)
                .setIgnoreSurroundingSpaces(quoted)
                .get();
    }
}
