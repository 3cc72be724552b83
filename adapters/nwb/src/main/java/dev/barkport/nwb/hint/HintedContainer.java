package dev.barkport.nwb.hint;

import dev.barkport.common.Hint;

/**
 * The root, an entry or a group of the source.
 *
 * @param parent the position of the container that holds it, which comes earlier; -1 for the root
 * @param uuid of an entry, by which its row of the trials is found; empty for any other container
 */
public record HintedContainer(int parent, String uuid, Hint hint) {
    /** In the layout of an entry's hint, if other entries have the same uuid: its {@code entry_name}. */
    public static final String NAME = "entry_name";

    public boolean isEntry() {
        return !uuid.isEmpty();
    }
}
