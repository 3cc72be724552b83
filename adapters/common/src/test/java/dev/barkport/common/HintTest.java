package dev.barkport.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HintTest {
    private static final Sampled PLAIN = Sampled.of("pcm", Samples.of(1.0, 2.0).reshape(List.of(2)), 100, "V");

    private final List<String> codes = new ArrayList<>();
    private final Context context = Contexts.collecting(codes, null);

    private Hint stored(Hint hint) throws IOException {
        return Hint.decode(Json.parse(Json.write(hint.encode()), "hint"), "hint", context);
    }

    private static Dataset bare(Dataset dataset) {
        return dataset.content() instanceof Samples samples
                ? Untimed.of("x", samples.reshape(List.of(samples.valuesPerFrame())))
                : Untimed.of("x", dataset.content());
    }

    @Test
    void restoresEveryNodeFromItsBareData() throws IOException {
        List<Recording> recordings = Stream.concat(
                        Arrays.stream(Feature.values()).map(Recordings::with),
                        LongStream.range(0, 50).mapToObj(Recordings::random))
                .toList();
        for (Entry entry : recordings.stream()
                .flatMap(recording -> recording.entries().stream())
                .toList()) {
            List<Node> members = new ArrayList<>();
            for (Dataset dataset : entry.datasets()) {
                members.add(0, stored(Hint.between(bare(dataset), dataset)).restore(bare(dataset), "x", context));
            }
            Entry blank = Entry.of("blank", Instant.EPOCH).withMembers(members);
            Hint hint = Hint.between(blank, entry)
                    .withOrder(
                            List.of(), entry.datasets().stream().map(Node::name).toList());
            Entry restored = stored(hint).restore(blank, "e", context);
            assertThat(Barkport.of().diff(Recording.of(entry.withMembers(entry.datasets())), Recording.of(restored)))
                    .isEmpty();
            assertThat(restored.attributes()).isEqualTo(entry.attributes());
        }
        assertThat(codes).isEmpty();
    }

    @Test
    void isEmptyWhereTheNativeFormSuffices() {
        assertThat(Hint.between(PLAIN, PLAIN).isEmpty()).isTrue();
    }

    @Test
    void hasTheDocumentedForm() {
        Attributes asRead = Attributes.NONE.with("trial", Value.of(3));
        Attributes actual = Attributes.NONE
                .with("trial", new Value.Typed(ElementType.INT32, List.of(), Value.of(3)))
                .with("dtype", Value.of(Double.NaN));
        assertThat(Json.write(Hint.between(
                                PLAIN.withAttributes(asRead),
                                PLAIN.withName("a/b").withAttributes(actual))
                        .encode()))
                .isEqualTo("""
                {"version":1,"types":{"trial":"int32"},"attributes":{"dtype":{"was":{"$real":"NaN"}}},\
                "fields":{"name":{"read":"pcm","was":"a/b"}}}""");
    }

    private static Sampled withUnits(String first, String second) {
        return PLAIN.withChannels(List.of(Channel.of("", first), Channel.of("", second)));
    }

    @Test
    void namesByPositionSurviveAnEditButNotASwap() throws IOException {
        Hint hint =
                stored(Hint.between(withUnits("Pa", "uV"), withUnits("Pa", "uV").withChannelNames("mic", "wire")));

        assertThat(((Sampled) hint.restore(withUnits("Pa", "mV"), "x", context)).channels())
                .containsExactly(Channel.of("mic", "Pa"), Channel.of("wire", "mV"));
        assertThat(codes).isEmpty();
        assertThat(((Sampled) hint.restore(withUnits("uV", "Pa"), "x", context)).channels())
                .containsExactly(Channel.of("", "uV"), Channel.of("", "Pa"));
        assertThat(codes).containsExactly("stale-hint");
    }

    @Test
    void namesFromAHintWithoutPositionsAreKeptWithAWarning() throws IOException {
        Value released =
                Json.parse("{\"version\":1,\"fields\":{\"channel_names\":{\"was\":[\"mic\",\"wire\"]}}}", "hint");
        Sampled restored = (Sampled) Hint.decode(released, "x", context).restore(withUnits("Pa", "uV"), "x", context);

        assertThat(restored.channels()).extracting(Channel::name).containsExactly("mic", "wire");
        assertThat(codes).containsExactly("unchecked-hint");
    }

    @Test
    void anEditWins() throws IOException {
        Hint hint = stored(Hint.between(PLAIN, PLAIN.withName("a/b").withTimebase(Timebase.of(100.5))));
        Sampled restored = (Sampled) hint.restore(PLAIN.withTimebase(Timebase.of(200)), "pcm", context);
        assertThat(restored.timebase()).isEqualTo(Timebase.of(200));
        assertThat(restored.name()).isEqualTo("a/b");
        assertThat(codes).containsExactly("stale-hint");
    }

    @Test
    void anEditedValueKeepsItsTypeWhileItFits() throws IOException {
        Attributes three = Attributes.NONE.with("n", Value.of(3));
        Hint hint = stored(
                Hint.between(three, three.with("n", new Value.Typed(ElementType.UINT8, List.of(), Value.of(3)))));
        assertThat(hint.restore(three.with("n", Value.of(9)), "e", context).get("n"))
                .hasToString("9 (uint8)");
        assertThat(codes).isEmpty();
        assertThat(hint.restore(three.with("n", Value.of(300)), "e", context).get("n"))
                .isEqualTo(Value.of(300));
        assertThat(codes).containsExactly("stale-hint");
    }

    @Test
    void cannotDeclareEndlessChannels() throws IOException {
        Value stored =
                Json.parse("{\"version\": 1, \"fields\": {\"frame_shape\": {\"read\": [], \"was\": [500000000]}}}", "");
        Sampled empty = Sampled.of("pcm", Samples.of(new short[0]), 100, "V");
        assertThat(Hint.decode(stored, "e", context).restore(empty, "e", context))
                .isEqualTo(empty);
        assertThat(codes).containsExactly("stale-hint");
    }

    @Test
    void refusesANewerVersion() {
        assertThatThrownBy(() -> Hint.decode(Json.parse("{\"version\": 2}", ""), "e", context))
                .hasMessageContaining("upgrade barkport");
    }
}
