package dev.barkport.tag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Release 1.0.0 wrote these files and gave these digests. Some of their ticks ignore a scale or units. */
class FirstReleaseTest {
    @ParameterizedTest
    @CsvSource({
        "times.bin, b69cdd75dfb95bd4c47cd277012aa8a4870faa01a5578c28f7683d568f3364ec",
        "zoned.bin, efba0ce33842fab8376411a0c09db0b795a54ea32e68d680a2f7f062ecda6bf8",
        "zoned_window.bin, 199c7ede867de456c25f2982f19f740c210352fbb7489fa34338844943d4a441"
    })
    void opensWhole(String name, String digest) throws IOException {
        try (TagFiles.Opened tag = TagFiles.open(TestFiles.testdata("written-by-1.0.0/tag/" + name), new Settings())) {
            assertThat(tag.notices()).isEmpty();
            assertThat(TagFiles.BARKPORT.digest(tag.recording())).isEqualTo("sha256:" + digest);
        }
    }
}
