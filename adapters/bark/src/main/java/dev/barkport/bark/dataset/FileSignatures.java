package dev.barkport.bark.dataset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.FileIo;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Notices a file that its metadata calls raw samples, but that begins like another kind of file. */
final class FileSignatures {
    private static final int HEAD_BYTES = 32;

    /** By the kind of file, how it begins. Each is long enough not to occur in samples by chance. */
    private static final Map<String, Pattern> SIGNATURES = Map.ofEntries(
            signature("a numpy file", "\\x93NUMPY"),
            signature("a WAV or AVI file", "(RIFF|RIFX|RF64|BW64)....(WAVE|AVI )|riff\\x2e\\x91\\xcf\\x11"),
            signature("an AIFF file", "FORM....AIF"),
            signature("a sound file", "fLaC|OggS|\\.snd|caff\\x00\\x01|ID3[\\x02-\\x04]\\x00|NIST_1A"),
            signature("a video", "....ftyp|\\x1a\\x45\\xdf\\xa3"),
            signature("an image", "\\x89PNG\\r\\n|\\xff\\xd8\\xff...(JFIF|Exif)|II\\*\\x00\\x08\\x00\\x00\\x00"),
            signature("an HDF5 file", "\\x89HDF\\r\\n"),
            signature("a MATLAB file", "MATLAB \\d"),
            signature(
                    "a compressed file",
                    "\\x1f\\x8b\\x08[\\x00\\x08]|PK\\x03\\x04|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd"),
            signature("an Intan file", "\\x02\\x27\\x91\\xc6|\\xac\\x27\\x91\\xd6"),
            signature("an Open Ephys file", "header\\.format"),
            signature("a Neuralynx file", "#+ Neuralynx"),
            signature("a Blackrock file", "NEURAL(CD|SG|EV)|BRSMPGRP"),
            signature("a Plexon file", "PLEX"),
            signature("an Axon file", "ABF[ 2]"),
            signature("an EDF or BDF file", "0 {7}|\\xffBIOSEMI"),
            signature("a table", "start[,;\\r\\n]"),
            signature("a pointer of Git LFS or git-annex", "version https://git-lfs|/annex/objects/"));

    /** A type code, a size and a number of axes. Quiet int32 samples look the same, so the name must agree. */
    private static final Pattern MDA = Pattern.compile("(?s)[\\xf8-\\xff]\\xff{3}.\\x00{3}");

    private FileSignatures() {}

    private static Map.Entry<String, Pattern> signature(String kind, String start) {
        return Map.entry(kind, Pattern.compile(start, Pattern.DOTALL));
    }

    static void warnOfHeader(Path file, Context context) throws IOException {
        String head = new String(FileIo.head(file, HEAD_BYTES), ISO_8859_1);
        if (file.toString().endsWith(".mda") && MDA.matcher(head).lookingAt()) {
            warn(file, "a MountainSort file", context);
        }
        SIGNATURES.forEach((kind, start) -> {
            if (start.matcher(head).lookingAt()) {
                warn(file, kind, context);
            }
        });
    }

    private static void warn(Path file, String kind, Context context) {
        context.warn(
                "header-as-samples",
                file.toString(),
                "this begins like " + kind
                        + ", but all its bytes are read as samples, as its metadata says; if it has a header, save the bare samples in its place");
    }
}
