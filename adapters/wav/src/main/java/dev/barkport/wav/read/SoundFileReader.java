package dev.barkport.wav.read;

import dev.barkport.common.FileIo;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.encoding.Pcm24;
import dev.barkport.wav.encoding.WidenedTypes;
import dev.barkport.wav.hint.EntryDescription;
import dev.barkport.wav.hint.HintLayout;
import dev.barkport.wav.hint.UnhintedReading;
import dev.barkport.wav.metadata.FileChunks;
import dev.barkport.wav.metadata.HintChunk;
import dev.barkport.wav.metadata.WavOrigin;
import dev.barkport.wav.recorder.AudioMoth;
import dev.barkport.wav.recorder.BatDetectors;
import dev.barkport.wav.recorder.RecorderFields;
import dev.barkport.wav.recorder.StatedRate;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads the metadata of one open file. Most notices wait until it is known which entry the file belongs to. */
public final class SoundFileReader {
    private final Path path;
    private final RiffFile riff;
    private final FormatChunk statedFormat;
    private final FormatChunk format;
    private final long frames;
    private final ChunkReader chunkReader;
    private final FileChunks chunks;
    private final Hint hint;
    private final EntryDescription entry;

    /** The dataset as the file gives it without its hint, but in the type that the hint names. */
    private final Sampled plain;

    /** Fills a buffer from a position of the file. */
    @FunctionalInterface
    private interface FileBytes {
        void read(long at, ByteBuffer into) throws IOException;
    }

    /** Carries up to {@code maxChunkBytes} of the chunks around the samples. */
    public SoundFileReader(Path path, RiffFile riff, int maxChunkBytes, Context context) throws IOException {
        this.path = path;
        this.riff = riff;
        statedFormat = FormatChunk.read(riff);
        format = statedFormat.mended();
        frames = riff.data().size() / format.frameBytes();
        chunkReader = new ChunkReader(riff, maxChunkBytes);
        chunks = chunkReader.read(frames);
        hint = HintChunk.read(riff, context);
        Samples stored = samples(reopening(path), riff.data().start(), frames, format);
        plain = UnhintedReading.dataset(inHintedType(stored, hint, path, context), format, chunks);
        entry = EntryDescription.of(hint, plain.attributes());
    }

    /** The layout of the file's hint. */
    public Value.Mapping layout() {
        return hint.layout();
    }

    /** The samples as long as the file is open, which makes short reads cheap. */
    public Samples samplesWhileOpen() {
        Samples stored = samples(riff::read, riff.data().start(), frames, format);
        ElementType type = plain.samples().type();
        return type == stored.type() ? stored : WidenedTypes.narrow(stored, type, path.toString());
    }

    public EntryDescription entry() {
        return entry;
    }

    /** About how much memory its chunks take. */
    public long carriedBytes() {
        return chunks.memoryBytes();
    }

    /** The dataset with its hint applied, and with its origin, in which {@code extension} is noted. */
    public Sampled dataset(String extension, Context context) {
        Sampled dataset = hint.restore(plain, path.toString(), context) instanceof Sampled restored ? restored : plain;
        if (UnhintedReading.isCalibrated(dataset)) {
            dataset = checkCalibration(dataset, context);
        }
        WavOrigin origin =
                WavOrigin.of(riff, format, frames, chunks, dataset.attributes()).withExtension(extension);
        return dataset.withAttributes(origin.addTo(dataset.attributes()));
    }

    /** A program that changes the type of the samples rescales them too, so their units and scales no longer hold. */
    private Sampled checkCalibration(Sampled dataset, Context context) {
        ElementType type = plain.samples().type();
        Value hinted = hint.layout().get(HintLayout.TYPE);
        if (hinted != null && !hinted.equals(Value.of(type.toString()))) {
            Hint.stale(context, path.toString(), "its units and scales");
            return dataset.withChannels(dataset.channels().stream()
                    .map(channel -> channel.withUnits("").withScale(null))
                    .toList());
        }
        // Release 1.0.0 does not note the type, but gives floating-point samples a fact chunk.
        if (hinted == null && type.isFloat() && riff.first(Riff.FACT).isEmpty()) {
            context.warn(
                    "unchecked-hint",
                    path.toString(),
                    "the samples may have been converted to " + type + " since the hint was written, whose units and"
                            + " scales are applied; check them, or drop the hint with 'sox IN OUT'");
        }
        return dataset;
    }

    /** Gives notice of all that is missing from the dataset, or is in doubt; {@code --set} calls it {@code datasetPath}. */
    public void report(String datasetPath, Context context) throws IOException {
        HeaderFaults.report(riff, statedFormat, frames, context);
        chunkReader.report(context);
        reportCuePoints(context);
        boolean hasMetadata = !plain.attributes().values().isEmpty();
        if (hasMetadata) {
            checkStatedRateAndTime(datasetPath, context);
        }
        BatDetectors.checkForHeaderInSamples(riff, context);
        if (hasMetadata) {
            String comments = String.join("\n", RecorderFields.comments(plain.attributes()));
            AudioMoth.checkForGaps(comments, plain.samples(), path.toString(), context);
        }
    }

    private void checkStatedRateAndTime(String datasetPath, Context context) {
        String place = path.toString();
        StatedRate rate = new StatedRate(plain.attributes(), format.rate());
        rate.checkRate(datasetPath, place, context);
        // A file with a hint may be an excerpt, whose chunks describe the original. A wrong size has its own notice.
        if (hint.isEmpty() && riff.dataSize() == RiffFile.DataSize.RIGHT) {
            rate.checkLength(frames, place, context);
        }
        if (!entry.correctsStart()) {
            entry.stated().checkTimeReference(plain.attributes(), format.rate(), place, context);
        }
    }

    private void reportCuePoints(Context context) {
        for (Chunk chunk : chunks.list()) {
            // The chunk begins with the number of its points.
            if (chunk.id().equals(Riff.CUE)
                    && chunk.size() >= Integer.BYTES
                    && chunk.bytes().getInt(0) > 0) {
                context.note(
                        "cue-points",
                        path.toString(),
                        "the cue points (" + chunk.bytes().getInt(0) + ") and their labels are kept as bytes in the"
                                + " dataset's attributes, and do not become events");
            }
        }
    }

    /** Each read opens the file anew, since a folder may hold more files than a process may keep open. */
    private static FileBytes reopening(Path path) {
        return (at, into) -> {
            try (FileChannel file = FileChannel.open(path)) {
                FileIo.read(file, at, into, path);
            }
        };
    }

    private static Samples samples(FileBytes file, long start, long frames, FormatChunk format) {
        int storedBytes = format.frameBytes();
        int modelBytes = format.channels() * format.type().size();
        return new Samples(format.type(), frames, format.frameShape(), (first, into) -> {
            file.read(start + first * storedBytes, into.slice(0, into.limit() / modelBytes * storedBytes));
            if (storedBytes < modelBytes) {
                Pcm24.widen(into);
            }
        });
    }

    /** The samples in the type that they had before the writer widened them, if the hint names one. */
    private static Samples inHintedType(Samples stored, Hint hint, Path path, Context context) {
        Value name = hint.layout().get(HintLayout.TYPE);
        if (name == null || name.equals(Value.of(stored.type().toString()))) {
            return stored;
        }
        for (ElementType type : ElementType.values()) {
            if (type.toString().equals(Values.text(name, "")) && WidenedTypes.storedType(type) == stored.type()) {
                return WidenedTypes.narrow(stored, type, path.toString());
            }
        }
        Hint.stale(context, path.toString(), "the type of its samples");
        return stored;
    }
}
