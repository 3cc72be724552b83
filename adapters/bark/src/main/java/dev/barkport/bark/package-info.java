/**
 * Bark: folders of raw samples, CSV tables and YAML metadata.
 *
 * <p>{@link Folder} and {@link Trees} find the files. The {@code Keys} classes map metadata to the model and back, with
 * no I/O, so that the writer can work out what the reader will see and hint at the difference, and the reader can work
 * out what the writer would say and note the difference as a {@link Spelling}.
 */
package dev.barkport.bark;
