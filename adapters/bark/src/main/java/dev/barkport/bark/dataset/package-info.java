/**
 * Reads, writes and validates one dataset: a data file with its metadata file. It follows the section "Datasets" of both
 * specifications.
 */
package dev.barkport.bark.dataset;
