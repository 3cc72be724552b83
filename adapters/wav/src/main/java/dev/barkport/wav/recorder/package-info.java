/**
 * What recorders state in their chunks: when a recording began, and whether its rate and samples are what they seem. It
 * follows the GUANO 1.0 specification ("Defined Fields"), EBU Tech 3285, iXML and AudioMoth's firmware. Wildlife
 * Acoustics' {@code wamd} chunk and Pettersson's header are read as guano-py's tools read them.
 */
package dev.barkport.wav.recorder;
