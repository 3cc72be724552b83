package dev.barkport.openephys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares real sessions with what neo and numpy read from them. */
class PublicSessionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"v0.4.4.1_with_spikes", "RecordNode103", "v0.6.x_neuropixels_multiexp_multistream"})
    void agreesWithNeoAndNumpy(String name) throws Exception {
        Path session = TestFiles.testdata("../../shared/corpus/public/openephys/" + name)
                .normalize();
        if (!Files.isDirectory(session)) {
            System.err.println("SKIPPED: this test needs " + session);
            Assumptions.abort("needs " + session);
        }
        List<String> lines = new ArrayList<>();
        try (Recording recording = Barkport.load().open(session)) {
            for (Entry entry : recording.entries()) {
                for (Dataset dataset : entry.datasets()) {
                    long first = (long)
                            dataset.attributes().number("first_sample_number").orElseThrow();
                    if (dataset instanceof Events events) {
                        lines.addAll(columns(events.table(), first));
                    } else if (dataset instanceof Sampled stream
                            && !stream.name().endsWith("_timestamps")) {
                        lines.add(line(stream, first));
                    }
                }
            }
        }
        String printed = Foreign.python("neo", "src/test/python/print_session.py", session);
        assertThat(lines)
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(printed.lines().toList());
    }

    private static String line(Sampled stream, long first) throws Exception {
        double[] scales = stream.channels().stream().mapToDouble(Channel::scale).toArray();
        return String.join(
                " ",
                stream.name(),
                Long.toString(Math.round(stream.timebase().hertz())),
                Long.toString(first),
                digest(stream.samples().read(0, (int) stream.samples().length())),
                digest(Cells.of(scales).bytes()),
                stream.channels().stream().map(Channel::name).collect(Collectors.joining(",")));
    }

    private static List<String> columns(Table table, long first) throws Exception {
        List<Cells> columns = new ArrayList<>(table.read(0, (int) table.length()));
        Cells starts = columns.get(0);
        columns.set(
                0,
                Cells.of(IntStream.range(0, starts.length())
                        .mapToLong(row -> starts.getLong(row) + first)
                        .toArray()));
        List<String> lines = new ArrayList<>();
        for (Cells cells : columns) {
            lines.add("column " + digest(cells.bytes()));
        }
        return lines;
    }

    private static String digest(ByteBuffer bytes) throws Exception {
        MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
        sha1.update(bytes);
        return HexFormat.of().formatHex(sha1.digest());
    }
}
