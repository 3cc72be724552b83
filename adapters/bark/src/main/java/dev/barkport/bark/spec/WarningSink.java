package dev.barkport.bark.spec;

/** Receives warnings. The writer ignores them when it runs the reader's code to predict what will be read. */
@FunctionalInterface
public interface WarningSink {
    WarningSink IGNORED = (code, place, message) -> {};

    void warn(String code, String place, String message);
}
