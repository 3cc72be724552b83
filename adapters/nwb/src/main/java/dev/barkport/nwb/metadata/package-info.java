/** The facts of a session and its subject: NWB's keys for them, where they come from, and what DANDI asks for. */
package dev.barkport.nwb.metadata;
