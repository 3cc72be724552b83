package dev.barkport.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.format.Context;
import dev.barkport.hint.Hints;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HintsTest {
    private static final Sampled PLAIN = Sampled.of("x", Samples.of(1, 2), 100, "");
    private static final Recording AS_READ =
            Recording.of(Entry.of("e", Instant.EPOCH, new Group("g", Attributes.NONE, List.of(PLAIN))));
    private static final Attributes BIRD = Attributes.NONE.with("animal", Value.of("bk196"));
    private static final Recording ACTUAL = Recording.of(Entry.of(
                    "día 1",
                    Instant.ofEpochSecond(5),
                    new Group("g", BIRD, List.of(PLAIN.withName("a/b").withScale(0.5)))))
            .withAttributes(BIRD);

    private final List<String> codes = new ArrayList<>();
    private final Context context = Contexts.collecting(codes, null);

    @Test
    void restoresEveryLevel() throws IOException {
        String hints = Hints.between(AS_READ, ACTUAL);
        assertThat(hints).matches("[ -~]+");
        assertThat(Barkport.of().diff(Hints.restore(AS_READ, hints, "file", context), ACTUAL))
                .isEmpty();
        assertThat(codes).isEmpty();
        assertThat(Hints.between(ACTUAL, ACTUAL)).isEmpty();
    }

    @Test
    void damageAndRenamingGiveTheNativeFormWithAWarning() throws IOException {
        String hints = Hints.between(AS_READ, ACTUAL);
        Recording renamed = Recording.of(AS_READ.entry("e").withName("f"));

        assertThat(Hints.restore(AS_READ, hints.substring(9), "file", context).members())
                .isEqualTo(AS_READ.members());
        assertThat(Hints.restore(renamed, hints, "file", context).members()).isEqualTo(renamed.members());
        assertThat(codes).containsExactly("stale-hint", "stale-hint");
    }

    @Test
    void refusesRecordingsThatDoNotCorrespond() {
        assertThatThrownBy(() -> Hints.between(AS_READ, Recording.of(PLAIN)))
                .hasMessageContaining("'e' cannot stand for 'x'");
    }
}
