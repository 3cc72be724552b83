/**
 * Deciding what of a recording WAV can hold, and writing one file (RIFF, chapter 3, "Waveform Audio File Format"; EBU Tech
 * 3306 beyond 4 GiB).
 */
package dev.barkport.wav.write;
