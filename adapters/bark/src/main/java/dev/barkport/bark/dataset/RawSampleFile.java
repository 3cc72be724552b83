package dev.barkport.bark.dataset;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.bark.keys.ColumnDescriptions;
import dev.barkport.bark.keys.MetadataValues;
import dev.barkport.bark.keys.SampleKeys;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.tree.DatasetFile;
import dev.barkport.bark.tree.FolderListing;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.common.FileIo;
import dev.barkport.common.Hint;
import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A file of interleaved samples, by the section "Sampled data". It is opened for each read, so that a tree of any size
 * keeps no file open.
 */
final class RawSampleFile {
    private static final String FRAME_SHAPE = "frame_shape";
    private static final String FRAMES = "frames";

    /** A frame is read into one buffer. */
    private static final int MAX_FRAME_BYTES = 1 << 30;

    /** As many as HDF5 allows. */
    private static final int MAX_AXES = 32;

    // How people state a byte order. Bark has no such key: only dtype counts.
    private static final Pattern BYTE_ORDER_KEY = Pattern.compile("(?i)byte[-_ ]?order|endian(n?ess)?");
    private static final Pattern BIG_ENDIAN = Pattern.compile("(?i)big([-_ ]?endian)?|(ieee-)?be|>");
    private static final Pattern LITTLE_ENDIAN = Pattern.compile("(?i)little([-_ ]?endian)?|(ieee-)?le|<");

    private RawSampleFile() {}

    static Samples open(
            DatasetFile file, SampleKeys.FrameFormat frame, BarkMetadata metadata, Hint hint, Context context)
            throws BarkportException {
        String place = file.metaPath().toString();
        if (frame.bytes() > MAX_FRAME_BYTES) {
            throw BarkLimits.exceeded(place, "a frame", MAX_FRAME_BYTES, "bytes");
        }
        List<Integer> shape = frameShape(frame.values(), metadata, hint, place, context);
        long frames = frame.bytes() > 0
                ? file.size() / frame.bytes()
                : Values.integer(hint.layout().get(FRAMES), -1);
        if (frames < 0) {
            throw MetadataValues.malformed(place, BarkKeys.N_CHANNELS, "0 is not a number of channels", "correct it");
        } else if (frame.bytes() == 0 && file.size() > 0) {
            throw new BarkportException(
                    "bad-size", file.path().toString(), sizeProblem(file, frame), "correct the channels");
        } else if (shape.size() == 1 && shape.get(0) > BarkLimits.CHANNELS && metadata.has(BarkKeys.SAMPLING_RATE)) {
            throw BarkLimits.exceeded(place, "the dataset", BarkLimits.CHANNELS, "channels");
        }
        if (frames * frame.bytes() != file.size()) {
            context.violation("bad-size", file.path().toString(), sizeProblem(file, frame));
            context.loss(
                    "bad-size",
                    file.path().toString(),
                    sizeProblem(file, frame) + ", so the last " + file.size() % frame.bytes() + " are left out and "
                            + frames
                            + " frames kept; check the type and the channels in " + FolderListing.name(file.metaPath())
                            + ", and that the file is not cut off");
        }
        Path path = file.pathToKeep();
        return new Samples(frame.dtype().type(), frames, shape, (first, into) -> {
            try (FileChannel channel = FileChannel.open(path)) {
                FileIo.read(channel, first * frame.bytes(), into, path);
            }
            frame.dtype().swap(into);
        });
    }

    private static String sizeProblem(DatasetFile file, SampleKeys.FrameFormat frame) {
        return "its " + file.size() + " bytes are no whole number of frames of " + frame.values() + " x "
                + frame.dtype().type();
    }

    static void warnOfStatedLength(DatasetFile file, Samples samples, BarkMetadata metadata, Context context) {
        if (SampleKeys.contradictsLength(metadata.get(BarkKeys.N_SAMPLES), samples)) {
            context.warn(
                    "length-mismatch",
                    file.path().toString(),
                    "it holds " + samples.length() + " samples per channel, but " + BarkKeys.N_SAMPLES + " says "
                            + metadata.get(BarkKeys.N_SAMPLES)
                            + "; check that the file is whole, and the type and the channels in its metadata");
        }
    }

