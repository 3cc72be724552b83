/**
 * The JSON header of a file: its text, the devices that it declares, its date, custom keys and hints. It follows
 * "Header" and "Header Structure" in the specification.
 */
package dev.barkport.tag.header;
