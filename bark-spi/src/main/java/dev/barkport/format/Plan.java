package dev.barkport.format;

import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A write that is decided and not yet begun.
 *
 * @param expected what reading the output back must give: the source itself, or a view of it without what the format
 *     gave notice of. Verification compares the output with this.
 */
public record Plan(Recording expected, Writer writer) {
    /** Produces the output. Staging, flushing, renaming, progress and cancelling are the converter's work. */
    @FunctionalInterface
    public interface Writer {
        /** Creates a file or folder at {@code target}, which has its final name, does not exist, and has a parent. */
        void write(Path target) throws IOException;
    }
}
