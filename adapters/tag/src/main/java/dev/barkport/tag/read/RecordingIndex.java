package dev.barkport.tag.read;

import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.header.TagHints;
import dev.barkport.tag.series.SeriesStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * The indices of all devices, built from a file's buffers in their order. The writer builds one too, to learn how its
 * output will be read.
 */
public final class RecordingIndex {
    /** How much of the data goes into the uuid. Changing it would change the uuid of every recording. */
    private static final int FINGERPRINT_BYTES = 1 << 20;

    private final List<DeviceIndex> deviceIndices = new ArrayList<>();
    private final TagHints hints;
    private final WrappingClock clock = new WrappingClock();
    /** By id, the place of a device in the header. */
    private final int[] ranks = new int[TagDevice.MAX_ID + 1];

    /** By rank. A packed dataset has a clock of its own, and counts neither for the order nor for the fingerprint. */
    private final boolean[] packed;

    /** Two checksums, since one would repeat within a large archive. */
    private final CRC32 firstSum = new CRC32();

    private final CRC32C secondSum = new CRC32C();
    private long fingerprinted;
    private long buffers;
    private long lastTime = Long.MIN_VALUE;
    private int lastRank;
    private boolean inOrderOfTime = true;

    public RecordingIndex(List<TagDevice> devices, TagHints hints, SeriesStore store) {
        this.hints = hints;
        packed = new boolean[devices.size()];
        for (TagDevice device : devices) {
            int rank = deviceIndices.size();
            ranks[device.id()] = rank;
            packed[rank] = hints.isPacked(device);
            deviceIndices.add(new DeviceIndex(
                    device, hints.frames(device.name()) >= 0, packed[rank] ? new WrappingClock() : clock, store));
        }
    }

    /** Takes in the buffer at an index, of which {@code whole} samples are there. */
    public void add(TagDevice device, ByteBuffer bytes, int at, int whole, long position) throws IOException {
        int rank = ranks[device.id()];
        DeviceIndex deviceIndex = deviceIndices.get(rank);
        long before = deviceIndex.frames();
        long time = deviceIndex.add(bytes, at, whole, position, buffers);
        if (packed[rank]) {
            return;
        }
        inOrderOfTime &= time > lastTime || (time == lastTime && rank >= lastRank);
        lastTime = time;
        lastRank = rank;
        buffers++;
        if (fingerprinted < FINGERPRINT_BYTES) {
            int length = (int) (deviceIndex.frames() - before) * device.sample().size();
            checksum(bytes.slice(at + device.header().size(), length));
            checksum(ByteBuffer.allocate(Long.BYTES).putLong(0, time));
            fingerprinted += device.bufferSize();
        }
    }

    private void checksum(ByteBuffer bytes) {
        firstSum.update(bytes.duplicate());
        secondSum.update(bytes);
    }

    /** Completes the index, and leaves out the samples that a hint calls filler. */
    public void finish() throws IOException {
        long earliest = 0;

        for (DeviceIndex deviceIndex : deviceIndices) {
            long frames = hints.frames(deviceIndex.device().name());
            if (frames >= 0) {
                deviceIndex.trim(frames);
            }
            if (deviceIndex.ticks().size() > 0 && !hints.isPacked(deviceIndex.device())) {
                earliest = Math.min(earliest, deviceIndex.ticks().cursor().get(0));
            }
        }
        // Ticks are negative where samples precede a wrap that came before the first buffer. Make them all positive.
        for (DeviceIndex deviceIndex : deviceIndices) {
            deviceIndex.shift(-Math.floorDiv(earliest, WrappingClock.WRAP) * WrappingClock.WRAP);
        }
    }

    public List<DeviceIndex> deviceIndices() {
        return deviceIndices;
    }

    /** The names of the tag's own devices that give no sampled dataset. */
    public Set<String> unsampledDevices() {
        return deviceIndices.stream()
                .filter(deviceIndex -> !deviceIndex.deviceTicks().isSampled() && !hints.isPacked(deviceIndex.device()))
                .map(deviceIndex -> deviceIndex.device().name())
                .collect(Collectors.toSet());
    }

    WrappingClock clock() {
        return clock;
    }

    /** Whether merging the devices' buffers by time, ties in the header's order, gives the order of the file. */
    public boolean isInOrderOfTime() {
        return inOrderOfTime;
    }

    /** Tells recordings apart that share a header. */
    public long fingerprint() {
        return (firstSum.getValue() << Integer.SIZE) | secondSum.getValue();
    }
}
