/** Pooled buffers, and moving samples within them. Not exported. */
package dev.barkport.internal.memory;
