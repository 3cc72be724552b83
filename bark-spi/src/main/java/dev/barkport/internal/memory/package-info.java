/** Pooled buffers, moving samples within them, and a compact map. Not exported. */
package dev.barkport.internal.memory;
