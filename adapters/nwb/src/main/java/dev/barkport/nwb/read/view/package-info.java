/**
 * Lazy views of the objects in an NWB file, beginning at {@link dev.barkport.nwb.read.view.NwbFile}. They follow the
 * types {@code TimeSeries}, {@code DynamicTable} and {@code Units} of the schema. A view is chosen by an object's members
 * and not by its type's name, so that it serves extensions too. Views give what is stored, and interpret nothing.
 */
package dev.barkport.nwb.read.view;
