package dev.barkport.wav.hint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Recording;
import dev.barkport.testkit.TestFiles;
import dev.barkport.wav.WavTestBase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Release 1.0.0 wrote these files, with hints that expect it to have overlooked a time, and gave these digests. */
class FirstReleaseTest extends WavTestBase {
    @ParameterizedTest
    @CsvSource({
        "audiomoth_timestamp.wav, unchecked-hint, 946eb89d8dd0dfb7cd8529950404e5aa860013d51861cec0fac77b2a11dc794b",
        "guano_timestamp.wav, '', 08c1600521c7a0e8522412d3f38a610a65a83db0cd2972f22d38cb9150210320",
        "guano_undated.wav, unchecked-hint, d6611d5a6d13ac9f334c379422e510222b28eaa027ff202a608dd28dc483e377",
        "guano_moved.wav, '', 9e0e0f047f4f404ba4dee48cedbefd7ba492ff794d1f77844d7e089ccb163dfd"
    })
    void aFileReadsAsItDidAndWarnsOnlyOfAnotherStatedTime(String name, String warnings, String digest)
            throws IOException {
        Path source = TestFiles.testdata("written-by-1.0.0/wav/" + name);
        try (Recording recording = barkport.open(source)) {
            assertThat(barkport.digest(recording)).isEqualTo("sha256:" + digest);
        }
        assertThat(dryRun(source, new Settings()).notices().stream()
                        .filter(notice -> notice.level() != Notice.Level.NOTE)
                        .map(Notice::code)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(warnings);
    }
}
