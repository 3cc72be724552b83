package dev.barkport.nwb.draft;

import java.util.List;
import java.util.stream.Collectors;

/** An entry's place in the session. */
public final class Trial {
    /** The id for datasets outside any entry, whose times count from the start of the session. */
    public static final int NO_ID = -1;

    private final int id;
    private final String name;
    private final double start;
    private final boolean timed;
    private double stop;

    /** An entry that is not {@code timed} has no start of its own, and is put at that of the session. */
    public Trial(int id, String name, double start, boolean timed) {
        this.id = id;
        this.name = name;
        this.start = start;
        this.timed = timed;
        this.stop = start;
    }

    public int id() {
        return id;
    }

    public String name() {
        return name;
    }

    public double start() {
        return start;
    }

    public boolean isTimed() {
        return timed;
    }

    /** When the last of its data ends. It is known once all datasets are planned. */
    public double stop() {
        return stop;
    }

    /** One of its members, as notices name it. */
    public String placeOf(List<String> groups, String member) {
        return (id == NO_ID ? "" : name + "/")
                + groups.stream().map(group -> group + "/").collect(Collectors.joining())
                + member;
    }

    public void extendTo(double seconds) {
        if (Double.isFinite(seconds)) {
            stop = Math.max(stop, seconds);
        }
    }
}
