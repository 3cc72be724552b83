package dev.barkport.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzzer's check without the fuzzer. */
class FuzzTargetsTest {
    @TempDir
    Path folder;

    /** A target that refuses all of its seeds would test nothing but that refusal. */
    @ParameterizedTest
    @EnumSource
    void noSeedShowsAFaultAndSomeAreRead(FuzzTarget target) throws IOException {
        int read = 0;
        for (byte[] seed : target.seeds()) {
            read += InputCheck.run(target, seed, folder).isEmpty() ? 1 : 0;
        }
        assertThat(read).isPositive();
    }
}
