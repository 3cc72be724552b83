/**
 * Tables as CSV files, by the section "Event data" and RFC 4180.
 *
 * <p>{@link CsvReader} finds the header, scans all rows once for their positions and types, and then reads any range of
 * them on demand. {@link CsvWriter} prints batches of rows in parallel.
 */
package dev.barkport.bark.csv;
