/**
 * The group of hints in a data file: its tables, how far they still fit an edited object, and the recording that they
 * restore. This follows "Hints and origin" and "Exports that were changed" in {@code docs/reference/spy.md}.
 */
package dev.barkport.syncopy.hint;
