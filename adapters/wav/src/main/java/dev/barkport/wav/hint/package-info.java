/**
 * What a file reads as without a hint, and the hints that restore entries and the root. Their layout is given in
 * {@code docs/reference/wav.md}, "Hints".
 */
package dev.barkport.wav.hint;
