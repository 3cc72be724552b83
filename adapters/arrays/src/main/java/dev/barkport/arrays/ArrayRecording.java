package dev.barkport.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.SourceFiles;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** The recording that an array's file reads as: one entry, named for the file, with one dataset. */
final class ArrayRecording {
    /** Far beyond any probe. Each channel takes memory, even in a file with no frames. */
    static final int MAX_CHANNELS = 1 << 20;

    private static final String DATASET_NAME = "pcm";

    /** A uuid depends on this much of the start and of the end, since reading all would double the time taken. */
    private static final int PROBE_BYTES = 4 << 10;

    private ArrayRecording() {}

    static void checkSource(Path source) throws BarkportException {
        SourceFiles.checkName(source);
        if (Files.isDirectory(source)) {
            throw new BarkportException(
                    "not-a-file", source.toString(), "this is a folder", "name its files, or use 'barkport batch'");
        }
    }

    static Recording read(Path source, Samples samples, double hertz, Context context) throws IOException {
        checkWidth(samples, source.toString());
        Timestamp start = context.missingTimestamp(source.toString());
        return of(String.valueOf(source.getFileName()), samples, hertz, start);
    }

    static Recording of(String fileName, Samples samples, double hertz, Timestamp start) throws IOException {
        int dot = fileName.lastIndexOf('.');
        String stem = dot > 0 ? fileName.substring(0, dot) : fileName;
        Sampled dataset = Sampled.of(DATASET_NAME, samples, hertz, "");
        return Recording.of(new Entry(stem, start, uuid(stem, samples), Attributes.NONE, List.of(dataset)));
    }

    /** The dataset of a recording that {@link #of} made. */
    static Sampled dataset(Recording recording) {
        return recording.entries().get(0).sampled(DATASET_NAME);
    }

    static void checkWidth(Samples samples, String place) throws BarkportException {
        if (samples.valuesPerFrame() < 1 || samples.valuesPerFrame() > MAX_CHANNELS) {
            throw new BarkportException(
                    "limit",
                    place,
                    "a frame has " + samples.valuesPerFrame() + " values, and must have from 1 to " + MAX_CHANNELS,
                    "check that the array is a time series, and which axis is time");
        }
    }

    /** Files of one name and length are common, so the samples tell them apart. */
    private static UUID uuid(String stem, Samples samples) throws IOException {
        int frames = (int) Math.min(samples.length(), Math.max(1, PROBE_BYTES / samples.frameBytes()));
        return Entry.deriveUuid("array\n" + stem + "\n" + samples.type() + samples.shape() + "\n"
                + ISO_8859_1.decode(samples.read(0, frames))
                + ISO_8859_1.decode(samples.read(samples.length() - frames, frames)));
    }
}