    /** The key is not obeyed, since converters carry it along as an attribute when they change the byte order. */
    static void warnOfStatedByteOrder(DatasetFile file, NumpyType dtype, BarkMetadata metadata, Context context) {
        if (dtype.type().size() == 1) {
            return;
        }
        Pattern otherOrder = dtype.bigEndian() ? LITTLE_ENDIAN : BIG_ENDIAN;
        metadata.values().forEach((key, value) -> {
            String stated = Values.text(value, "");
            if (BYTE_ORDER_KEY.matcher(key).matches()
                    && otherOrder.matcher(stated).matches()) {
                context.warn(
                        "doubtful-byte-order",
                        file.metaPath() + "@" + key,
                        "it says '" + stated + "', but the samples are read as "
                                + (dtype.bigEndian() ? "big" : "little")
                                + "-endian, by their dtype; if this key is right, write dtype: '"
                                + new NumpyType(dtype.type(), !dtype.bigEndian()) + "', and else delete it");
            }
        });
    }

    /** Bark interleaves channels, whatever a key that came along from numpy says. */
    static void warnOfStatedColumnOrder(DatasetFile file, Samples samples, BarkMetadata metadata, Context context) {
        if (samples.valuesPerFrame() > 1
                && Values.text(metadata.get("order"), "").equals("F")) {
            context.warn(
                    "doubtful-order",
                    file.metaPath() + "@order",
                    "it says 'F', but the channels are read as interleaved; if they lie one after another, transpose the file, and else delete this key");
        }
    }

    /** The hinted shape, as long as it has that many values and they are still described alike. */
    private static List<Integer> frameShape(int values, BarkMetadata metadata, Hint hint, String place, Context context)
            throws BarkportException {
        Value hinted = hint.layout().get(FRAME_SHAPE);
        if (hinted == null) {
            return usualShape(values);
        }
        List<Long> extents = Values.integers(hinted);
        if (valueCount(extents) == values
                && extents.size() <= MAX_AXES
                && (extents.size() == 1 || areAlike(values, metadata, place))) {
            return extents.stream().map(Long::intValue).toList();
        }
        Hint.stale(context, place, "the shape of a frame");
        return usualShape(values);
    }

    /** The product of the extents, or -1 if they are no shape that a frame can have. */
    private static long valueCount(List<Long> extents) {
        long product = 1;
        for (long extent : extents) {
            if (extent < 0 || extent > Integer.MAX_VALUE || product > Integer.MAX_VALUE) {
                return -1;
            }
            product *= extent;
        }
        return product;
    }

    private static boolean areAlike(int values, BarkMetadata metadata, String place) throws BarkportException {
        boolean each = SampleKeys.hasNumberedColumns(metadata) || ColumnDescriptions.hasLists(metadata);
        return !each || new HashSet<>(SampleKeys.describe(values, values, metadata, place)).size() <= 1;
    }

    private static List<Integer> usualShape(int values) {
        return values == 1 ? List.of() : List.of(values);
    }

    /** Adds what the file's size and the number of channels do not tell. */
    static Hint withShape(Hint hint, Samples samples) {
        Hint shaped = samples.frameShape().equals(usualShape(samples.valuesPerFrame()))
                ? hint
                : hint.withLayout(FRAME_SHAPE, Values.integers(samples.frameShape()));
        return samples.frameBytes() > 0 ? shaped : shaped.withLayout(FRAMES, Value.of(samples.length()));
    }

    static void write(Samples samples, NumpyType dtype, Path path, Workers workers) throws IOException {
        try (FileChannel file = FileIo.create(path)) {
            workers.stream(samples, (first, frames) -> {
                dtype.swap(frames);
                FileIo.write(file, first * samples.frameBytes(), frames);
            });
        }
    }
}
