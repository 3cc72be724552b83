package dev.barkport.syncopy.view;

import dev.barkport.model.Node;
import dev.barkport.model.Value;

/** The origin {@code spy}, by which the datasets of one object find each other again after a trip through other formats. */
public final class SpyOrigin {
    public static final String FORMAT_ID = "spy";

    /** On every dataset of an object: the name that its first dataset had. */
    public static final String OBJECT = "object";

    /** On the trials and further datasets: the name in the data file. */
    public static final String PART = "part";

    /** What followed the base name in the file name, unless it is the usual {@code _NAME}. */
    public static final String SUFFIX = "suffix";

    /** The fields that say nothing about the recording, where the writer would choose others. */
    public static final String FIELDS = "fields";

    private SpyOrigin() {}

    public static Value.Mapping of(Node node) {
        return node.attributes().origin(FORMAT_ID);
    }
}
