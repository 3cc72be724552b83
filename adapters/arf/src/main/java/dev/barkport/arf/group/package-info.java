/**
 * The root and its entries: the version of a file, an entry's time and uuid, and the names of members (specification,
 * "Entries" and "General structural rules").
 */
package dev.barkport.arf.group;
