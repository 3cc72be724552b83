/** What all label files share: their names, their decoding, and how numbers and labels are spelled in them. */
package dev.barkport.labels.text;
