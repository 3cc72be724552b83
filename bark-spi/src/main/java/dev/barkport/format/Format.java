package dev.barkport.format;

import dev.barkport.model.Recording;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An adapter between one file format and the model, found by {@link java.util.ServiceLoader}.
 *
 * <p>Every format is instantiated at each start, so keep the class light and stateless, and leave libraries to the
 * reader and the writer. An adapter never prints, never changes its source, and reports bad input as a
 * {@link BarkportException}.
 */
public interface Format {
    /** How sure a format is that a path is its own. */
    enum Match {
        NO,
        /** It can be read this way, unless another format is certain. A folder is then not one recording to a batch. */
        POSSIBLE,
        CERTAIN
    }

    /** A short lower-case word: the argument of {@code --from} and {@code --to}, and the prefix of its options. */
    String id();

    /** One line for the list of formats. */
    String description();

    /** The ending, with its dot, that selects this format as a sink. */
    String extension();

    /** Every ending that selects this format, beginning with {@link #extension}. The longest ending of any format wins. */
    default List<String> extensions() {
        return List.of(extension());
    }

    /**
     * Whether a file of this format is a recording in its own right. A label file or a bare array is not: a batch counts it
     * among the other files, unless the user names its format.
     */
    default boolean holdsRecordings() {
        return true;
    }

    /**
     * Whether the format writes events on the axis of their entry's sound, as a label file does. If the user selects no
     * sampled dataset, {@link #plan} then gets them all the same; {@link Context#isSelected} tells that they are not wanted.
     */
    default boolean timesEventsBySound() {
        return false;
    }

    /** Whether this is a format for sound, so that a sampled dataset is sound unless its attributes say otherwise. */
    default boolean isForSound() {
        return false;
    }

    /** The name for a target that the user has not named: the stem and the extension, changed if the format must. */
    default String targetName(String stem) {
        return stem + extension();
    }

    default List<Option> options() {
        return List.of();
    }

    default boolean reads() {
        return true;
    }

    default boolean writes() {
        return true;
    }

    /** Looks briefly at the content of an existing file or folder. Foreign or damaged content is no error here. */
    Match detect(Path path) throws IOException;

    /**
     * The paths beside a file at which metadata makes that file one of this format's, whatever it holds. None of them need
     * exist. A bare array or a label file is not written where such metadata lies.
     */
    default List<Path> sidecars(Path file) {
        return List.of();
    }

    /** Reads the metadata, and leaves the data until it is asked for. */
    Recording open(Path source, Context context) throws IOException;

    /** The URI schemes, in lower case, that {@link #open(URI, Context)} takes. */
    default Set<String> schemes() {
        return Set.of();
    }

    /** Opens a source that is not a file. */
    default Recording open(URI source, Context context) throws IOException {
        throw new BarkportException("unknown-format", source.toString(), id() + " reads files only", "give a path");
    }

    /**
     * Decides how to write a recording, and tells the context of everything that would not survive. It writes nothing,
     * except to the context's scratch folder.
     *
     * @param targetName the file name that the output will have
     */
    Plan plan(Recording recording, String targetName, Context context) throws IOException;

    /**
     * The options without which an output cannot be read, such as the rate of a bare array. Verification gives just these.
     *
     * @param written what the plan {@linkplain Plan#expected expects}
     * @return values by the options' names without the format's id
     */
    default Map<String, String> optionsToReadBack(Recording written) {
        return Map.of();
    }

    /**
     * The options with which an existing target was written, such as its compression, so that appending, which writes it
     * anew, keeps them. Options that the user gives win. Tell the context of a loss if the target has anything that reading
     * passes over without a notice, and fail if it must not be written anew.
     *
     * @return values by the options' names without the format's id
     */
    default Map<String, String> optionsToAppend(Path target, Context context) throws IOException {
        return Map.of();
    }

    /**
     * Reports each breach of the specification through {@link Context#violation}, going on as far as it can. The caller
     * then opens the source and reads all of it, so a format whose reader refuses every breach need do nothing here.
     */
    default void validate(Path source, Context context) throws IOException {}

    /**
     * The files that the recording at this path consists of: those that {@link #open} reads. Any other file in a folder
     * source is the user's own. The converter reports it as left behind, and does not overwrite a folder that holds it.
     */
    default List<Path> files(Path source) throws IOException {
        return Files.isRegularFile(source) ? List.of(source) : List.of();
    }
}
