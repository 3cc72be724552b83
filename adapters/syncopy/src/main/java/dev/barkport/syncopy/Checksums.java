package dev.barkport.syncopy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The checksum of a data file, and the digests by which hints recognise what they were written for. */
final class Checksums {
    static final String WRITTEN = "openssl_sha1";

    /** By the number of hex digits, since files name {@link #WRITTEN} whatever they used. */
    private static final Map<Integer, List<String>> ALGORITHMS = Map.of(
            32, List.of("MD5"),
            40, List.of("SHA-1"),
            56, List.of("SHA-224", "SHA3-224"),
            64, List.of("SHA-256", "SHA3-256"),
            96, List.of("SHA-384", "SHA3-384"),
            128, List.of("SHA-512", "SHA3-512"));

    private Checksums() {}

    static MessageDigest sha1() {
        return digest("SHA-1");
    }

    static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    static String of(Value value) {
        return HexFormat.of().formatHex(sha1().digest(Json.write(value).getBytes(UTF_8)));
    }

    static String of(Samples samples, Workers workers) throws IOException {
        MessageDigest digest = sha1();
        workers.stream(samples, (first, frames) -> digest.update(frames));
        return hex(digest);
    }

    /** Fails unless the data file has the checksum that its {@code .info} states, or had it while Syncopy held it open. */
    static void check(ObjectPath path, Info info, Context context) throws IOException {
        String stated = Values.text(info.get(Info.CHECKSUM), "").strip().toLowerCase(Locale.ROOT);
        if (stated.isEmpty()) {
            context.warn("no-checksum", path.info().toString(), "it states no checksum, so damage would go unnoticed");
            return;
        }
        for (String algorithm : ALGORITHMS.getOrDefault(stated.length(), List.of())) {
            if (new DataFileCheck(path, stated, digest(algorithm), context).passes()) {
                return;
            }
        }
        throw new BarkportException(
                "checksum-mismatch",
                path.data().toString(),
                "it does not have the checksum in its .info file, so it is damaged or was changed",
                "restore it; or, if Syncopy saved it in place, which can leave a wrong checksum, use -O spy.checksum=ignore");
    }

    private static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("this Java has no " + algorithm, missing);
        }
    }
}
