package dev.barkport.tag;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells where buffers start, and finds the next one after damage. */
final class Framing {
    static final long NONE = -1;

    /** How many buffers in a row show that a position found by searching is no coincidence. */
    private static final int CONVINCING = 4;

    /** About 18 minutes. */
    private static final long MAX_LEAP = 1L << 30;

    private static final int CHECKED_PADDING = 4;

    private final Window window;
    private final Clock clock;
    private final long end;
    private final @Nullable Device[] byId = new Device[Device.MAX_ID + 1];
    private final int[] idOffsetById = new int[Device.MAX_ID + 1];
    private final int[] idOffsets;
    private final int[] sizes;

    /** Only blank space follows {@code end}. */
    Framing(List<Device> devices, Window window, Clock clock, long end) {
        this.window = window;
        this.clock = clock;
        this.end = end;
        for (Device device : devices) {
            byId[device.id()] = device;
            idOffsetById[device.id()] = device.idOffset();
        }
        idOffsets =
                devices.stream().mapToInt(Device::idOffset).distinct().sorted().toArray();
        sizes = devices.stream()
                .mapToInt(Device::bufferSize)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The device whose id is here. Where headers keep their ids in different places, the rest decides. */
    @Nullable
    Device deviceAt(long position) throws IOException {
        Device found = null;
        for (int offset : idOffsets) {
            Device device = deviceAt(position, offset);
            if (device != null && (found == null || doubt(device, position) < doubt(found, position))) {
                found = device;
            }
        }
        return found;
    }

    private @Nullable Device deviceAt(long position, int idOffset) throws IOException {
        if (position + idOffset >= window.size()) {
            return null;
        }
        int id = window.peek(position + idOffset, 1) & 0xff;
        return idOffsetById[id] == idOffset ? byId[id] : null;
    }

    private long doubt(Device device, long position) throws IOException {
        if (!looksWhole(device, position)) {
            return Long.MAX_VALUE;
        }
        return (isFollowed(device, position) ? 0 : Clock.WRAP)
                + (device.isTimed() ? leap(time(device, position), clock.last()) : 0);
    }

    private boolean isFollowed(Device device, long position) throws IOException {
        long next = position + device.bufferSize();
        boolean followed = next >= end;
        for (int offset : idOffsets) {
            followed |= deviceAt(next, offset) != null;
        }
        return followed;
    }

    /**
     * Where the next buffer starts if this one's id was damaged into that of the given device, which shows when no
     * buffer follows it at that device's size; or {@link #NONE}.
     */
    long afterMistakenId(Device device, long position) throws IOException {
        long next = position + device.bufferSize();
        Device following = next < end ? deviceAt(next) : null;
        if (next >= end || (following != null && (looksWhole(following, next) || isFollowed(following, next)))) {
            return NONE;
        }
        long other = afterOneBuffer(position);
        if (other == NONE || chain(other, true) < CONVINCING) {
            return NONE;
        }
        // The damage may as well lie after this buffer. The explanation that skips less wins.
        long afterBlanks = window.afterBlanks(next);
        long resumed = afterBlanks > next && deviceAt(afterBlanks) != null ? afterBlanks : afterOneBuffer(next);
        return resumed == NONE || other < resumed ? other : NONE;
    }

    /** Whether the file ends too soon after this position for a buffer's id. */
    boolean endsBeforeId(long position) {
        return idOffsets.length > 0 && position + idOffsets[idOffsets.length - 1] >= window.size();
    }

    /** Where the next buffer starts if the one here has its usual size and only a wrong id; or {@link #NONE}. */
    long afterOneBuffer(long position) throws IOException {
        long best = NONE;
        int longest = 0;
        for (int size : sizes) {
            long next = position + size;
            int length = next == window.size() ? 1 : next >= end ? 0 : chain(next, true);
            if (length > longest) {
                best = next;
                longest = length;
            }
        }
        return best;
    }

    /** The first position from here on at which buffers follow each other again, or else the end. */
    long search(long from) throws IOException {
        for (long position = from; position < end; position++) {
            window.cover(position, 1);
            if (chain(position, false) == CONVINCING) {
                return position;
            }
        }
        return end;
    }

    /**
     * How many plausible buffers follow each other from a position. Fewer than enough still convince if they end the
     * file and follow on in time from those before the damage.
     */
    private int chain(long start, boolean mustFollowOn) throws IOException {
        long position = start;
        boolean followsOn = true;
        Device previous = null;
        int previousTime = 0;
        for (int length = 0; length < CONVINCING; length++) {
            if (position >= end) {
                return followsOn && (position <= window.size() || length > 1) ? CONVINCING : length;
            }
            Device device = deviceAt(position);
            if (device == null || !looksWhole(device, position)) {
                return length;
            }
            if (device.isTimed()) {
                int time = time(device, position);
                if (previous == null) {
                    followsOn = !clock.isStarted() || leap(time, clock.last()) <= MAX_LEAP;
                } else if (leap(time, previousTime) > MAX_LEAP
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
        return CONVINCING;
    }

    /** Whether a header and a sample are there, and the header's padding begins with null. */
    private boolean looksWhole(Device device, long position) throws IOException {
        boolean whole = position + device.header().size() + device.sample().size() <= window.size();
        List<Layout.Padding> padding = device.header().padding();
        for (int i = 0; whole && i < Math.min(CHECKED_PADDING, padding.size()); i++) {
            whole = window.peek(position + padding.get(i).offset(), 1) == 0;
        }
        return whole;
    }

    private int time(Device device, long position) throws IOException {
        Layout header = device.header();
        int offset = header.isTimed()
                ? header.time()
                : header.size() + device.sample().time();
        return window.peek(position + offset, Integer.BYTES);
    }

    private static long leap(int raw, long from) {
        return Math.abs(Clock.nearest(raw, from) - from);
    }
}
