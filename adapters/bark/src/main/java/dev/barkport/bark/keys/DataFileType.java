package dev.barkport.bark.keys;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.common.Values;
import java.util.Locale;

/** What a data file holds. */
public enum DataFileType {
    SAMPLES(".dat"),
    TABLE(".csv"),

    /** A kind of file that Bark does not define, such as a video. */
    BYTES(".dat");

    private final String extension;

    DataFileType(String extension) {
        this.extension = extension;
    }

    /** The extension that the writer gives to such a file. */
    public String extension() {
        return extension;
    }

    /** Goes by {@code filetype} as 0.1 does, then by {@code dtype} as 0.2 does, and then by other keys and the name. */
    public static DataFileType of(BarkMetadata metadata, String fileName) {
        String filetype = stated(metadata);
        String lower = fileName.toLowerCase(Locale.ROOT);
        if (filetype.equals(BarkKeys.FILETYPE_CSV)) {
            return TABLE;
        } else if (filetype.equals(BarkKeys.FILETYPE_RAW) || metadata.has(BarkKeys.DTYPE)) {
            return SAMPLES;
        } else if (lower.endsWith(TABLE.extension)) {
            return TABLE;
        } else if (!filetype.isEmpty()) {
            return BYTES;
        } else if (metadata.has(BarkKeys.N_CHANNELS) || SampleKeys.hasNumberedColumns(metadata)) {
            return SAMPLES;
        } else if (metadata.has(BarkKeys.COLUMNS) || metadata.has(BarkKeys.UNITS)) {
            return TABLE;
        }
        return lower.endsWith(SAMPLES.extension) ? SAMPLES : BYTES;
    }

    /** The value of {@code filetype} in lower case; empty if there is none. */
    static String stated(BarkMetadata metadata) {
        return Values.text(metadata.get(BarkKeys.FILETYPE), "").strip().toLowerCase(Locale.ROOT);
    }
}
