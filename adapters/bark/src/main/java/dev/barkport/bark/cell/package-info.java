/**
 * The text of one CSV cell: what it looks like, and how each type of value is spelled in it. Bark specifies none of this, so
 * it follows pandas, with which Bark's library reads and writes tables. It works on bytes, with no object per cell.
 */
package dev.barkport.bark.cell;
