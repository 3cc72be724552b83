package dev.barkport.syncopy.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Json;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-1 in hex: the checksum that Syncopy uses, and the digests by which hints recognise what they were written for. */
public final class Sha1Digests {
    private Sha1Digests() {}

    public static MessageDigest begin() {
        try {
            return MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("every Java has SHA-1", missing);
        }
    }

    public static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    /** The digest of a value as one line of JSON. */
    public static String of(Value value) {
        return HexFormat.of().formatHex(begin().digest(Json.write(value).getBytes(UTF_8)));
    }

    /** The digest of the samples' bytes. */
    public static String of(Samples samples, Workers workers) throws IOException {
        MessageDigest digest = begin();
        workers.stream(samples, (first, frames) -> digest.update(frames));
        return hex(digest);
    }
}
