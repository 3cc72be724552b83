/** The parts of a TextGrid, after "TextGrid file formats" in Praat's manual. */
package dev.barkport.labels.praat;
