/**
 * Bark: folders of raw samples, CSV tables and YAML metadata, in versions 0.1 and 0.2 of its specification.
 *
 * <p>This package walks a tree to read, write or validate it. Each package below uses only those after it: {@code dataset},
 * {@code tree}, {@code keys}, {@code csv}, {@code cell}, {@code yaml}, {@code spec}.
 */
package dev.barkport.bark;
