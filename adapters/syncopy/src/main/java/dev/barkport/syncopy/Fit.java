package dev.barkport.syncopy;

/** How much of an object still is what its hints were written for. */
enum Fit {
    WHOLE,
    /** Exported events that are cut into other trials. Their exact tables still hold. */
    EVENTS,
    NONE;

    /** Whether a node with this role is still right. */
    boolean keeps(Role role) {
        return switch (role) {
            case ENTRY, GROUP, LINK, STORED -> true;
            case EXACT -> this != NONE;
            case CHANNEL, TRIAL, PART -> this == WHOLE;
        };
    }
}
