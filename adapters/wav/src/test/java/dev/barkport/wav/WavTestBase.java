package dev.barkport.wav;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** A folder to work in, and the adapter as a user calls it. */
public abstract class WavTestBase {
    protected final Barkport barkport = Barkport.of(new WavFormat());

    @TempDir
    protected Path folder;

    protected static Settings verified() {
        return new Settings().sync(false).verify(true);
    }

    protected Path save(String name, byte[] bytes) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    protected Path write(Recording recording, String name) throws IOException {
        barkport.write(recording, folder.resolve(name), verified());
        return folder.resolve(name);
    }

    /** The samples hold nothing open, so they outlive their recording. */
    protected Sampled dataset(Path source) throws IOException {
        try (Recording recording = barkport.open(source, new Settings().allowLoss(true))) {
            return (Sampled) recording.entries().get(0).members().get(0);
        }
    }

    protected Entry entry(Path source, Settings settings) throws IOException {
        return entries(source, settings).get(0);
    }

    protected List<Entry> entries(Path source, Settings settings) throws IOException {
        try (Recording recording = barkport.open(source, settings)) {
            return recording.entries();
        }
    }

    /** What converting a source to WAV would report, were loss allowed. */
    protected Report dryRun(Path source, Settings settings) throws IOException {
        return barkport.convert(
                source, folder.resolve("unwritten.wav"), settings.dryRun(true).allowLoss(true));
    }

    protected long[] values(Path source) throws IOException {
        Samples samples = dataset(source).samples();
        return samples.readLongs(0, (int) samples.length());
    }

    /** What converting a source would say, besides that it has no timestamp. */
    protected List<String> notices(Path source) throws IOException {
        return notices(dryRun(source, new Settings().zone(ZoneOffset.UTC))).stream()
                .filter(notice -> !notice.equals("warning missing-timestamp"))
                .toList();
    }

    protected static List<String> notices(Report report) {
        return report.notices().stream()
                .map(notice -> notice.level() + " " + notice.code())
                .toList();
    }

    protected List<Notice> violations(Path source) throws IOException {
        return barkport.validate(source, new Settings()).stream()
                .filter(notice -> notice.level() == Notice.Level.VIOLATION)
                .toList();
    }
}
