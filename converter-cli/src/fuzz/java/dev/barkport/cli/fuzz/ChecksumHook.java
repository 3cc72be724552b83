package dev.barkport.cli.fuzz;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.code_intelligence.jazzer.api.HookType;
import com.code_intelligence.jazzer.api.MethodHook;
import io.jhdf.checksum.ChecksumUtils;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Lets a changed HDF5 structure pass its checksum, which would otherwise end nearly every run on a newer file. It notes
 * the right checksums, so that a fault can be saved as a file that shows it without Jazzer.
 */
public final class ChecksumHook {
    private static final Map<Integer, Integer> RIGHT_BY_STORED = new HashMap<>();

    private ChecksumHook() {}

    @MethodHook(
            type = HookType.REPLACE,
            targetClassName = "dev.barkport.hdf5.read.file.MetadataCursor",
            targetMethod = "verifyChecksum",
            targetMethodDescriptor = "(Ljava/nio/ByteBuffer;I)Ldev/barkport/hdf5/read/file/MetadataCursor;")
    public static Object accept(MethodHandle method, Object cursor, Object[] arguments, int hookId) {
        RIGHT_BY_STORED.put((Integer) arguments[1], ChecksumUtils.checksum((ByteBuffer) arguments[0]));
        return cursor;
    }

    static void forget() {
        RIGHT_BY_STORED.clear();
    }

    /** The input with each checksum that was met since {@link #forget} put right, wherever its four bytes occur. */
    static byte[] mend(byte[] input) {
        ByteBuffer bytes = ByteBuffer.wrap(input.clone()).order(LITTLE_ENDIAN);
        for (int at = 0; at <= input.length - Integer.BYTES; at++) {
            Integer right = RIGHT_BY_STORED.get(bytes.getInt(at));
            if (right != null) {
                bytes.putInt(at, right);
            }
        }
        return bytes.array();
    }
}
