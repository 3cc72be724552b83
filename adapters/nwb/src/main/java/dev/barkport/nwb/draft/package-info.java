/** A file that is being planned: its tree of objects, its tables, its time axis, and what the hint will say. */
package dev.barkport.nwb.draft;
