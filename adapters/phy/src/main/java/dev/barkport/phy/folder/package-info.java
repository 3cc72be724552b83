/** The files of a Phy folder, and those of them that are text, as Kilosort writes and phylib reads them. */
package dev.barkport.phy.folder;
