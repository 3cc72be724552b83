/**
 * TTL, text and binary events under {@code events/}, and spikes under {@code spikes/}. See "Events" and "Spikes" under
 * "Binary Format" in the GUI's manual.
 */
package dev.barkport.openephys.event;
