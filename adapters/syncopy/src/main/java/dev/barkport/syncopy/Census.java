package dev.barkport.syncopy;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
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
record Census(long firstUnsorted, long lastSample, Map<String, List<Long>> codes) {
    private static final int MAX_CODES = 1 << 18;

    static Census of(DataClass kind, List<String> dimord, Samples rows, String place) throws IOException {
        int sample = dimord.indexOf(DataClass.SAMPLE);
        long firstUnsorted = -1;
        long previous = Long.MIN_VALUE;
        Map<String, Codebook> books = new LinkedHashMap<>();
        kind.labelled().forEach(column -> books.put(column, new Codebook(MAX_CODES)));
        for (long first = 0; first < rows.length(); first += rows.blockFrames()) {
            int count = (int) Math.min(rows.blockFrames(), rows.length() - first);
            List<Cells> batch = Rows.unweave(rows.read(first, count), rows.type(), dimord.size());
            for (int row = 0; row < count; row++) {
                long time = whole(batch.get(sample), row);
                firstUnsorted = firstUnsorted < 0 && time < previous ? first + row : firstUnsorted;
                previous = time;
            }
            for (Map.Entry<String, Codebook> book : books.entrySet()) {
                enter(batch.get(dimord.indexOf(book.getKey())), book.getValue(), place);
            }
        }
        Map<String, List<Long>> codes = new LinkedHashMap<>();
        books.forEach((column, book) -> codes.put(column, sorted(book.values(rows.type()))));
        return new Census(firstUnsorted, previous, codes);
    }

    /** A cell of integers or floats as an integer. */
    static long whole(Cells cells, int row) {
        return ((ElementType) cells.type()).isInteger() ? cells.getLong(row) : (long) cells.getDouble(row);
    }

    private static void enter(Cells column, Codebook book, String place) throws BarkportException {
        for (int code : book.encode(column)) {
            if (code == Codebook.FULL) {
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
                .mapToObj(row -> whole(codes, row))
                .sorted()
                .toList();
    }

    boolean isSorted() {
        return firstUnsorted < 0;
    }

    List<Long> codes(String column) {
        return codes.getOrDefault(column, List.of());
    }
}
