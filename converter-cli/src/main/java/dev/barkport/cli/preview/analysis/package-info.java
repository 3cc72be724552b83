/** Reduces samples to the numbers that a preview draws: envelopes and spectrograms. */
package dev.barkport.cli.preview.analysis;
