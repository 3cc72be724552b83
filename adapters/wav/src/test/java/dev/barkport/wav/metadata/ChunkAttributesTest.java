package dev.barkport.wav.metadata;

import static dev.barkport.wav.WavBytes.chunk;
import static dev.barkport.wav.WavBytes.hex;
import static dev.barkport.wav.WavBytes.join;
import static dev.barkport.wav.WavBytes.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import dev.barkport.wav.WavBytes;
import dev.barkport.wav.WavTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ChunkAttributesTest extends WavTestBase {
    private Sampled described() throws IOException {
        return dataset(save("in.wav", WavBytes.described("Note: first")));
    }

    /** The bytes of a verified file with changed attributes. */
    private byte[] edited(UnaryOperator<Attributes> edit) throws IOException {
        Sampled dataset = described();
        Entry entry = Entry.of("e", Instant.EPOCH, dataset.withAttributes(edit.apply(dataset.attributes())));
        Path written = write(Recording.of(entry), "out.wav");
        assertThat(violations(written)).isEmpty();
        return Files.readAllBytes(written);
    }

    @Test
    void chunksAreAttributesAndTheOriginHoldsNoneOfTheirContent() throws IOException {
        Attributes attributes = described().attributes();
        assertThat(attributes.values())
                .containsEntry("wav_guan", Value.of("GUANO|Version: 1.0\nNote: first\n"))
                .containsEntry("wav_INFO_ICMT", Value.of("windy"))
                .containsEntry("wav_INFO_IART", new Value.Bytes(hex("5a6feb")))
                .containsEntry("wav_bext_description", Value.of("dawn chorus"))
                .containsEntry("wav_bext_origination_date", Value.of("2021-03-04"))
                .containsKeys("wav_bext_origination_time", "wav_cue")
                .hasSize(7);
        assertThat(attributes.origin("wav").toString()).doesNotContain("bytes", "windy", "first", "dawn");
    }

    @Test
    void filesThatDifferInAChunkAreDifferentRecordings() throws IOException {
        try (Recording first = barkport.open(save("a.wav", WavBytes.described("Note: first")));
                Recording second = barkport.open(save("b.wav", WavBytes.described("Note: second")))) {
            assertThat(barkport.diff(first, second)).singleElement().asString().contains("wav_guan");
        }
    }

    @Test
    void editedAndNewAttributesGoIntoTheChunks() throws IOException {
        byte[] bytes = edited(attributes -> attributes
                .with("wav_INFO_ICMT", Value.of("calm"))
                .without("wav_INFO_IART")
                .with("wav_INFO_ICRD", Value.of(2021))
                .with("wav_iXML", Value.of("<a/>"))
                .with("wav_bext_originator", Value.of("x".repeat(40)))
                .with("wav_bext_time_reference", Value.of(258)));
        assertThat(bytes)
                .containsSequence(chunk(
                        "LIST", join(text("INFO"), chunk("ICMT", text("calm\0\0\0")), chunk("ICRD", text("2021\0")))))
                .containsSequence(chunk("iXML", text("<a/>")))
                .containsSequence(join(text("x".repeat(32)), new byte[32], text("2021-03-0405:06:07"), hex("0201")));
    }

    @Test
    void deletedAttributesTakeTheirChunksAlong() throws IOException {
        byte[] bytes = edited(attributes -> attributes.withValues(Attributes.NONE.values()));
        assertThat(new String(bytes, ISO_8859_1)).doesNotContain("guan", "bext", "LIST", "cue ", "windy");
    }

    @Test
    void attributesGetChunksWithoutAnOriginUnlessTheyCountFrames() throws IOException {
        byte[] bytes = edited(attributes -> Attributes.of(attributes.values()).with("wav_file", Value.of("a.wav")));
        assertThat(bytes)
                .containsSequence(WavBytes.broadcast("2021-03-0405:06:07"))
                .containsSequence(chunk("ICMT", text("windy\0")))
                .containsSequence(chunk("guan", text("GUANO|Version: 1.0\nNote: first\n")));
        assertThat(new String(bytes, ISO_8859_1)).doesNotContain("cue ", "file\5");
    }

    @Test
    void anAttributeTooLargeForAChunkIsKeptInTheHint() throws IOException {
        Value large = Value.of("x".repeat(FileChunks.MAX_BYTES + 1));
        edited(attributes -> attributes.with("wav_guan", large));
        assertThat(dataset(folder.resolve("out.wav")).attributes().get("wav_guan"))
                .isEqualTo(large);
    }
}
