/** Surveys, compares, stages and copies files. It is exported to the command alone, and is no public API. */
package dev.barkport.internal.files;
