/**
 * Maps the keys of metadata to the model and back, by "Entries" and "Dataset attributes" in Bark 0.1, and "Entry metadata"
 * and "Dataset metadata" in 0.2.
 *
 * <p>Both directions work in memory. So the writer can work out what the reader will see and put the difference into a hint,
 * and the reader can work out what the writer would say and note the difference as a {@link BarkOrigin}.
 */
package dev.barkport.bark.keys;
