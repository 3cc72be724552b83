package dev.barkport.cli.fuzz;

import static dev.barkport.testkit.TestFiles.testdata;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.BarkportException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @ParameterizedTest
    @CsvSource({
        "nwb/wide_electrode_text, limit, general/extracellular_ephys/electrodes/location",
        "nwb/wide_enum_names, limit, specifications/e",
        "nwb/wide_fact, limit, general/keywords",
        "nwb/wide_single_record, limit, identifier",
        "nwb/wide_single_value, limit, session_start_time",
        "nwb/wide_unit_names, limit, units/unit_name"
    })
    void aKeptInputIsRefusedClearly(String name, String code, String place) throws IOException {
        Path input = testdata("fuzz/" + name);
        FuzzTarget target = FuzzTarget.named(input.getParent().getFileName().toString());
        BarkportException refusal =
                InputCheck.run(target, Files.readAllBytes(input), folder).orElseThrow();
        assertThat(refusal.code()).isEqualTo(code);
        assertThat(refusal.place()).endsWith(place);
    }

    /** The series at which it stops depends on the heap. */
    @Test
    void emptySeriesOfMillionsOfChannelsDoNotExhaustTheHeap() throws IOException {
        assertThat(InputCheck.run(FuzzTarget.NWB, Files.readAllBytes(testdata("fuzz/nwb/many_channels")), folder))
                .map(BarkportException::code)
                .contains("limit");
    }

    @Test
    void shortRowsUnderAWideHeaderDoNotExhaustTheHeap() throws IOException {
        String labels = "start,name" + ",".repeat(990) + "last\n" + "1\n".repeat(50_000);
        assertThat(InputCheck.run(FuzzTarget.CSV, labels.getBytes(UTF_8), folder))
                .map(BarkportException::code)
                .contains("limit");
    }
}
