/**
 * What SpikeData and EventData can show of a table of events: times in samples, a few columns, and labels as codes. Both
 * the export and the check of its hints need this. It follows "Exporting" in {@code docs/reference/spy.md}.
 */
package dev.barkport.syncopy.event;
