package dev.barkport.syncopy.event;

import dev.barkport.common.Values;
import dev.barkport.model.Cells;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.CellCodebook;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The labels of one object and their codes, which count up in the order in which labels are first used. */
public final class LabelCodes {
    /** Syncopy counts channels and units from 0; as an event id, 0 reads as no event. */
    public static final int FIRST_EVENT_ID = 1;

    /** Text with more distinct values is a log rather than labels. */
    private static final int MAX_LABELS = 10_000;

    /** Longer texts are cut, to keep the {@code .info} file small. */
    private static final int MAX_LENGTH = 200;
    /** The label of all texts past the limit. */
    public static final String OTHER = "(other)";

    private final int firstCode;
    private final Map<String, Integer> codes = new LinkedHashMap<>();

    /** Gives the codes for the rows of one batch. */
    @FunctionalInterface
    public interface BatchCoder {
        RowCodes of(List<Cells> batch);
    }

    /** Gives the code of a row. A label is used only once this was asked for a row that has it. */
    @FunctionalInterface
    public interface RowCodes {
        long at(int row);
    }

    public LabelCodes(int firstCode) {
        this.firstCode = firstCode;
    }

    public Value.Mapping asMapping() {
        Map<String, Value> mapping = new LinkedHashMap<>();
        codes.forEach((label, code) -> mapping.put(label, Value.of(code)));
        return Value.of(mapping);
    }

    /** Whether a label may stand for a longer text, or for several texts. */
    public static boolean isAltered(String label) {
        return label.length() >= MAX_LENGTH || label.equals(OTHER);
    }

    public boolean isAltered() {
        return codes.keySet().stream().anyMatch(LabelCodes::isAltered);
    }

    /** Whether a cell is too long for a label. */
    static boolean isCutShort(Cells distinct, int row) {
        return distinct.offset(row + 1) - distinct.offset(row) > MAX_LENGTH
                && distinct.getText(row).length() > MAX_LENGTH;
    }

    public Value names() {
        return Values.texts(codes.keySet());
    }

    private int code(String label) {
        String shortened = label.substring(0, Math.min(label.length(), MAX_LENGTH));
        String key = codes.size() < MAX_LABELS || codes.containsKey(shortened) ? shortened : OTHER;
        return codes.computeIfAbsent(key, unseen -> firstCode + codes.size());
    }

    /** The same label for every row. */
    public BatchCoder constant(String label) {
        int[] labelCodes = {-1};
        return batch -> row -> {
            if (labelCodes[0] < 0) {
                labelCodes[0] = code(label);
            }
            return labelCodes[0];
        };
    }

    /** The text of a column after a prefix. */
    public BatchCoder column(int column, String prefix) {
        CellCodebook distinct = new CellCodebook(MAX_LABELS);
        return batch -> {
            // Each distinct cell becomes a String once per batch, and not once per row.
            int[] cellCodes = distinct.encode(batch.get(column));
            int[] labelCodes = new int[distinct.size()];
            Arrays.fill(labelCodes, -1);
            return row -> {
                if (cellCodes[row] == CellCodebook.FULL) {
                    return code(OTHER);
                } else if (labelCodes[cellCodes[row]] < 0) {
                    labelCodes[cellCodes[row]] = code(prefix + batch.get(column).getText(row));
                }
                return labelCodes[cellCodes[row]];
            };
        };
    }
}
