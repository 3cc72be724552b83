package dev.barkport.cli.preview;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import java.nio.file.Files;
import java.nio.file.Path;

/** The preview page as a sink. */
public record PreviewFormat(String title, SpectrogramOptions spectrograms) implements Format {
    @Override
    public String id() {
        return "barkport-preview";
    }

    @Override
    public String description() {
        return "a picture of a recording";
    }

    @Override
    public String extension() {
        return ".html";
    }

    @Override
    public boolean reads() {
        return false;
    }

    @Override
    public Match detect(Path path) {
        return Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws BarkportException {
        throw Failures.wrongUsage(source.toString(), "a preview cannot be read back", "give the recording itself");
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws BarkportException {
        SpectrogramSelection selection = SpectrogramSelection.of(recording, spectrograms);
        return new Plan(
                recording,
                target -> Files.write(
                        target,
                        new PreviewPage(selection, context)
                                .render(title, recording)
                                .getBytes(UTF_8)));
    }
}
