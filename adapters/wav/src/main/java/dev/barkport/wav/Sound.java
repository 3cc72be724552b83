package dev.barkport.wav;

import dev.barkport.common.FileIo;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One file as it was read.
 *
 * @param dataset restored, but without its origin
 * @param layout that of its hint
 * @param start when it says it was recorded
 * @param size about how much memory its chunks take
 */
record Sound(Path path, Sampled dataset, Origin origin, Value.Mapping layout, Optional<String> start, long size) {
    /** Reads a file's metadata, and carries up to {@code allowance} bytes of its other chunks. */
    static Sound read(Path path, int allowance, Context context) throws IOException {
        try (Riff riff = Riff.open(path)) {
            Encoding encoding = Encoding.read(riff);
            long frames = countFrames(riff, encoding, context);
            Surround surround = Surround.read(riff, frames, allowance, context);
            Hint hint = WavHint.read(riff, context);
            Samples samples = narrowed(samples(path, riff.data().start(), frames, encoding), hint, path, context);
            Sampled plain = Defaults.dataset(samples, encoding, surround);
            Sampled dataset =
                    hint.restore(plain, path.toString(), context) instanceof Sampled restored ? restored : plain;
            Origin origin = Origin.of(riff, encoding, frames, surround, dataset.attributes());
            return new Sound(path, dataset, origin, hint.layout(), Defaults.start(plain.attributes()), surround.size());
        }
    }

    private static long countFrames(Riff riff, Encoding encoding, Context context) {
        Riff.Chunk data = riff.data();
        long frames = data.size() / encoding.frameBytes();
        if (riff.ending() == Riff.Ending.CUT) {
            context.loss(
                    "truncated",
                    riff.place(riff.fileSize()),
                    "the file ends after " + frames + " of its "
                            + Long.divideUnsigned(riff.declaredDataSize(), encoding.frameBytes())
                            + " frames; use another copy, or keep these with --allow-loss");
        } else if (riff.ending() == Riff.Ending.UNFINISHED) {
            context.warn(
                    "unfinished-length",
                    riff.place(data),
                    "the length of the samples was never finished, so the " + frames
                            + " frames up to the end of the file are read");
        } else if (data.size() % encoding.frameBytes() != 0) {
            context.warn("partial-frame", riff.place(data), "the samples end within a frame, which is left out");
        }
        return frames;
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
