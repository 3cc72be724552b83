package dev.barkport.arrays;

import dev.barkport.common.Casts;
import dev.barkport.common.FileArray;
import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.ElementType;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** MountainSort's array of channels x frames. It is stored column by column, so the channels are interleaved. */
public final class MdaFormat implements Format {
    @Override
    public String id() {
        return "mda";
    }

    @Override
    public String description() {
        return "a MountainSort array of channels x frames";
    }

    @Override
    public String extension() {
        return ".mda";
    }

    @Override
    public boolean holdsRecordings() {
        return false;
    }

    @Override
    public List<Option> options() {
        return List.of(
                ArrayOptions.RATE_OPTION,
                new Option(ArrayOptions.TIME_AXIS, "first|last", "which axis is time when reading; last by default"),
                ArrayOptions.CAST_OPTION);
    }

    /** The header has no signature, and raw samples can resemble it, so the name counts too. */
    @Override
    public Match detect(Path path) throws IOException {
        boolean named = path.toString().toLowerCase(Locale.ROOT).endsWith(extension());
        if (MdaHeader.read(path).isEmpty()) {
            return Match.NO;
        }
        return named ? Match.CERTAIN : Match.POSSIBLE;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        ArrayRecording.checkSource(source);
        MdaHeader header = MdaHeader.read(source)
                .orElseThrow(() -> new BarkportException(
                        "not-mda",
                        source.toString(),
                        "the file does not begin with MountainSort's header",
                        "check where it came from; samples with no header are read with --from raw"));
        ArrayOptions options = new ArrayOptions(id(), context);
        boolean timeIsFirst = options.timeIsFirst(source, header.shape(), false);
        options.require(source, ArrayOptions.RATE);
        List<Long> shape = timeIsFirst ? header.shape() : reversed(header.shape());
        long bytes = Files.size(source) - header.size();
        FileArray array =
                new FileArray(source, header.size(), bytes, header.type().size(), shape, timeIsFirst);
        array.reportLength(context);
        Samples samples = array.samples(new NumpyType(header.type(), false));
        return ArrayRecording.read(source, asRead(samples), options.hertz(), context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        ArrayWriter writer = new ArrayWriter(recording, targetName, new ArrayOptions(id(), context));
        Samples samples =
                Casts.view(writer.samples(), storedType(writer.samples().type(), targetName), targetName);
        List<Long> shape = samples.frameShape().isEmpty() ? List.of(1L, samples.length()) : reversed(samples.shape());
        return writer.plan(MdaHeader.of(samples.type(), shape).encode(), asRead(samples));
    }

    /** The type itself, or the narrowest one of the format's that holds all its values. */
    private static ElementType storedType(ElementType type, String place) throws BarkportException {
        return switch (type) {
            case BOOL -> ElementType.UINT8;
            case INT8 -> ElementType.INT16;
            case FLOAT16 -> ElementType.FLOAT32;
            case INT64, UINT64, COMPLEX128 ->
                throw new BarkportException(
                        "unsupported-array",
                        place,
                        "an .mda file cannot hold " + type,
                        "write .npy; or, if the values fit, add -O mda.cast=TYPE with one of " + MdaHeader.TYPES);
            default -> type;
        };
    }

    /** A single channel is stored as 1 x frames. */
    private static Samples asRead(Samples samples) {
        return samples.frameShape().equals(List.of(1)) ? samples.reshape(List.of()) : samples;
    }

    private static List<Long> reversed(List<Long> shape) {
        List<Long> reversed = new ArrayList<>(shape);
        Collections.reverse(reversed);
        return reversed;
    }

    @Override
    public Map<String, String> optionsToReadBack(Recording written) {
        double hertz = ArrayRecording.dataset(written).timebase().hertz();
        return Map.of(ArrayOptions.RATE, ArrayOptions.spell(hertz), ArrayOptions.TIME_AXIS, ArrayOptions.LAST);
    }
}
