/**
 * Compact lists of integers, for the millions of times and positions in a long recording. They are no part of the
 * specification.
 */
package dev.barkport.tag.series;
