/**
 * Reading one file or the listing of a folder, with notice of all that is damaged or left behind (RIFF, chapter 3,
 * "Waveform Audio File Format").
 */
package dev.barkport.wav.read;
