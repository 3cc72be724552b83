/**
 * What all parts share: the names of files, keys and columns from the section "Implementation" of both specifications, the
 * spelling of numbers that Bark's Python library gives them, and barkport's own limits.
 */
package dev.barkport.bark.spec;
