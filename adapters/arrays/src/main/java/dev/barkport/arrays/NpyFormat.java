package dev.barkport.arrays;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.NumpyType;
import dev.barkport.common.npy.NpyFile;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A numpy array of frames x channels. */
public final class NpyFormat implements Format {
    /** The magic string, and version 1.0. */
    private static final String SIGNATURE = "\u0093NUMPY\1\0";

    /** The format has the data begin at a multiple of this. */
    private static final int ALIGNMENT = 64;

    @Override
    public String id() {
        return "npy";
    }

    @Override
    public String description() {
        return "a numpy array of frames x channels";
    }

    @Override
    public String extension() {
        return ".npy";
    }

    @Override
    public boolean holdsRecordings() {
        return false;
    }

    @Override
    public List<Option> options() {
        return List.of(
                ArrayOptions.RATE_OPTION,
                new Option(ArrayOptions.TIME_AXIS, "first|last", "which axis is time when reading; first by default"),
                ArrayOptions.CAST_OPTION);
    }

    @Override
    public Match detect(Path path) throws IOException {
        return NpyFile.isNpy(path) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        ArrayRecording.checkSource(source);
        NpyFile saved = NpyFile.open(source);
        ArrayOptions options = new ArrayOptions(id(), context);
        boolean turned = saved.holdsNumbers() && !options.timeIsFirst(source, saved.shape(), true);
        NpyFile file = turned ? saved.transposed() : saved;
        Samples samples = file.samples();
        options.require(source, ArrayOptions.RATE);
        file.reportLength(context);
        return ArrayRecording.read(source, samples, options.hertz(), context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        ArrayWriter writer = new ArrayWriter(recording, targetName, new ArrayOptions(id(), context));
        return writer.plan(header(writer.samples()), writer.samples());
    }

    private static byte[] header(Samples samples) {
        String shape = samples.shape().stream().map(String::valueOf).collect(Collectors.joining(", "));
        String text = "{'descr': '" + new NumpyType(samples.type(), false) + "', 'fortran_order': False, 'shape': ("
                + shape + (samples.frameShape().isEmpty() ? "," : "") + "), }";
        int start = SIGNATURE.length() + Short.BYTES;
        String line = text + " ".repeat(Math.floorMod(-(start + text.length() + 1), ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(start + line.length())
                .order(LITTLE_ENDIAN)
                .put(SIGNATURE.getBytes(ISO_8859_1))
                .putShort((short) line.length())
                .put(line.getBytes(ISO_8859_1))
                .array();
    }

    @Override
    public Map<String, String> optionsToReadBack(Recording written) {
        double hertz = ArrayRecording.dataset(written).timebase().hertz();
        return Map.of(ArrayOptions.RATE, ArrayOptions.spell(hertz), ArrayOptions.TIME_AXIS, ArrayOptions.FIRST);
    }
}
