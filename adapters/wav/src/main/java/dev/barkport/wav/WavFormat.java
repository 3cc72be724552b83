package dev.barkport.wav;

import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import dev.barkport.wav.metadata.WavOrigin;
import dev.barkport.wav.read.WavFolder;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A WAV file as one entry with one sampled dataset, and a folder of them as an entry for each. */
public final class WavFormat implements Format {
    @Override
    public String id() {
        return WavOrigin.FORMAT_ID;
    }

    @Override
    public String description() {
        return "WAV and RF64 sound: a file, or a folder of files";
    }

    @Override
    public String extension() {
        return WavOrigin.USUAL_EXTENSION;
    }

    @Override
    public boolean isForSound() {
        return true;
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(
                WavWriter.SAMPLES_OPTION,
                "exact|audible",
                "keep the values (default), or centre and scale them for listening"));
    }

    @Override
    public Match detect(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            return WavFolder.holdsWav(path) ? Match.POSSIBLE : Match.NO;
        }
        return RiffFile.isWav(path) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return WavReader.open(source, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return WavWriter.plan(recording, targetName, context);
    }

    @Override
    public void validate(Path source, Context context) throws IOException {
        for (Path file : files(source)) {
            WavValidator.validate(file, context);
        }
    }

    @Override
    public List<Path> files(Path source) throws IOException {
        return Files.isDirectory(source) ? WavFolder.wavFiles(source) : Format.super.files(source);
    }
}
