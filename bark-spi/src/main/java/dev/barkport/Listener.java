package dev.barkport;

import dev.barkport.format.Notice;

/** Follows an operation and can end it. Its methods may be called from any thread. */
public interface Listener {
    /** What a conversion is busy with. */
    enum Stage {
        WRITING,
        FLUSHING,
        VERIFYING
    }

    /** Called for the notices that are known before writing, and afterwards for any further ones. */
    default void notice(Notice notice) {}

    /** Called often, with the bytes of data that this stage has read and will read in all. */
    default void progress(Stage stage, long done, long total) {}

    /** Asked often. Once it is true, the conversion fails with the code {@code cancelled} and leaves no output. */
    default boolean cancelled() {
        return false;
    }
}
