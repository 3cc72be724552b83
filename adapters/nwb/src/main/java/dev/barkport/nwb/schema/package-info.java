/** The names and versions that NWB's schema defines, in its namespaces {@code core} and {@code hdmf-common}. */
package dev.barkport.nwb.schema;
