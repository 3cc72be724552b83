package dev.barkport.openephys.continuous;

import dev.barkport.common.FileArray;
import dev.barkport.common.NumpyType;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.openephys.session.Structure;
import dev.barkport.openephys.session.SyncMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the folder of one stream: interleaved int16 samples, and their times. */
public final class ContinuousReader {
    public static final String SAMPLES = "continuous.dat";

    private ContinuousReader() {}

    public static List<Path> files(Path folder) {
        return Stream.concat(Stream.of(SAMPLES), TimeFiles.NAMES.stream())
                .map(folder::resolve)
                .toList();
    }

    /** Empty if the folder is gone. A stream whose samples are gone has no datasets, but still times its events. */
    public static Optional<ContinuousStream> read(
            Path folder, Structure.Continuous described, SyncMessages sync, Context context) throws IOException {
        String place = folder.toString();
        if (files(folder).stream().noneMatch(Files::exists)) {
            context.warn("missing-folder", place, "structure.oebin lists this stream, but its files are not there");
            return Optional.empty();
        }
        TimeFiles times =
                TimeFiles.read(TimeFiles.NAMES.stream().map(folder::resolve).toList(), context);
        Samples stored = times.numbers();
        long count = stored == null ? 0 : stored.length();
        Samples frames = frames(folder.resolve(SAMPLES), described.channelCount(), count, context);
        SampleNumbers numbers = stored != null && count > 0
                ? SampleNumbers.scan(stored, place, context)
                : SampleNumbers.from(assumedFirstNumber(described, sync, times, place, context));

        boolean isFilled = hasZerosForGaps(frames, numbers, count);
        reportGaps(numbers, isFilled, place, context);
        if (count > 0 && count < frames.length() && !isFilled) {
            context.warn(
                    "missing-numbers",
                    place,
                    "the last " + (frames.length() - count)
                            + " frames have no sample numbers, and are taken to follow without a gap");
        }

        Sampled whole = StreamChannels.describe(frames, described, place, context);
        List<Sampled> parts = (isFilled ? SampleNumbers.from(numbers.first()) : numbers).cut(whole);
        List<Sampled> timestamps = times.seconds() == null
                ? List.of()
                : numbers.cut(
                        Sampled.of(whole.name() + "_timestamps", times.seconds(), described.hertz(), Timebase.SECONDS));
        SynchronizedTimes synchronizedTimes = SynchronizedTimes.scan(timestamps, place, context);
        parts.set(0, synchronizedTimes.withStart(parts.get(0)));

        // Times are kept beside the samples only where the rate and the offsets do not give them.
        List<Sampled> datasets = new ArrayList<>(Files.isRegularFile(folder.resolve(SAMPLES)) ? parts : List.of());
        if (stored != null && !numbers.isExact()) {
            datasets.add(Sampled.of(whole.name() + "_sample_numbers", stored, described.hertz(), ""));
        }
        if (!synchronizedTimes.followsRate()) {
            datasets.addAll(timestamps);
        }
        Sampled last = parts.get(parts.size() - 1);
        double seconds = last.timebase().offsetIn(Timebase.SECONDS) + last.seconds();
        return Optional.of(new ContinuousStream(
                described, numbers.first(), whole.timebase(), seconds, synchronizedTimes.start(), datasets));
    }

    private static Samples frames(Path file, int channels, long numbered, Context context) throws IOException {
        boolean exists = Files.isRegularFile(file);
        FileArray array = new FileArray(
                file, 0, exists ? Files.size(file) : 0, Short.BYTES, List.of(numbered, (long) channels), false);
        if (!exists) {
            context.loss("missing-samples", file.toString(), "this file is missing; put it back if it was moved");
        } else if (array.spareBytes() > 0) {
            context.loss(
                    "cut-frame",
                    file.toString(),
                    "the last " + array.spareBytes() + " bytes are no whole frame of " + channels
                            + " channels, and are left out; unless the recording was cut off, check the channels in structure.oebin");
        }
        if (exists && array.storedRows() < numbered) {
            context.loss(
                    "missing-samples",
                    file.toString(),
                    "it holds " + array.storedRows() + " frames of " + channels + " channels, but " + numbered
                            + " were numbered; unless the recording was cut off, copy it again and check the channels in structure.oebin");
        }
        Samples frames = array.samples(new NumpyType(ElementType.INT16, false));
        return channels == 1 ? frames.reshape(List.of()) : frames;
    }

    private static long assumedFirstNumber(
            Structure.Continuous described, SyncMessages sync, TimeFiles times, String place, Context context)
            throws IOException {
        SyncMessages.StreamStart stated = sync.streams().get(described.folder());
        Samples seconds = times.seconds();
        long first = 0;
        String basis = "a guess, so that events may be out of place";
        if (stated != null) {
            first = stated.number();
            basis = "as in sync_messages.txt";
        } else if (seconds != null && seconds.length() > 0) {
            first = Math.max(0, Math.round(seconds.readDoubles(0, 1)[0] * described.hertz()));
        }
        context.warn(
                "missing-numbers",
                place,
                "there are no sample numbers, so the samples are taken to have no gaps, and to count from " + first
                        + ", " + basis);
        return first;
    }

    /** Before 0.6 the GUI writes each sample where its number says, which leaves zeros in a gap, but numbers none of them. */
    private static boolean hasZerosForGaps(Samples frames, SampleNumbers numbers, long count) throws IOException {
        return numbers.runs().size() > 1
                && frames.length() > count
                && Arrays.stream(frames.readLongs(numbers.runs().get(1).row(), 1))
                        .allMatch(value -> value == 0);
    }

    private static void reportGaps(SampleNumbers numbers, boolean isFilled, String place, Context context) {
        List<SampleNumbers.Run> runs = numbers.runs();
        if (runs.size() > 1) {
            context.warn(
                    "sample-gap",
                    place,
                    runs.get(0).gapTo(runs.get(runs.size() - 1)) + " samples were dropped in "
                            + (runs.size() == 2 ? "a gap" : (runs.size() - 1) + " gaps, the first") + " at frame "
                            + runs.get(1).row()
                            + (isFilled
                                    ? "; the GUI wrote zeros in their place"
                                    : "; the samples go on at their true times in datasets that end in _part2 and so on"));
        }
    }
}
