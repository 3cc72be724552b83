/**
 * The chunks around the samples, and their way to attributes, origins and hints and back. INFO lists follow RIFF, chapter
 * 2, "INFO List Chunk", and {@code bext} follows EBU Tech 3285. All other chunks are carried whole.
 */
package dev.barkport.wav.metadata;
