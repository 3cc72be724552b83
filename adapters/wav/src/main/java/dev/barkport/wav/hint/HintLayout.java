package dev.barkport.wav.hint;

import dev.barkport.model.Value;

/** The keys of a hint's layout, which says where in the recording a file's dataset belongs. */
public final class HintLayout {
    /** The entry's name, or null for a dataset at the root. */
    public static final String ENTRY = "entry";

    /** In a folder, the stem of the file's name. {@link #ENTRY} counts only while the file is still called that. */
    public static final String FILE = "file";

    /** The file's place in its folder. */
    public static final String INDEX = "index";

    /** The type of the samples before they were widened, or that their units and scales hold for. */
    public static final String TYPE = "type";

    /** Which of a file's times the hint was compared with. Release 1.0.0 reads fewer, and does not write this key. */
    public static final String TIMES = "times";

    /** The value of {@link #TIMES} for all that {@code StartTimes.of} finds. */
    public static final Value ALL_TIMES = Value.of(2);

    public static final String ENTRY_HINT = "entry_hint";
    public static final String ROOT_HINT = "root_hint";

    private HintLayout() {}
}
