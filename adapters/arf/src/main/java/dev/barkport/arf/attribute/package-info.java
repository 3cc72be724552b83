/**
 * The attributes of any object: those that ARF defines (specification, "Entries" and "Dataset attributes"), the forms
 * in which programs store them, and the hint among them.
 */
package dev.barkport.arf.attribute;
