/** Finds the events of a recording, puts them on the axis of their sound, and names what a label file leaves out. */
package dev.barkport.labels.export;
