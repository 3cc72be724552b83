package dev.barkport;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something to open.
 *
 * @param formatId empty for a recording that is open already
 * @param isRecording false for a label file or a bare array
 * @param files the files it consists of
 */
record RecordingSource(
        String name,
        String formatId,
        boolean isRecording,
        @Nullable Path path,
        Opener opener,
        FileList files) {
    @FunctionalInterface
    interface Opener {
        Recording open(Context context) throws IOException;
    }

    @FunctionalInterface
    interface FileList {
        List<Path> get() throws IOException;
    }

    static RecordingSource of(Path path, Format format) {
        return new RecordingSource(
                path.toString(),
                format.id(),
                format.holdsRecordings(),
                path,
                context -> format.open(path, context),
                () -> format.files(path));
    }

    static RecordingSource of(URI uri, Format format) {
        return new RecordingSource(
                uri.toString(), format.id(), true, null, context -> format.open(uri, context), List::of);
    }

    /** The caller keeps the recording open, and closes it. */
    static RecordingSource of(Recording recording) {
        return new RecordingSource(
                "the recording",
                "",
                true,
                null,
                context -> new Recording(recording.attributes(), recording.members(), () -> {}),
                List::of);
    }

    Recording open(Context context) throws IOException {
        try {
            return opener.open(context);
        } catch (IOException failure) {
            throw BarkportException.of(failure, name);
        }
    }

    /** Its path, if it is a folder. */
    @Nullable
    Path folder() {
        return path != null && Files.isDirectory(path) ? path : null;
    }
}
