/** Lays a recording out as the objects of NWB 2.7.0, and notes for the hint what became of each dataset. */
package dev.barkport.nwb.write;
