package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every source format into every sink, against the tables of docs/formats.md. */
class MatrixTest {
    private static final Barkport BARKPORT = Barkport.load();
    private static final List<String> FORMATS = List.of("arf", "bark", "spy", "nwb", "tag", "wav", "bsml");

    @TempDir
    Path folder;

    static Path named(Path folder, String stem, String id) {
        return folder.resolve(stem
                + BARKPORT.formats().stream()
                        .filter(format -> format.id().equals(id))
                        .findFirst()
                        .orElseThrow()
                        .extension());
    }

    static List<String> formats() {
        return FORMATS;
    }

    /** The cells after the first in the table row whose first cell holds the key. */
    private static List<String> documented(String key) throws IOException {
        List<String> lines = Files.readAllLines(Run.inProject("docs/formats.md"));
        assertThat(lines)
                .filteredOn(line -> line.endsWith("| " + String.join(" | ", FORMATS) + " |"))
                .hasSize(2);
        return lines.stream()
                .map(line -> List.of(line.split(" *\\| *")))
                .filter(cells -> cells.size() > FORMATS.size() && cells.get(1).contains(key))
                .map(cells -> cells.subList(2, cells.size()))
                .findFirst()
                .orElse(List.of());
    }

    /** Converts with verification, checks that the output is valid and that no change went unnoticed, and grades it. */
    private static String outcome(Path source, Path target) throws IOException {
        Report report;
        try {
            report = BARKPORT.convert(
                    source, target, new Settings().allowLoss(true).verify(true).sync(false));
        } catch (BarkportException refusal) {
            assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo("nothing-to-write");
            return "loss";
        }
        Set<Notice> ofReading = new HashSet<>(BARKPORT.validate(source, new Settings()));
        List<Notice.Level> levels = report.notices().stream()
                .filter(notice -> !ofReading.contains(notice))
                .map(Notice::level)
                .toList();
        Run.ok("validate", target);
        if (levels.contains(Notice.Level.LOSS) || levels.contains(Notice.Level.WARNING)) {
            return levels.contains(Notice.Level.LOSS) ? "loss" : "warning";
        }
        Run.ok("diff", source, target);
        return "kept";
    }

    private List<String> intoEverySink(Path source) throws IOException {
        Path targets = Files.createTempDirectory(folder, "sinks");
        List<String> outcomes = new ArrayList<>();
        for (String sink : FORMATS) {
            outcomes.add(outcome(source, named(targets, "out", sink)));
        }
        return outcomes;
    }

    @Test
    void coversEveryFormatThatStoresRecordings() {
        assertThat(BARKPORT.formats())
                .filteredOn(format -> format.writes() && format.holdsRecordings())
                .extracting(Format::id)
                .containsAll(FORMATS)
                .filteredOn(id -> !id.equals("sig"))
                .hasSameSizeAs(FORMATS);
    }

    @ParameterizedTest
    @EnumSource(Feature.class)
    void aPairKeepsWhatBothItsFormatsKeep(Feature feature) throws IOException {
        List<String> row =
                documented("`" + feature.name().toLowerCase(Locale.ROOT).replace('_', ' ') + "`");
        for (String format : FORMATS) {
            Path source = named(folder, "in", format);
            BARKPORT.write(
                    Recordings.with(feature),
                    source,
                    new Settings().allowLoss(true).sync(false));
            List<String> outcomes = intoEverySink(source);
            if (format.equals("arf") || row.get(FORMATS.indexOf(format)).equals("kept")) {
                assertThat(outcomes).as("%s from %s", feature, format).isEqualTo(row);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "song.arf",
                "bark/v02.bark",
                "spy/monkeyB_1.spy",
                "tag/dive.bin",
                "wav/chirp.wav",
                "biosignalml/uniform.bsml"
            })
    void nativeFilesConvertAsDocumented(String file) throws IOException {
        assertThat(intoEverySink(TestFiles.testdata(file))).as(file).isEqualTo(documented(file));
    }
}
