package dev.barkport.bark;

/** Where warnings go. The writer ignores those that come of working out what the reader will see. */
@FunctionalInterface
interface Warnings {
    Warnings IGNORED = (code, place, message) -> {};

    void warn(String code, String place, String message);
}
