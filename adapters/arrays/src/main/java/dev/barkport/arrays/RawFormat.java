package dev.barkport.arrays;

import dev.barkport.common.FileArray;
import dev.barkport.common.NumpyType;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Interleaved samples with no header, as spike sorters take them. */
public final class RawFormat implements Format {
    @Override
    public String id() {
        return "raw";
    }

    @Override
    public String description() {
        return "interleaved samples with no header, as spike sorters take them";
    }

    @Override
    public String extension() {
        return ".dat";
    }

    @Override
    public List<String> extensions() {
        return List.of(extension(), ".pcm");
    }

    @Override
    public boolean holdsRecordings() {
        return false;
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        ArrayOptions.TYPE,
                        "TYPE",
                        "the stored type, such as int16, float32 or >i2; needed for reading"),
                new Option(ArrayOptions.CHANNELS, "COUNT", "the number of channels; needed for reading"),
                ArrayOptions.RATE_OPTION,
                ArrayOptions.CAST_OPTION);
    }

    @Override
    public Match detect(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return extensions().stream().anyMatch(name::endsWith) && Files.isRegularFile(path) ? Match.POSSIBLE : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        ArrayRecording.checkSource(source);
        ArrayOptions options = new ArrayOptions(id(), context);
        options.require(source, ArrayOptions.TYPE, ArrayOptions.CHANNELS, ArrayOptions.RATE);
        NumpyType type = options.storedType();
        long channels = options.channels();
        double hertz = options.hertz();
        long bytes = Files.size(source);
        long frames = bytes / type.type().size() / channels;
        List<Long> shape = channels == 1 ? List.of(frames) : List.of(frames, channels);
        FileArray array = new FileArray(source, 0, bytes, type.type().size(), shape, false);
        if (array.spareBytes() > 0) {
            context.loss(
                    "partial-frame",
                    source.toString(),
                    "its " + bytes + " bytes are no whole number of frames of " + channels + " x " + type.type()
                            + ", and " + array.spareBytes()
                            + " are left over; check the type and the number of channels");
        }
        return ArrayRecording.read(source, array.samples(type), hertz, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        ArrayWriter writer = new ArrayWriter(recording, targetName, new ArrayOptions(id(), context));
        Samples samples = writer.samples();
        int channels = samples.valuesPerFrame();
        return writer.plan(new byte[0], samples.reshape(channels == 1 ? List.of() : List.of(channels)));
    }

    @Override
    public Map<String, String> optionsToReadBack(Recording written) {
        Sampled dataset = ArrayRecording.dataset(written);
        return Map.of(
                ArrayOptions.TYPE, dataset.samples().type().toString(),
                ArrayOptions.CHANNELS, String.valueOf(dataset.samples().valuesPerFrame()),
                ArrayOptions.RATE, ArrayOptions.spell(dataset.timebase().hertz()));
    }
}
