package dev.barkport.cli.output;

import dev.barkport.format.BarkportException;
import java.io.IOException;

/** Words failures for the user. */
public final class Failures {
    private Failures() {}

    /** Any failure, with a code and a remedy. */
    public static BarkportException explain(Throwable failure) {
        if (failure instanceof IOException io) {
            return BarkportException.of(io, "");
        } else if (failure instanceof OutOfMemoryError) {
            return new BarkportException(
                    "out-of-memory", "", "Java ran out of memory", "allow more, as in BARKPORT_OPTS=-Xmx4g");
        }
        return new BarkportException(
                "internal",
                "",
                "barkport or an adapter has a fault: " + failure,
                "please report it, with what --debug prints");
    }

    public static BarkportException wrongUsage(String place, String problem, String remedy) {
        return new BarkportException(BarkportException.USAGE, place, problem, remedy);
    }
}
