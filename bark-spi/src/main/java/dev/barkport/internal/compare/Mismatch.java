package dev.barkport.internal.compare;

/** One way in which two recordings differ; the public {@code Difference} is made from it. */
public record Mismatch(String place, String message) {}
