/**
 * Makes objects and their hints of a recording: new ones with entries as trials, and those that came from Syncopy. This
 * follows "Exporting" in {@code docs/reference/spy.md}.
 */
package dev.barkport.syncopy.export;
