package dev.barkport.wav.riff;

import dev.barkport.format.BarkportException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** Says what a file is that should have been WAV, and how to get a WAV file from it. */
final class NotWavDiagnosis {
    /** How much of a file is looked at: enough for every signature. */
    static final int HEAD_BYTES = 24;

    /** A kind of sound file that is met with under the extension of WAV. */
    private record SoundFormat(String signature, String name, String soxType) {}

    private static final List<SoundFormat> SOUND_FORMATS = List.of(
            new SoundFormat("NIST_1A", "NIST SPHERE", "sph"),
            new SoundFormat("fLaC", "FLAC", "flac"),
            new SoundFormat("OggS", "Ogg", "ogg"),
            new SoundFormat("FORM", "AIFF", "aiff"),
            new SoundFormat("riff", "Wave64", "w64"),
            new SoundFormat("caff", "Core Audio", "caf"),
            new SoundFormat(".snd", "Sun audio", "au"),
            new SoundFormat("ID3", "probably MP3", "mp3"));

    private NotWavDiagnosis() {}

    /** The refusal of a file that begins with {@code head}. */
    static BarkportException refusal(Path file, ByteBuffer head) {
        for (SoundFormat format : SOUND_FORMATS) {
            if (Riff.startsWith(head, format.signature())) {
                return refusal(
                        file,
                        "this is not a WAV file, but " + format.name(),
                        "rewrite it with 'sox -t " + format.soxType() + " IN OUT.wav'");
            }
        }
        if (head.limit() == 0) {
            return refusal(file, "the file is empty (0 bytes)", "look for another copy, or remove it");
        } else if (Riff.isZeros(head)) {
            return refusal(
                    file,
                    "the file begins with zeros in place of a WAV header, as when a recorder loses power",
                    "if samples follow, 'sox -t s16 -r RATE -c CHANNELS IN OUT.wav' gives them a header");
        } else if (Riff.startsWith(head, "version https://git-lfs")) {
            return refusal(
                    file, "this is not a WAV file, but a Git LFS pointer to one", "fetch it with 'git lfs pull'");
        } else if (head.limit() < Riff.FILE_HEADER_BYTES) {
            return refusal(file, "the file is too short for a WAV header", "look for another copy, or remove it");
        }
        return refusal(
                file, "this is not a WAV file: it does not begin with RIFF and WAVE", "check the path and the format");
    }

    private static BarkportException refusal(Path file, String problem, String remedy) {
        return new BarkportException("not-wav", file.toString(), problem, remedy);
    }
}
