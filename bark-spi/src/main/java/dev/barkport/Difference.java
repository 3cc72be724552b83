package dev.barkport;

/**
 * One way in which two recordings differ.
 *
 * @param place {@code entry}, {@code entry/dataset} or {@code entry/dataset@attribute}; the root is empty
 */
public record Difference(String place, String message) {
    @Override
    public String toString() {
        return (place.isEmpty() ? "/" : place) + ": " + message;
    }
}
