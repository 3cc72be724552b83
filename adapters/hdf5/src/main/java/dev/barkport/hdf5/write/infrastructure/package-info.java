/** Writes B-trees and heaps (section III, level 1). */
package dev.barkport.hdf5.write.infrastructure;
