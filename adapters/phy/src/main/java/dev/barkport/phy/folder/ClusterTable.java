package dev.barkport.phy.folder;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Parses one table with a row for each cluster. */
final class ClusterTable {
    static final String ID = "cluster_id";

    /** Thousands of clusters with dozens of quality metrics take a few megabytes. */
    private static final int MAX_BYTES = 16 << 20;

    /** Phy's {@code .csv} files hold tabs too, so the header tells the delimiter. */
    private static final String DELIMITERS = "\t;,";

    private ClusterTable() {}

    /** The cells that are not blank, by column and cluster. */
    static Map<String, Map<Long, String>> read(Path file, Context context) throws IOException {
        String text = TextFiles.read(file, MAX_BYTES, context);
        String header = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter((char) DELIMITERS
                        .chars()
                        .filter(c -> header.indexOf(c) >= 0)
                        .findFirst()
                        .orElse('\t'))
                .setTrim(true)
                .get();
        Map<String, Map<Long, String>> columns = new LinkedHashMap<>();
        List<String> names = List.of();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord row : parser) {
                String place = file + ":" + parser.getCurrentLineNumber();
                if (row.stream().allMatch(String::isEmpty)) {
                    continue;
                }
                if (names.isEmpty()) {
                    names = names(row, place);
                    names.stream().filter(name -> !name.isEmpty()).forEach(name -> columns.put(name, new HashMap<>()));
                } else {
                    addRow(row, names, columns, place, context);
                }
            }
        } catch (UncheckedIOException malformed) {
            throw bad(
                    file.toString(),
                    "a quote is not closed where it should be: "
                            + requireNonNull(malformed.getCause()).getMessage());
        }
        columns.remove(ID);
        return columns;
    }

    /** Older versions of Phy call the first column {@code id}. */
    private static List<String> names(CSVRecord header, String place) throws BarkportException {
        List<String> names = new ArrayList<>(header.toList());
        names.replaceAll(name -> Stream.of(ID, ClusterTables.GROUP, ClusterTables.SORTER_LABEL)
                .filter(name.replace(' ', '_')::equalsIgnoreCase)
                .findFirst()
                .orElse(name));
        if (!names.contains(ID) && !Collections.replaceAll(names, "id", ID)) {
            throw bad(place, "the first line names no column '" + ID + "'");
        }
        return names;
    }

    private static void addRow(
            CSVRecord row, List<String> names, Map<String, Map<Long, String>> columns, String place, Context context)
            throws BarkportException {
        String idText = names.indexOf(ID) < row.size() ? row.get(names.indexOf(ID)) : "";
        Value.Numeric number = NumberText.parse(idText);
        if (idText.isEmpty()) {
            context.warn("unnamed-row", place, "this row has no " + ID + ", and is left out");
            return;
        } else if (number == null || !(Value.Numeric.of(number.doubleValue()) instanceof Value.Int id)) {
            throw bad(place, "the " + ID + " '" + idText + "' is no whole number");
        } else if (row.stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw bad(place, "this row has more cells than the first line names");
        } else {
            for (int i = 0; i < Math.min(names.size(), row.size()); i++) {
                Map<Long, String> column = columns.get(names.get(i));
                String earlier = column == null || row.get(i).isEmpty()
                        ? null
                        : column.put(id.value().longValue(), row.get(i));
                if (earlier != null && !earlier.equals(row.get(i))) {
                    throw bad(
                            place,
                            "cluster " + id + " has both '" + earlier + "' and '" + row.get(i) + "' as its "
                                    + names.get(i));
                }
            }
        }
    }

    private static BarkportException bad(String place, String problem) {
        return new BarkportException("bad-table", place, problem, "correct it in a text editor, or save again in Phy");
    }
}
