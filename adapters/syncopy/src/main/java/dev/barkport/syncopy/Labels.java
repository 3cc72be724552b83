package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.model.Cells;
import dev.barkport.model.Value;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The labels of one object and their codes, which count up in the order in which labels are first used. */
final class Labels {
    /** Syncopy counts channels and units from 0; as an event id, 0 reads as no event. */
    static final int FIRST_EVENT_ID = 1;

    /** Text with more distinct values is a log rather than labels. */
    private static final int MAX_LABELS = 10_000;

    static final int MAX_LENGTH = 200;
    static final String REST = "(other)";

    private final int firstCode;
    private final Map<String, Integer> codes = new LinkedHashMap<>();

    /** Gives the codes for the rows of one batch. */
    @FunctionalInterface
    interface Coder {
        Codes of(List<Cells> batch);
    }

    /** Gives the code of a row. A label is used only once this was asked for a row that has it. */
    @FunctionalInterface
    interface Codes {
        long at(int row);
    }

    Labels(int firstCode) {
        this.firstCode = firstCode;
    }

    Value.Mapping asMapping() {
        Map<String, Value> mapping = new LinkedHashMap<>();
        codes.forEach((label, code) -> mapping.put(label, Value.of(code)));
        return Value.of(mapping);
    }

    /** Whether a label may stand for a longer text, or for several texts. */
    static boolean isAltered(String label) {
        return label.length() >= MAX_LENGTH || label.equals(REST);
    }

    boolean isAltered() {
        return codes.keySet().stream().anyMatch(Labels::isAltered);
    }

    /** Whether a cell is too long for a label. */
    static boolean isCutShort(Cells cells, int row) {
        return cells.offset(row + 1) - cells.offset(row) > MAX_LENGTH
                && cells.getText(row).length() > MAX_LENGTH;
    }

    Value names() {
        return Values.texts(codes.keySet());
    }

    private int code(String label) {
        String brief = label.substring(0, Math.min(label.length(), MAX_LENGTH));
        String key = codes.size() < MAX_LABELS || codes.containsKey(brief) ? brief : REST;
        return codes.computeIfAbsent(key, unseen -> firstCode + codes.size());
    }

    /** The same label for every row. */
    Coder constant(String label) {
        int[] known = {-1};
        return batch -> row -> {
            known[0] = known[0] < 0 ? code(label) : known[0];
            return known[0];
        };
    }

    /** The text of a column after a prefix. */
    Coder column(int column, String prefix) {
        Codebook cells = new Codebook(MAX_LABELS);
        return batch -> {
            int[] local = cells.encode(batch.get(column));
            int[] known = new int[cells.size()];
            Arrays.fill(known, -1);
            return row -> {
                if (local[row] == Codebook.FULL) {
                    return code(REST);
                } else if (known[local[row]] < 0) {
                    known[local[row]] = code(prefix + batch.get(column).getText(row));
                }
                return known[local[row]];
            };
        };
    }
}
