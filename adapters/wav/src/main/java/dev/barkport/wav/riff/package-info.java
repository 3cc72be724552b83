/**
 * The container: chunks and their sizes (RIFF, chapter 2, "Chunks"), and the 64-bit sizes of RF64 and BW64 (EBU Tech
 * 3306, the {@code ds64} chunk).
 */
package dev.barkport.wav.riff;
