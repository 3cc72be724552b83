package dev.barkport.arrays;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

abstract class ArrayTestBase {
    protected final Barkport barkport = Barkport.of(new RawFormat(), new NpyFormat(), new MdaFormat());

    @TempDir
    protected Path folder;

    /** Settings with options that are given as {@code name=value}. */
    protected static Settings with(String... options) {
        Settings settings = new Settings().sync(false).verify(true);
        for (String option : options) {
            int sign = option.indexOf('=');
            settings.option(option.substring(0, sign), option.substring(sign + 1));
        }
        return settings;
    }

    protected static Path example(String name) {
        return TestFiles.testdata("arrays/" + name);
    }

    /** An array holds nothing open, so its entry outlives the recording. */
    protected Entry entry(Path source, Settings settings) throws IOException {
        try (Recording recording = barkport.open(source, settings)) {
            return recording.entries().get(0);
        }
    }

    protected static List<String> codes(Report report) {
        return report.notices().stream()
                .map(notice -> notice.level() + " " + notice.code())
                .toList();
    }
}
