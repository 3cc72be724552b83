package dev.barkport.nwb.column;

import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts between the times that an event dataset stores and NWB's seconds since the start of the session.
 *
 * @param type of the stored times
 * @param perSecond how many stored steps make a second
 * @param origin the dataset's time 0, in seconds of the session
 */
public record EventClock(ElementType type, double perSecond, double origin) {
    public double toSession(double stored) {
        return origin + stored / perSecond;
    }

    public Table toSession(Table stored) {
        return ColumnViews.map(stored, ElementType.FLOAT64, this::toSession);
    }

    public Cells toSession(Cells stored) {
        double[] seconds = new double[stored.length()];
        Arrays.setAll(seconds, row -> toSession(stored.getDouble(row)));
        return Cells.of(seconds);
    }

    /** Whether these times can be computed from their session times, bit for bit. */
    public boolean isReversible(Cells stored) {
        return fromSession(toSession(stored), null).bytes().equals(stored.bytes());
    }

    /**
     * The stored times. A time of {@code exact} is used while it still gives the session time beside it.
     *
     * @param exact the times as the source stored them, if the file has such a column
     */
    public Table fromSession(Table session, @Nullable Table exact) {
        return ColumnViews.of(
                type,
                session.length(),
                (first, rows) -> List.of(fromSession(
                        ColumnViews.read(session, first, rows),
                        exact == null ? null : ColumnViews.read(exact, first, rows))));
    }

    /** Whether every session time can be told in this clock's type. An edited one may lie between two samples. */
    public boolean holds(Table session, @Nullable Table exact) throws IOException {
        if (type == ElementType.FLOAT64) {
            return true;
        }
        Table again = toSession(fromSession(session, exact));
        for (long first = 0; first < session.length(); first += session.batchRows()) {
            int rows = (int) Math.min(session.batchRows(), session.length() - first);
            Cells expected = ColumnViews.read(session, first, rows);
            Cells found = ColumnViews.read(again, first, rows);
            for (int row = 0; row < rows; row++) {
                if (Double.compare(expected.getDouble(row), found.getDouble(row)) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The same steps, counted in float64. */
    public EventClock widened() {
        return new EventClock(ElementType.FLOAT64, perSecond, origin);
    }

    private Cells fromSession(Cells session, @Nullable Cells exact) {
        ByteBuffer stored = ColumnViews.allocate(type, session.length());
        ByteBuffer exactBytes = exact == null ? stored : exact.bytes();
        boolean usable = exact != null && exact.type() == type;
        for (int row = 0, at = 0; row < session.length(); row++, at += type.size()) {
            double seconds = session.getDouble(row);
            if (usable && Double.compare(toSession(type.getDouble(exactBytes, at)), seconds) == 0) {
                stored.put(at, exactBytes, at, type.size());
            } else if (type.isInteger()) {
                type.putLong(stored, at, Math.round((seconds - origin) * perSecond));
            } else {
                type.putDouble(stored, at, nearestStep(seconds));
            }
        }
        return Cells.of(type, stored);
    }

    /** Prefers a whole number, since many floats count samples. */
    private double nearestStep(double seconds) {
        double steps = (seconds - origin) * perSecond;
        return toSession(Math.rint(steps)) == seconds ? Math.rint(steps) : steps;
    }
}
