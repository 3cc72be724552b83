/** Label files: Audacity, Raven, Praat TextGrid, plain CSV and lbl. */
package dev.barkport.labels;
