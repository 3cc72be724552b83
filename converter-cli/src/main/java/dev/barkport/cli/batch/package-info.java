/** Converts a whole archive: finds its recordings, copies its other files, and keeps the report. */
package dev.barkport.cli.batch;
