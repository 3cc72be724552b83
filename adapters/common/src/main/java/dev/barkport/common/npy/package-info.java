/** Reads numpy's array files, as the module {@code numpy.lib.format} documents them. */
package dev.barkport.common.npy;
