package dev.barkport.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.TreeSet;
import java.util.UUID;

/**
 * The files of a recording at one moment.
 *
 * @param hash changes with the name, size or modification time of any of them
 */
record FileFingerprint(long bytes, String hash) {

    /** {@code salt} goes into the fingerprint too. */
    static FileFingerprint of(Path recording, Format format, String salt) throws IOException {
        StringBuilder listing = new StringBuilder(salt);
        long bytes = 0;
        for (Path file : new TreeSet<>(format.files(recording))) {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            listing.append('\n')
                    .append(recording.relativize(file))
                    .append(' ')
                    .append(attributes.size())
                    .append(' ')
                    .append(attributes.lastModifiedTime());
            bytes += attributes.size();
        }
        return new FileFingerprint(
                bytes,
                UUID.nameUUIDFromBytes(listing.toString().getBytes(UTF_8))
                        .toString()
                        .replace("-", ""));
    }
}
