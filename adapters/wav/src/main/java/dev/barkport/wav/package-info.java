/**
 * The adapter for WAV: the format, its reader, its writer and its validator. It follows the Multimedia Programming Interface
 * and Data Specifications 1.0 of IBM and Microsoft, called RIFF here (chapter 3, "Waveform Audio File Format").
 *
 * <p>Each package uses only those after it: {@code read} and {@code write}; {@code hint}; {@code recorder};
 * {@code metadata}; {@code encoding}; {@code riff}.
 */
package dev.barkport.wav;
