package dev.barkport.wav.hint;

import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.metadata.FileChunks;
import dev.barkport.wav.recorder.StartTimes;
import dev.barkport.wav.riff.Riff;
import java.io.IOException;
import java.util.List;
import java.util.UUID;

/** What a file reads as before its hint is applied. The writer hints at whatever differs from this. */
public final class UnhintedReading {
    /** The entry of a single file is not named for it, so that a copy under another name is the same recording. */
    public static final String ENTRY_NAME = "recording";

    /**
     * What hints expect in place of the uuid that {@link #deriveUuid} gives. If they expected that itself, an edit of the
     * samples would cost an entry the uuid that its hint holds.
     */
    static final UUID DERIVED_UUID = new UUID(0x6261726b706f7274L, 0);

    private static final String DATASET_NAME = "pcm";

    /** A uuid depends on this many short stretches of the samples, since reading all would double the time taken. */
    private static final int PROBES = 8;

    private static final int PROBE_BYTES = 512;

    private UnhintedReading() {}

    public static Sampled dataset(Samples samples, FormatChunk format, FileChunks chunks) {
        return Sampled.of(DATASET_NAME, samples, (double) format.rate(), "").withAttributes(chunks.attributes());
    }

    /** Whether the dataset has units or scales, which only a hint can give. */
    public static boolean isCalibrated(Sampled dataset) {
        return dataset.channels().stream().anyMatch(channel -> !channel.units().isEmpty() || channel.scale() != null);
    }

    static Entry entry(String name, StartTimes times) {
        return new Entry(name, times.assumingUtc(), DERIVED_UUID, Attributes.NONE, List.of());
    }

    /** A uuid from the entry's name, the size and type of the samples, and a few stretches of them. */
    static UUID deriveUuid(String entryName, Samples samples) throws IOException {
        StringBuilder identity =
                new StringBuilder("wav\n" + entryName + "\n" + samples.type() + samples.shape() + "\n");
        int frames = (int) Math.min(samples.length(), Math.max(1, PROBE_BYTES / samples.frameBytes()));
        for (int probe = 0; probe < PROBES; probe++) {
            long first = (samples.length() - frames) / (PROBES - 1) * probe;
            identity.append(Riff.text(samples.read(first, frames), frames * samples.frameBytes()));
        }
        return Entry.deriveUuid(identity.toString());
    }
}
