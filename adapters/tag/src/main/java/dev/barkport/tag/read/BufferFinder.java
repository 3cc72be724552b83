package dev.barkport.tag.read;

import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.TagDevice;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells where buffers start, and finds the next one after damage. Buffers have no marker or checksum, so this goes by
 * what "Overall Structure" in the specification promises: a known id, a rising time and a null byte.
 */
final class BufferFinder {
    static final long NONE = -1;

    /** How many buffers in a row show that a position found by searching is no coincidence. */
    private static final int CONVINCING_BUFFERS = 4;

    /** About 18 minutes. Neighbouring buffers lie closer in time than this; half of all random times do not. */
    private static final long MAX_LEAP_MICROS = 1L << 30;

    /** How many runs of padding in a header are looked at, which bounds the work for each byte of a search. */
    private static final int CHECKED_PADDING_RUNS = 4;

    private final FileWindow window;
    private final WrappingClock clock;
    private final long dataEnd;
    private final @Nullable TagDevice[] byId = new TagDevice[TagDevice.MAX_ID + 1];
    private final int[] idOffsetById = new int[TagDevice.MAX_ID + 1];
    private final int[] idOffsets;
    private final int[] sizes;

    /** Only blank space follows {@code dataEnd}. */
    BufferFinder(List<TagDevice> devices, FileWindow window, WrappingClock clock, long dataEnd) {
        this.window = window;
        this.clock = clock;
        this.dataEnd = dataEnd;
        for (TagDevice device : devices) {
            byId[device.id()] = device;
            idOffsetById[device.id()] = device.idOffset();
        }
        idOffsets = devices.stream()
                .mapToInt(TagDevice::idOffset)
                .distinct()
                .sorted()
                .toArray();
        sizes = devices.stream()
                .mapToInt(TagDevice::bufferSize)
                .distinct()
                .sorted()
                .toArray();
    }

    /**
     * The device whose id is here. Where devices keep their ids at different offsets and several fit, the most
     * plausible wins.
     */
    @Nullable
    TagDevice deviceAt(long position) throws IOException {
        TagDevice found = null;
        for (int offset : idOffsets) {
            TagDevice device = deviceAt(position, offset);
            if (device != null
                    && (found == null || implausibility(device, position) < implausibility(found, position))) {
                found = device;
            }
        }
        return found;
    }

    private @Nullable TagDevice deviceAt(long position, int idOffset) throws IOException {
        if (position + idOffset >= window.fileSize()) {
            return null;
        }
        int id = window.peek(position + idOffset, 1) & 0xff;
        return idOffsetById[id] == idOffset ? byId[id] : null;
    }

    /**
     * Lower is more plausible. A whole header counts most, then a buffer that follows, then a time near the clock's.
     */
    private long implausibility(TagDevice device, long position) throws IOException {
        if (!looksWhole(device, position)) {
            return Long.MAX_VALUE;
        }
        return (isFollowed(device, position) ? 0 : WrappingClock.WRAP)
                + (device.isTimed() ? distance(time(device, position), clock.last()) : 0);
    }

    /** Whether a known id, or the end of the data, comes right after this device's buffer. */
    private boolean isFollowed(TagDevice device, long position) throws IOException {
        long next = position + device.bufferSize();
        boolean followed = next >= dataEnd;
        for (int offset : idOffsets) {
            followed |= deviceAt(next, offset) != null;
        }
        return followed;
    }

    /**
     * Checks whether damage has turned another device's id into that of the given one. That shows when no buffer
     * follows at the given device's size, but buffers do follow at another size.
     *
     * @return where the next buffer starts in that case, and else {@link #NONE}
     */
    long afterMistakenId(TagDevice device, long position) throws IOException {
        long next = position + device.bufferSize();
        TagDevice following = next < dataEnd ? deviceAt(next) : null;
        if (next >= dataEnd || (following != null && (looksWhole(following, next) || isFollowed(following, next)))) {
            return NONE;
        }
        long other = afterOneBuffer(position);
        if (other == NONE || chainLength(other, true) < CONVINCING_BUFFERS) {
            return NONE;
        }
        // The damage may as well lie after this buffer. The explanation that skips less wins.
        long afterBlanks = window.afterBlanks(next);
        long resumed = afterBlanks > next && deviceAt(afterBlanks) != null ? afterBlanks : afterOneBuffer(next);
        return resumed == NONE || other < resumed ? other : NONE;
    }

