/** The adapter for WAV. */
package dev.barkport.wav;
