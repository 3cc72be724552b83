package dev.barkport.syncopy.object;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.syncopy.array.CellCodebook;
import dev.barkport.syncopy.array.Matrices;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What one pass over the rows of spikes or events shows.
 *
 * @param firstUnsorted the first row whose sample is before that of the row above, or -1
 * @param codes for spikes, the distinct channels and units in ascending order, which is the order of their labels
 */
public record EventScan(long firstUnsorted, long lastSample, Map<String, List<Long>> codes) {
    /** Far more channels or units than any probe has, and few enough to keep in memory. */
    private static final int MAX_CODES = 1 << 18;

    public static EventScan of(DataClass kind, List<String> dimord, Samples rows, String place) throws IOException {
        int sample = dimord.indexOf(DataClass.SAMPLE);
        long firstUnsorted = -1;
        long previous = Long.MIN_VALUE;
        Map<String, CellCodebook> codebooks = new LinkedHashMap<>();
        kind.labelledAxes().forEach(column -> codebooks.put(column, new CellCodebook(MAX_CODES)));
        for (long first = 0; first < rows.length(); first += rows.blockFrames()) {
            int count = (int) Math.min(rows.blockFrames(), rows.length() - first);
            List<Cells> batch = Matrices.toColumns(rows.read(first, count), rows.type(), dimord.size());
            for (int row = 0; row < count; row++) {
                long time = asLong(batch.get(sample), row);
                if (firstUnsorted < 0 && time < previous) {
                    firstUnsorted = first + row;
                }
                previous = time;
            }
            for (Map.Entry<String, CellCodebook> codebook : codebooks.entrySet()) {
                addCodes(batch.get(dimord.indexOf(codebook.getKey())), codebook.getValue(), place);
            }
        }
        Map<String, List<Long>> codes = new LinkedHashMap<>();
        codebooks.forEach((column, codebook) -> codes.put(column, sorted(codebook.values(rows.type()))));
        return new EventScan(firstUnsorted, previous, codes);
    }

    /** A cell of integers or floats as an integer. */
    public static long asLong(Cells cells, int row) {
        return ((ElementType) cells.type()).isInteger() ? cells.getLong(row) : (long) cells.getDouble(row);
    }

    private static void addCodes(Cells column, CellCodebook codebook, String place) throws BarkportException {
        for (int code : codebook.encode(column)) {
            if (code == CellCodebook.FULL) {
                throw new BarkportException(
                        "limit",
                        place,
                        "it has more than " + MAX_CODES + " distinct channels or units",
                        "check the order of its columns in 'dimord'");
            }
        }
    }

    private static List<Long> sorted(Cells codes) {
        return IntStream.range(0, codes.length())
                .mapToObj(row -> asLong(codes, row))
                .sorted()
                .toList();
    }

    public boolean isSorted() {
        return firstUnsorted < 0;
    }

    public List<Long> codes(String column) {
        return codes.getOrDefault(column, List.of());
    }
}
