package dev.barkport.tag;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Indexes the buffers of a file in their order. The writer feeds it too, to learn how its output will be read. */
final class Survey {
    private static final int FINGERPRINT_BYTES = 1 << 20;

    private final List<Track> tracks = new ArrayList<>();
    private final Hints hints;
    private final Clock clock = new Clock();
    private final int[] ranks = new int[Device.MAX_ID + 1];

    /** By rank. A device that holds a foreign dataset keeps its own time, and has no place in the order. */
    private final boolean[] foreign;

    /** Two checksums, since one would repeat within a large archive. */
    private final CRC32 firstSum = new CRC32();

    private final CRC32C secondSum = new CRC32C();
    private long fingerprinted;
    private long buffers;
    private long lastTime = Long.MIN_VALUE;
    private int lastRank;
    private boolean inOrderOfTime = true;

    Survey(List<Device> devices, Hints hints, Store store) {
        this.hints = hints;
        foreign = new boolean[devices.size()];
        for (Device device : devices) {
            int rank = tracks.size();
            ranks[device.id()] = rank;
            foreign[rank] = hints.holdsDataset(device);
            tracks.add(new Track(device, hints.frames(device.name()) >= 0, foreign[rank] ? new Clock() : clock, store));
        }
    }

    /** Takes in the buffer at an index, of which {@code whole} samples are there. */
    void add(Device device, ByteBuffer bytes, int at, int whole, long position) throws IOException {
        int rank = ranks[device.id()];
        Track track = tracks.get(rank);
        long before = track.frames();
        long time = track.add(bytes, at, whole, position, buffers);
        if (foreign[rank]) {
            return;
        }
        inOrderOfTime &= time > lastTime || (time == lastTime && rank >= lastRank);
        lastTime = time;
        lastRank = rank;
        buffers++;
        if (fingerprinted < FINGERPRINT_BYTES) {
            int length = (int) (track.frames() - before) * device.sample().size();
            checksum(bytes.slice(at + device.header().size(), length));
            checksum(ByteBuffer.allocate(Long.BYTES).putLong(0, time));
            fingerprinted += device.bufferSize();
        }
    }

    private void checksum(ByteBuffer bytes) {
        firstSum.update(bytes.duplicate());
        secondSum.update(bytes);
    }

    /** Ends the survey, and leaves out the samples that a hint calls filler. */
    void finish() throws IOException {
        long earliest = 0;

        for (Track track : tracks) {
            long frames = hints.frames(track.device().name());
            if (frames >= 0) {
                track.trim(frames);
            }
            if (track.ticks().size() > 0 && !hints.holdsDataset(track.device())) {
                earliest = Math.min(earliest, track.ticks().cursor().get(0));
            }
        }
        // The file's first buffer came just after a wrap, and another holds samples from before it.
        for (Track track : tracks) {
            track.shift(-Math.floorDiv(earliest, Clock.WRAP) * Clock.WRAP);
        }
    }

    List<Track> tracks() {
        return tracks;
    }

    /** The names of the tag's own devices that give no sampled dataset. */
    Set<String> bareDevices() {
        return tracks.stream()
                .filter(track -> track.isBare() && !hints.holdsDataset(track.device()))
                .map(track -> track.device().name())
                .collect(Collectors.toSet());
    }

    Clock clock() {
        return clock;
    }

    /** Whether merging the devices' buffers by time, ties in the header's order, gives the order of the file. */
    boolean isInOrderOfTime() {
        return inOrderOfTime;
    }

    /** Tells recordings apart that share a header. */
    long fingerprint() {
        return (firstSum.getValue() << Integer.SIZE) | secondSum.getValue();
    }
}
