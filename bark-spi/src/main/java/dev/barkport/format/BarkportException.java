package dev.barkport.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A failure that says where it happened, what is wrong and what to do about it. */
public final class BarkportException extends IOException {
    /** The code of a mistake in the request, such as an unknown option, as opposed to one in the data. */
    public static final String USAGE = "usage";

    private static final long serialVersionUID = 1L;

    private final String code;
    private final String place;
    private final String problem;
    private final String remedy;

    /** The parts follow the rules for notices in {@link Context}. */
    public BarkportException(String code, String place, String problem, String remedy) {
        this(code, place, problem, remedy, null);
    }

    public BarkportException(String code, String place, String problem, String remedy, @Nullable Throwable cause) {
        super((place.isEmpty() ? "" : place + ": ") + problem + (remedy.isEmpty() ? "" : "; " + remedy), cause);
        this.code = code;
        this.place = place;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** Stable, for programs. */
    public String code() {
        return code;
    }

    public String place() {
        return place;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
