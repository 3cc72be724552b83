package dev.barkport.arrays;

import dev.barkport.common.Casts;
import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.ElementType;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Writes a recording's one sampled dataset behind a header, frame by frame and little-endian. */
final class ArrayWriter {
    private final String targetName;
    private final ArrayOptions options;
    private final Context context;
    private final Sampled dataset;
    private final Samples samples;

    /** Chooses the dataset, and gives notice of all else. */
    ArrayWriter(Recording recording, String targetName, ArrayOptions options) throws IOException {
        this.targetName = targetName;
        this.options = options;
        this.context = options.context();
        ChosenDataset chosen = ChosenDataset.of(recording, targetName, context);
        this.dataset = chosen.dataset();
        ArrayRecording.checkWidth(dataset.samples(), chosen.place());
        if (!ArrayOptions.isRate(dataset.timebase().hertz())) {
            throw new BarkportException(
                    "unknown-timebase",
                    chosen.place(),
                    "its sampling rate is " + dataset.timebase().rate(),
                    "give the right one with --set '" + chosen.place() + "@sampling_rate=HZ'");
        }
        this.samples =
                Casts.view(dataset.samples(), options.castOr(dataset.samples().type()), chosen.place());
    }

    /** The dataset's samples, in the type that the user asks for. */
    Samples samples() {
        return samples;
    }

    /** Plans a file from which the reader gets {@code stored}. */
    Plan plan(byte[] header, Samples stored) throws IOException {
        context.note("array-layout", targetName, LayoutSummary.of(stored, dataset));
        noteUnusedType(stored.type());
        Recording expected =
                ArrayRecording.of(targetName, stored, dataset.timebase().hertz(), Timestamp.EPOCH);
        return new Plan(expected, target -> {
            try (FileChannel file = FileIo.create(target)) {
                FileIo.write(file, 0, ByteBuffer.wrap(header));
                context.workers().stream(
                        stored,
                        (first, frames) -> FileIo.write(file, header.length + first * stored.frameBytes(), frames));
            }
        });
    }

    /** The option describes a source, but is easily taken to choose the target's type. */
    private void noteUnusedType(ElementType written) throws BarkportException {
        if (context.option(ArrayOptions.TYPE).isPresent()
                && context.option(ArrayOptions.CAST).isEmpty()
                && options.storedType().type() != written) {
            context.note(
                    "type-not-cast",
                    targetName,
                    options.flag(ArrayOptions.TYPE) + " is for reading, so " + written + " is written; "
                            + options.flag(ArrayOptions.CAST) + " sets another type");
        }
    }
}
