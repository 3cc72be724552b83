package dev.barkport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Format.Match;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DetectionTest {
    private final List<String> asked = new ArrayList<>();

    @Test
    void aFormatThatIsCertainOfAFileWithItsExtensionIsTheOnlyOneAsked() throws BarkportException {
        assertThat(detect("x.b", Match.CERTAIN, Match.CERTAIN, Match.CERTAIN)).isEqualTo("b");
        assertThat(asked).containsExactly("b");
    }

    @Test
    void contentCountsForMoreThanTheExtension() throws BarkportException {
        assertThat(detect("x.b", Match.NO, Match.POSSIBLE, Match.CERTAIN)).isEqualTo("c");
        assertThat(detect("x.b", Match.POSSIBLE, Match.NO, Match.NO)).isEqualTo("a");
    }

    @Test
    void aTieGoesToTheExtensionAndThenToTheFirstId() throws BarkportException {
        assertThat(detect("x.b", Match.POSSIBLE, Match.POSSIBLE, Match.POSSIBLE))
                .isEqualTo("b");
        assertThat(detect("x", Match.POSSIBLE, Match.CERTAIN, Match.CERTAIN)).isEqualTo("b");
    }

    private String detect(String name, Match a, Match b, Match c) throws BarkportException {
        return Barkport.of(answering("a", a), answering("b", b), answering("c", c))
                .detect(Path.of(name))
                .orElseThrow()
                .id();
    }

    private Format answering(String id, Match match) {
        return new Format() {
            @Override
            public String id() {
                return id;
            }

            @Override
            public String description() {
                return id;
            }

            @Override
            public String extension() {
                return "." + id;
            }

            @Override
            public Match detect(Path path) {
                asked.add(id);
                return match;
            }

            @Override
            public Recording open(Path source, Context context) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Plan plan(Recording recording, String targetName, Context context) {
                throw new UnsupportedOperationException();
            }
        };
    }
}
