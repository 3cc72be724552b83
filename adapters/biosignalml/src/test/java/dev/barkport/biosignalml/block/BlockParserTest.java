package dev.barkport.biosignalml.block;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.biosignalml.BsmlFixtures;
import dev.barkport.format.BarkportException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockParserTest {
    private static List<StreamBlock> parse(byte[] stream, int... cuts) throws BarkportException {
        BlockParser parser = new BlockParser("s", BsmlLimits.CONTENT_BYTES);
        List<StreamBlock> blocks = new ArrayList<>();
        for (int i = 0; i <= cuts.length; i++) {
            int from = i == 0 ? 0 : cuts[i - 1];
            ByteBuffer piece = ByteBuffer.wrap(stream, from, (i < cuts.length ? cuts[i] : stream.length) - from);
            for (StreamBlock block = parser.next(piece); block != null; block = parser.next(piece)) {
                blocks.add(block);
            }
        }
        parser.finish(stream.length);
        return blocks;
    }

    private static byte[] corpus() throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (String name : List.of("request", "uniform", "error")) {
            all.writeBytes(Files.readAllBytes(BsmlFixtures.corpus(name)));
        }
        return all.toByteArray();
    }

    @Test
    void readsTheShortestBlock() throws IOException {
        assertThat(parse("#d1V2{}0\n##\n".getBytes(US_ASCII)))
                .containsExactly(new StreamBlock("s", 0, 'd', "{}", 9, 0, ""));
    }

    @Test
    void findsTheSameBlocksWhereverTheStreamIsSplit() throws IOException {
        byte[] stream = corpus();
        List<StreamBlock> whole = parse(stream);
        assertThat(whole).extracting(StreamBlock::type).containsExactly('d', 'D', 'D', 'D', 'D', 'E');
        for (int cut = 0; cut <= stream.length; cut++) {
            assertThat(parse(stream, cut)).isEqualTo(whole);
        }
        assertThat(parse(stream, IntStream.range(0, stream.length).toArray())).isEqualTo(whole);
    }

    @Test
    void namesTheByteAtWhichAStreamIsCut() throws IOException {
        byte[] stream = corpus();
        List<Long> boundaries =
                parse(stream).stream().map(StreamBlock::position).toList();
        for (int size = 0; size < stream.length; size++) {
            byte[] cut = Arrays.copyOf(stream, size);
            if (!boundaries.contains((long) size)) {
                assertThatThrownBy(() -> parse(cut)).hasMessageStartingWith("s, byte " + size + ": the stream ends");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "x, bad-block, 0",
        "#11V2{}0|##|, bad-block, 1",
        "#dV2{}0|##|, bad-block, 2",
        "#d2V2{}0|##|, bad-version, 2",
        "#d1V{}0|##|, bad-block, 4",
        "#d1V3{}0|##|, bad-block, 8",
        "#d1V2{}1|ab##|, bad-block, 10",
        "#d1V2{}3|ab##|, bad-block, 13",
        "#d1V2{}0|##abc|, bad-block, 14",
        "#d1V2{}0|##|junk, bad-block, 12",
        "#d1V3{ÿ}0|##|, bad-header, 0",
        "#d1V262145{, limit, 4",
        "#d1V2{}4294967297|, limit, 7",
        "#d1V2{}99999999999999999999999, limit, 7"
    })
    void namesTheByteOfAFault(String stream, String code, int at) {
        assertThatThrownBy(() -> parse(stream.replace('|', '\n').getBytes(ISO_8859_1)))
                .hasFieldOrPropertyWithValue("code", code)
                .hasFieldOrPropertyWithValue("place", "s, byte " + at);
    }
}
