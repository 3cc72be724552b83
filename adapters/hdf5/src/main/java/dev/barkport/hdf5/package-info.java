/**
 * Streaming reads and writes of HDF5. Adapters use the packages {@code read} and {@code write}; the rest is internal.
 * Section numbers throughout this module are those of the HDF5 File Format Specification, version 3.0.
 */
package dev.barkport.hdf5;
