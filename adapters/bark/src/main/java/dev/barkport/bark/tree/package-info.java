/**
 * Finds the roots, entries and datasets among files and folders, and maps between their names and those of the model. It
 * follows the sections "Roots" and "Entries" of both specifications.
 */
package dev.barkport.bark.tree;
