package dev.barkport.openephys.continuous;

import dev.barkport.common.npy.NpyFile;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The times that lie beside samples or events, a row for each. Their types tell which is which, since {@code timestamps.npy}
 * holds sample numbers before GUI 0.6 and seconds from then on.
 *
 * @param numbers sample numbers, counted from the start of acquisition
 * @param seconds times on the clock to which the GUI synchronizes all streams; negative where it has not
 */
public record TimeFiles(@Nullable Samples numbers, @Nullable Samples seconds) {
    public static final List<String> NAMES =
            List.of("sample_numbers.npy", "timestamps.npy", "synchronized_timestamps.npy");

    /** A file that is damaged counts as missing. */
    public static TimeFiles read(List<Path> files, Context context) throws IOException {
        Samples numbers = null;
        Samples seconds = null;
        for (Path file : files.stream().filter(Files::isRegularFile).toList()) {
            try {
                Samples times = open(file, context).samples().reshape(List.of());
                if (times.type().isInteger() && numbers == null) {
                    numbers = times;
                } else if (times.type().isFloat() && seconds == null) {
                    seconds = times;
                } else {
                    context.warn("unreadable-times", file.toString(), "these " + times.type() + " values are not used");
                }
            } catch (BarkportException damage) {
                context.warn("unreadable-times", damage.place(), damage.problem() + ", so it is not used");
            } catch (IllegalArgumentException notOneColumn) {
                context.warn("unreadable-times", file.toString(), "this is no list of times, so it is not used");
            }
        }
        return new TimeFiles(numbers, seconds);
    }

    /** Opens an array to read all its whole rows. Whether data is missing shows only beside the other files. */
    public static NpyFile open(Path file, Context context) throws IOException {
        NpyFile array = NpyFile.open(file);
        if (array.storedRows() != array.statedRows() || array.spareBytes() > 0) {
            context.warn(
                    "unfinished-length",
                    file.toString(),
                    "the header states " + array.statedRows() + " rows, but the file holds " + array.storedRows()
                            + (array.spareBytes() > 0 ? " and part of another" : "")
                            + ", as after a recording that was cut off; all whole rows are read");
        }
        return array;
    }
}
