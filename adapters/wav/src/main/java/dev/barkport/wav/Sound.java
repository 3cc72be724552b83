package dev.barkport.wav;

import dev.barkport.common.FileIo;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the metadata of one open file. Most notices wait until it is known which entry the file belongs to. */
final class Sound {
    private final Path path;
    private final Riff riff;
    private final Encoding statedEncoding;
    private final Encoding encoding;
    private final long frames;
    private final List<Notice> droppedChunks = new ArrayList<>();
    private final Surround surround;
    private final Hint hint;

    /** The dataset as the file gives it without its hint, but in the type that the hint names. */
    private final Sampled plain;

    /** Carries up to {@code allowance} bytes of the chunks around the samples. */
    Sound(Path path, Riff riff, int allowance, Context context) throws IOException {
        this.path = path;
        this.riff = riff;
        statedEncoding = Encoding.read(riff);
        encoding = statedEncoding.mended();
        frames = riff.data().size() / encoding.frameBytes();
        surround = Surround.read(riff, frames, allowance, droppedChunks);
        hint = WavHint.read(riff, context);
        Samples stored = samples(path, riff.data().start(), frames, encoding);
        plain = Defaults.dataset(narrowed(stored, hint, path, context), encoding, surround);
    }

    Value.Mapping layout() {
        return hint.layout();
    }

    Samples samples() {
        return plain.samples();
    }

    EntryDescription entry() {
        return EntryDescription.of(hint, plain.attributes());
    }

    /** About how much memory its chunks take. */
    long carriedBytes() {
        return surround.size();
    }

    /** The dataset with its hint applied, and with its origin, in which {@code extension} is noted. */
    Sampled dataset(String extension, Context context) {
        Sampled dataset = hint.restore(plain, path.toString(), context) instanceof Sampled restored ? restored : plain;
        Origin origin = Origin.of(riff, encoding, frames, surround, dataset.attributes())
                .withExtension(extension);
        return dataset.withAttributes(dataset.attributes().withOrigin(WavFormat.ID, origin.value()));
    }

    /** Gives notice of all that is missing from the dataset, or is in doubt; {@code --set} calls it {@code datasetPath}. */
    void report(String datasetPath, Context context) throws IOException {
        reportEncoding(context);
        reportLength(context);
        reportPartialFrame(context);
        for (Notice notice : droppedChunks) {
            if (notice.level() == Notice.Level.LOSS) {
                context.loss(notice.code(), notice.place(), notice.message());
            } else {
                context.warn(notice.code(), notice.place(), notice.message());
            }
        }
        reportCuePoints(context);
        String place = path.toString();
        BatDetectors.checkRate(plain.attributes(), encoding.rate(), datasetPath, place, context);
        BatDetectors.checkForHeaderInSamples(riff, context);
        AudioMoth.checkForGaps(RecorderChunks.comment(plain.attributes()), plain.samples(), place, context);
    }

    private void reportEncoding(Context context) {
        String place = riff.place(riff.first(Riff.FORMAT).orElseThrow());
        if (statedEncoding.frameBytes() != encoding.frameBytes()) {
            context.warn(
                    "block-align",
                    place,
                    "the header's block align is " + statedEncoding.frameBytes() + ", but a frame of "
                            + encoding.channels() + " x " + encoding.bits() + " bits takes " + encoding.frameBytes()
                            + " bytes, and is read so");
        } else if (encoding.byteRate() != encoding.rate() * encoding.frameBytes()) {
            context.warn(
                    "byte-rate",
                    place,
                    "the header's " + encoding.byteRate() + " bytes per second do not fit its " + encoding.rate()
                            + " Hz and " + encoding.frameBytes() + " bytes per frame, which are used");
        }
    }

    private void reportLength(Context context) {
        Riff.Chunk data = riff.data();
        switch (riff.ending()) {
            case FINISHED -> {}
            case CUT ->
                context.loss(
                        "truncated",
                        riff.place(riff.fileSize()),
                        "the file ends after " + frames + " of its "
                                + Long.divideUnsigned(riff.declaredDataSize(), encoding.frameBytes())
                                + " frames; use another copy, or keep these with --allow-loss");
            case UNFINISHED ->
                context.warn(
                        "unfinished-length",
                        riff.place(data),
                        "the length of the samples was never finished, so the " + frames
                                + " frames up to the end of the file are read");
            case OVERSTATED ->
                context.warn(
                        "overstated-length",
                        riff.place(data),
                        "the samples are said to take " + riff.declaredDataSize() + " bytes and take " + data.size()
                                + ", as when a recorder counts its header too; the " + frames
                                + " frames that are there are read");
        }
    }

    private void reportPartialFrame(Context context) throws IOException {
        Riff.Chunk data = riff.data();
        long rest = data.size() % encoding.frameBytes();
        if (rest == 0 || riff.ending() == Riff.Ending.CUT) {
            return;
        }
        boolean isPadByte = rest == 1
                && data.size() % 2 == 0
                && riff.read(data.end() - 1, 1).get(0) == 0;
        if (isPadByte) {
            context.warn(
                    "partial-frame",
                    riff.place(data),
                    "one null byte follows the last whole frame, and is taken for padding");
        } else {
            context.loss(
                    "partial-frame",
                    riff.place(data),
                    "the samples end within a frame, after " + rest + " of its " + encoding.frameBytes()
                            + " bytes; --allow-loss keeps the " + frames + " whole frames");
        }
    }

    private void reportCuePoints(Context context) {
        for (Part part : surround.parts()) {
            // The chunk begins with the number of its points.
            if (part.id().equals("cue ")
                    && part.size() >= Integer.BYTES
                    && part.bytes().getInt(0) > 0) {
                context.note(
                        "cue-points",
                        path.toString(),
                        "the cue points (" + part.bytes().getInt(0) + ") and their labels are kept as bytes in the"
                                + " dataset's attributes, and do not become events");
            }
        }
    }

    /** Each read opens the file anew, since a folder may hold more files than a process may keep open. */
    private static Samples samples(Path path, long start, long frames, Encoding encoding) {
        int storedBytes = encoding.frameBytes();
        int modelBytes = encoding.channels() * encoding.type().size();
        return new Samples(encoding.type(), frames, encoding.frameShape(), (first, into) -> {
            try (FileChannel file = FileChannel.open(path)) {
                FileIo.read(
                        file,
                        start + first * storedBytes,
                        into.slice(0, into.limit() / modelBytes * storedBytes),
                        path);
            }
            if (storedBytes < modelBytes) {
                Pcm24.widen(into);
            }
        });
    }

    private static Samples narrowed(Samples stored, Hint hint, Path path, Context context) {
        Value name = hint.layout().get(WavHint.TYPE);
        if (name == null) {
            return stored;
        }
        for (ElementType type : ElementType.values()) {
            if (type.toString().equals(Values.text(name, "")) && Widening.stored(type) == stored.type()) {
                return Widening.undo(stored, type, path.toString());
            }
        }
        Hint.stale(context, path.toString(), "the type of its samples");
        return stored;
    }
}
