package dev.barkport.hdf5.read.file;

import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Tells whether the program that wrote a file closed it, from the superblock's consistency flags and end-of-file address
 * (section II.A). libhdf5 writes data at once but its indexes late, so the file of a writer that died looks sound, and
 * ends in data that nothing refers to.
 */
public final class CompletenessCheck {
    private static final int FLAGS_IN_VERSIONS_0_AND_1 = 20;
    private static final int FLAGS_FROM_VERSION_2 = 11;

    /** The flags for plain write access, and for single-writer/multiple-reader access. */
    private static final int OPEN_FOR_WRITING = 0x05;

    /** In earlier versions libhdf5 ignores the flags, and many finished files have them set. */
    private static final int FIRST_VERSION_WITH_RELIABLE_FLAGS = 3;

    private static final int SCAN_BYTES = 64 << 10;

    private CompletenessCheck() {}

    public static void run(Hdf5Input input, Context context) throws IOException {
        int version = input.superblock().getVersionOfSuperblock();
        int flags = input.metadata(version < 2 ? FLAGS_IN_VERSIONS_0_AND_1 : FLAGS_FROM_VERSION_2, 1)
                .u8();
        boolean markedOpen = (flags & OPEN_FOR_WRITING) != 0;
        long surplus = input.size() - input.declaredSize();
        String place = input.file() + ", byte " + (input.base() + input.declaredSize());
        String unaccounted = "the last " + surplus + " of its " + (input.base() + input.size()) + " bytes";
        if (markedOpen && surplus > 0) {
            context.loss(
                    "unfinished-file",
                    place,
                    "the program that wrote this file died or still runs, and " + unaccounted
                            + " are not accounted for; they may be recorded data, so keep the file. What was flushed before them can be salvaged");
        } else if (markedOpen && version >= FIRST_VERSION_WITH_RELIABLE_FLAGS) {
            context.warn(
                    "unclosed-file",
                    input.file().toString(),
                    "the program that wrote this file died or still runs, so whatever it had not flushed is missing;"
                            + " if the content is complete, 'h5clear -s' marks the file as closed");
        } else if (!isZeroFrom(input, input.declaredSize())) {
            context.warn(
                    "trailing-bytes",
                    place,
                    unaccounted + " lie beyond the end of the HDF5 content, and are left out;"
                            + " they may be data that the writer never flushed");
        }
    }

    /** Some copying programs pad a file with zeros. */
    private static boolean isZeroFrom(Hdf5Input input, long address) throws IOException {
        for (long at = address; at < input.size(); at += SCAN_BYTES) {
            int count = (int) Math.min(SCAN_BYTES, input.size() - at);
            if (!input.metadata(at, count).bytes().equals(ByteBuffer.allocate(count))) {
                return false;
            }
        }
        return true;
    }
}
