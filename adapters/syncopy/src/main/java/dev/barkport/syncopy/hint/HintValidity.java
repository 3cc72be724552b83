package dev.barkport.syncopy.hint;

/** How much of an object still is what its hints were written for. */
enum HintValidity {
    /** The object is as it was written, or has only edits that the entries can take. */
    ALL,
    /** Exported events that are cut into other trials. Their exact tables still hold. */
    EXACT_TABLES,
    /** Only what does not depend on the object's data still holds. */
    NONE;

    /** Whether a node with this role is still right. */
    boolean keeps(NodeRole role) {
        return switch (role) {
            case ENTRY, GROUP, LINK, STORED -> true;
            case EXACT -> this != NONE;
            case CHANNEL, TRIAL, PART -> this == ALL;
        };
    }
}
