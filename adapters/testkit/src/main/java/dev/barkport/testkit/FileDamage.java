package dev.barkport.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded damage to a file. */
final class FileDamage {
    private static final List<String> INSERTS =
            List.of("99999999999", "-1", "\"", "\n", "[", "{", "\0", "1e999", "../", ",");

    private FileDamage() {}

    static byte[] of(byte[] original, Random random) {
        if (original.length == 0) {
            return new byte[] {(byte) random.nextInt()};
        }
        byte[] bytes = original.clone();
        // Most of what steers a reader is near the start.
        int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 2048));
        switch (random.nextInt(6)) {
            case 0 -> bytes = Arrays.copyOf(bytes, at);
            case 1 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
            case 2 -> Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(8)), (byte) -1);
            case 3 -> Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(64)), (byte) 0);
            case 4 ->
                bytes = insert(
                        bytes, at, INSERTS.get(random.nextInt(INSERTS.size())).getBytes(UTF_8));
            default -> {
                for (int i = 0; i < 8; i++) {
                    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                }
            }
        }
        return bytes;
    }

    private static byte[] insert(byte[] bytes, int at, byte[] more) {
        return ByteBuffer.allocate(bytes.length + more.length)
                .put(bytes, 0, at)
                .put(more)
                .put(bytes, at, bytes.length - at)
                .array();
    }
}
