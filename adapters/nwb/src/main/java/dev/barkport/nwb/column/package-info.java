/** How the columns of the model's tables are spelled as columns of a {@code DynamicTable}, in both directions. */
package dev.barkport.nwb.column;
