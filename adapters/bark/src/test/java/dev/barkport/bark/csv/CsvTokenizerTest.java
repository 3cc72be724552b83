package dev.barkport.bark.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our tokenizer against the parser of commons-csv, on random text. */
class CsvTokenizerTest {
    private static final int TRIALS = 3000;
    private static final List<String> PIECES =
            List.of("a", "1.5", "é", "鳥", " ", "'", "#", "\\", ",", ";", "\t", "\"", "\n", "\r", "\r\n");
    private static final List<String> LINE_ENDINGS = List.of("\n", "\r\n", "\r", "\n\n");

    private final Random random = new Random(4180);

    @ParameterizedTest
    @ValueSource(chars = {',', ';', '\t'})
    void cutsWellFormedTextAsCommonsCsvDoes(char delimiter) throws IOException {
        for (int trial = 0; trial < TRIALS; trial++) {
            String csv = randomTable(delimiter);
            assertThat(tokenized(csv, delimiter)).as(csv).isPresent().isEqualTo(parsed(csv, delimiter));
        }
    }

    @Test
    void refusesTheSameDamageAsCommonsCsv() throws IOException {
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            // After a closing quote commons-csv passes over tabs, where we allow only spaces.
            String csv = "x" + randomText(12).replace("\t", "\"");
            Optional<List<List<String>>> expected = parsed(csv, ',');
            assertThat(tokenized(csv, ',').map(CsvTokenizerTest::withoutBlankRows))
                    .as(csv)
                    .isEqualTo(expected.map(CsvTokenizerTest::withoutBlankRows));
            refused += expected.isEmpty() ? 1 : 0;
        }
        assertThat(refused).isBetween(TRIALS / 20, TRIALS / 2);
    }

    /** Each row starts with a number, since we pass over rows of nothing but empty cells. */
    private String randomTable(char delimiter) {
        StringBuilder csv = new StringBuilder();
        for (int rows = 1 + random.nextInt(4); rows > 0; rows--) {
            csv.append(rows);
            for (int cells = random.nextInt(12); cells > 0; cells--) {
                String cell = randomText(4);
                boolean needsQuotes = cell.startsWith("\"") || cell.matches("(?s).*[\r\n" + delimiter + "].*");
                csv.append(delimiter)
                        .append(needsQuotes || random.nextInt(4) == 0 ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
            }
            if (rows > 1 || random.nextBoolean()) {
                csv.append(LINE_ENDINGS.get(random.nextInt(LINE_ENDINGS.size())));
            }
        }
        return csv.toString();
    }

    private String randomText(int maxPieces) {
        return random.ints(random.nextInt(maxPieces + 1), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    private static List<List<String>> withoutBlankRows(List<List<String>> rows) {
        return rows.stream().filter(row -> !String.join("", row).isBlank()).toList();
    }

    /** Empty if the text is malformed. */
    private static Optional<List<List<String>>> tokenized(String csv, char delimiter) {
        byte[] bytes = csv.getBytes(UTF_8);
        CsvTokenizer row =
                new CsvTokenizer(bytes, 0, bytes.length, new CsvTokenizer.Dialect((byte) delimiter, false, false));
        List<List<String>> rows = new ArrayList<>();
        while (row.next()) {
            if (row.ending() != CsvTokenizer.Ending.LINE_BREAK && row.ending() != CsvTokenizer.Ending.LAST_BYTE) {
                return Optional.empty();
            }
            rows.add(IntStream.range(0, row.cellCount())
                    .mapToObj(i -> row.cell(i).toString())
                    .toList());
        }
        return Optional.of(rows);
    }

    private static Optional<List<List<String>>> parsed(String csv, char delimiter) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get();
        try (CSVParser parser = format.parse(new StringReader(csv))) {
            return Optional.of(parser.stream().map(CSVRecord::toList).toList());
        } catch (UncheckedIOException malformed) {
            return Optional.empty();
        }
    }
}
