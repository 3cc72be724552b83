package dev.barkport.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.util.List;
import java.util.UUID;

/** What a file reads as before its hint is applied. The writer hints at whatever differs from this. */
final class Defaults {
    /** The entry of a single file is not named for it, so that a copy under another name is the same recording. */
    static final String ENTRY = "recording";

    /** Stands for the uuid until it is known whether a hint gives one, which then holds even if samples are edited. */
    static final UUID NO_UUID = new UUID(0x6261726b706f7274L, 0);

    private static final String DATASET = "pcm";

    private static final int PROBES = 8;
    private static final int PROBE_BYTES = 512;

    private Defaults() {}

    static Sampled dataset(Samples samples, Encoding encoding, Surround surround) {
        return Sampled.of(DATASET, samples, (double) encoding.rate(), "")
                .withAttributes(surround.metadata().attributes());
    }

    static Entry entry(String name, StartTimes times) {
        return new Entry(name, times.assumingUtc(), NO_UUID, Attributes.NONE, List.of());
    }

    /** A uuid from the entry's name, the size and type of the samples, and a few stretches of them. */
    static UUID uuid(String entryName, Samples samples) throws IOException {
        StringBuilder identity =
                new StringBuilder("wav\n" + entryName + "\n" + samples.type() + samples.shape() + "\n");
        int frames = (int) Math.min(samples.length(), Math.max(1, PROBE_BYTES / samples.frameBytes()));
        for (int probe = 0; probe < PROBES; probe++) {
            long first = (samples.length() - frames) / (PROBES - 1) * probe;
            identity.append(ISO_8859_1.decode(samples.read(first, frames)));
        }
        return Entry.deriveUuid(identity.toString());
    }
}
