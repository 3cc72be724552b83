/**
 * The folders of a session, and the files that describe a recording: {@code structure.oebin}, {@code sync_messages.txt} and
 * {@code settings.xml}. See "File organization" under "Binary Format" in the GUI's manual.
 */
package dev.barkport.openephys.session;