    /** Whether the file ends too soon after this position for a buffer's id. */
    boolean endsBeforeId(long position) {
        return idOffsets.length > 0 && position + idOffsets[idOffsets.length - 1] >= window.fileSize();
    }

    /** Where the next buffer starts if the one here has its usual size and only a wrong id; or {@link #NONE}. */
    long afterOneBuffer(long position) throws IOException {
        long best = NONE;
        int longest = 0;
        for (int size : sizes) {
            long next = position + size;
            // A buffer that ends exactly with the file is some evidence too.
            int length = next == window.fileSize() ? 1 : 0;
            if (next < dataEnd) {
                length = chainLength(next, true);
            }
            if (length > longest) {
                best = next;
                longest = length;
            }
        }
        return best;
    }

    /** The first position from here on at which buffers follow each other again, or else the end. */
    long search(long from) throws IOException {
        for (long position = from; position < dataEnd; position++) {
            window.cover(position, 1);
            if (chainLength(position, false) == CONVINCING_BUFFERS) {
                return position;
            }
        }
        return dataEnd;
    }

    /**
     * How many plausible buffers follow each other from a position, up to {@link #CONVINCING_BUFFERS}. A shorter chain
     * also gets that count if it ends the file and its time continues from before the damage.
     *
     * @param mustFollowOn whether a chain counts for nothing unless its time continues in that way
     */
    private int chainLength(long start, boolean mustFollowOn) throws IOException {
        long position = start;
        boolean followsOn = true;
        TagDevice previous = null;
        int previousTime = 0;
        for (int length = 0; length < CONVINCING_BUFFERS; length++) {
            if (position >= dataEnd) {
                return followsOn && (position <= window.fileSize() || length > 1) ? CONVINCING_BUFFERS : length;
            }
            TagDevice device = deviceAt(position);
            if (device == null || !looksWhole(device, position)) {
                return length;
            }
            if (device.isTimed()) {
                int time = time(device, position);
                if (previous == null) {
                    followsOn = !clock.isStarted() || distance(time, clock.last()) <= MAX_LEAP_MICROS;
                } else if (distance(time, previousTime) > MAX_LEAP_MICROS
                        || (device.id() == previous.id() && time - previousTime <= 0)) {
                    return length;
                }
                if (mustFollowOn && !followsOn) {
                    return 0;
                }
                previous = device;
                previousTime = time;
            }
            position += device.bufferSize();
        }
        return CONVINCING_BUFFERS;
    }

    /** Whether a header and a sample are there, and the header's padding begins with null. */
    private boolean looksWhole(TagDevice device, long position) throws IOException {
        boolean whole = position + device.header().size() + device.sample().size() <= window.fileSize();
        List<RecordLayout.Padding> padding = device.header().padding();
        for (int i = 0; whole && i < Math.min(CHECKED_PADDING_RUNS, padding.size()); i++) {
            whole = window.peek(position + padding.get(i).offset(), 1) == 0;
        }
        return whole;
    }

    /** The raw time of the buffer here, or else of its first sample. */
    private int time(TagDevice device, long position) throws IOException {
        RecordLayout header = device.header();
        int offset = header.isTimed()
                ? header.timeOffset()
                : header.size() + device.sample().timeOffset();
        return window.peek(position + offset, Integer.BYTES);
    }

    private static long distance(int raw, long from) {
        return Math.abs(WrappingClock.nearest(raw, from) - from);
    }
}
