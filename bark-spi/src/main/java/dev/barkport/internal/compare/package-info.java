/** Tells whether two recordings are the same. Origins, which are only a format's spelling, play no part. Not exported. */
package dev.barkport.internal.compare;
