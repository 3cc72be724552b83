package dev.barkport.common;

import java.util.function.Supplier;

/** jHDF and Netty log through SLF4J, which complains on stderr if the program has no provider. A library must not print. */
public final class Slf4jWarnings {
    private static final String VERBOSITY = "slf4j.internal.verbosity";

    private Slf4jWarnings() {}

    /** Runs something that may start SLF4J. Its warnings are off meanwhile, unless the program says how verbose it is. */
    public static synchronized <T> T mutedDuring(Supplier<T> start) {
        boolean muted = System.getProperties().putIfAbsent(VERBOSITY, "ERROR") == null;
        try {
            return start.get();
        } finally {
            if (muted) {
                System.clearProperty(VERBOSITY);
            }
        }
    }
}
