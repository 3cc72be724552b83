/** The B-trees and heaps in which other structures are kept (section III, level 1). */
package dev.barkport.hdf5.read.infrastructure;
