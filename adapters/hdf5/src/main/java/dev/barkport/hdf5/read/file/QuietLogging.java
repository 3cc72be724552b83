package dev.barkport.hdf5.read.file;

import org.slf4j.LoggerFactory;

/** jHDF logs through SLF4J, which complains on stderr if the program has no provider. A library must not print. */
final class QuietLogging {
    private static final String VERBOSITY = "slf4j.internal.verbosity";

    private QuietLogging() {}

    /** Starts SLF4J without its warnings, unless the program has started it or says how verbose it should be. */
    static void start() {
        if (System.getProperties().putIfAbsent(VERBOSITY, "ERROR") == null) {
            try {
                LoggerFactory.getILoggerFactory();
            } finally {
                System.clearProperty(VERBOSITY);
            }
        }
    }
}
