/**
 * How samples are stored: the {@code fmt} chunk (RIFF, chapter 3, "WAVE Format Chunk", and Microsoft's
 * WAVEFORMATEXTENSIBLE), 24-bit samples, and the types that WAV lacks.
 */
package dev.barkport.wav.encoding;
