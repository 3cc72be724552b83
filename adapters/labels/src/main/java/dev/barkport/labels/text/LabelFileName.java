package dev.barkport.labels.text;

import dev.barkport.common.FileNames;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the name of a label file says.
 *
 * @param entry the name that the sound file beside it has in a folder of WAV files
 * @param dataset {@code labels}, with a number for any but Raven's first table of a sound
 */
public record LabelFileName(String entry, String dataset) {
    private static final String DATASET = "labels";

    /** The stem, the sound's extension, what annotation programs add, and the file's own extension. */
    private static final Pattern PARTS = Pattern.compile(
            "(?<stem>.+?)(\\.(wav|wave|flac|aif|aiff|mp3|ogg|cbin))?"
                    + "((\\.Table\\.(?<table>\\d+))?(\\.selections)?"
                    + "|\\.(audacity|raven|labels|TextGrid|BirdNET\\.results|BirdNET\\.selection\\.table))\\.[^.]+",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    public static LabelFileName of(Path file) {
        return of(String.valueOf(file.getFileName()));
    }

    public static LabelFileName of(String fileName) {
        Matcher parts = PARTS.matcher(fileName);
        if (!parts.matches()) {
            return new LabelFileName(FileNames.unescape(fileName), DATASET);
        }
        String table = parts.group("table");
        return new LabelFileName(
                FileNames.unescape(parts.group("stem")),
                table == null || table.equals("1") ? DATASET : DATASET + "_" + table);
    }

    /** The recording that a file of this name stands for. */
    public Recording recording(Timestamp start, List<Events> datasets) {
        return Recording.of(
                Entry.of(entry, start.instant()).withTimestamp(start).withMembers(datasets));
    }
}
