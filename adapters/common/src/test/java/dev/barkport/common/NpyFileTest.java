package dev.barkport.common;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.common.npy.NpyFile;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyFileTest {
    @TempDir
    Path folder;

    @Test
    void readsWhatNumpySaves() throws IOException {
        Foreign.python("numpy", "src/test/python/save_arrays.py", folder);
        List<Path> cubes = TestFiles.filesOf(folder).stream()
                .filter(file -> file.getFileName().toString().startsWith("cube"))
                .toList();
        assertThat(cubes).hasSize(44);
        for (Path cube : cubes) {
            Samples samples = NpyFile.open(cube).samples();
            assertThat(samples.shape()).containsExactly(5L, 2L, 3L, 4L);
            assertThat(samples.readDoubles(1, 3))
                    .as("%s", cube)
                    .isEqualTo(IntStream.range(24, 96).asDoubleStream().toArray());
            assertThat(NpyFile.open(cube).transposed().samples().readDoubles(1, 1))
                    .startsWith(1, 25, 49, 73, 97, 13);
            assertThat(notices(NpyFile.open(cube))).isEmpty();
        }
        assertThat(open("complex").samples().readDoubles(0, 2)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(open("bool").samples().readLongs(0, 3)).containsExactly(1, 0, 1);
        assertThat(open("scalar").samples().readLongs(0, 1)).containsExactly((1L << 62) + 1);
        assertThat(open("version2").samples().readLongs(0, 3)).containsExactly(0, 1, 2);
        assertThat(texts(open("bytes").table(), "")).containsExactly("on", "", "grün");
        assertThat(texts(open("unicode-le").table(), "")).containsExactly("grün", "", "🐦");
        assertThat(texts(open("unicode-be").table(), "")).containsExactly("grün", "", "🐦");

        Table records = open("records").table();
        assertThat(records).hasToString("[Color:text, it's:int32, μ:float64[2]] x 2");
        assertThat(texts(records, "Color")).containsExactly("red", "green");
        assertThat(texts(records, "it's")).containsExactly("7", "-8");
        assertThat(records.readColumn("μ").cell(1).getDouble(8)).isEqualTo(3.5);

        assertThat(open("two").storedRows()).isEqualTo(3);
        assertThat(notices(open("two"))).containsExactly("trailing-bytes");
        assertThatThrownBy(() -> open("objects")).hasMessageContaining("pickled");
        assertThatThrownBy(() -> open("dates")).hasMessageContaining("<M8[D]");
        assertThatThrownBy(() -> open("bytes").samples()).hasMessageContaining("text or records");
    }

    @Test
    void countsTheRowsThatAreStored() throws IOException {
        NpyFile unfinished = file("{'descr': '|u1', 'fortran_order': False, 'shape': (0L, 2L)}", 7);
        assertThat(unfinished.statedRows()).isZero();
        assertThat(unfinished.spareBytes()).isEqualTo(1);
        assertThat(unfinished.samples().readLongs(0, 3)).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(notices(unfinished)).containsExactly("unfinished-length", "trailing-bytes");

        NpyFile cut = file("{'descr': '|u1', 'fortran_order': False, 'shape': (9, 2)}", 7);
        assertThat(cut.storedRows()).isEqualTo(3);
        assertThat(notices(cut)).containsExactly("truncated");

        NpyFile cutColumns = file("{'descr': '|u1', 'fortran_order': True, 'shape': (5, 2)}", 7);
        assertThat(cutColumns.storedRows()).isEqualTo(2);
        assertThat(cutColumns.samples().readLongs(0, 2)).containsExactly(0, 5, 1, 6);

        NpyFile longColumns = file("{'descr': '|u1', 'fortran_order': True, 'shape': (2, 2)}", 7);
        assertThat(longColumns.storedRows()).isEqualTo(2);
        assertThat(notices(longColumns)).containsExactly("trailing-bytes");
    }

    @Test
    void damagedHeadersGiveAResultOrAClearError() throws IOException {
        List<String> inserts =
                List.of("(", "[", "'", "\\", "\\U", ",", "0", "9999999999", "-", "()", "U", "__import__");
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 1000; round++) {
            StringBuilder header = new StringBuilder("{'descr': "
                    + (round % 2 == 0 ? "'>i2'" : "[('a', '<U2', (2,)), ('b', '|u1')]")
                    + ", 'fortran_order': " + (round % 3 == 0 ? "True" : "False") + ", 'shape': (3, 2), }");
            int at = random.nextInt(header.length());
            header.replace(at, at + random.nextInt(2), inserts.get(random.nextInt(inserts.size())));
            try {
                NpyFile file = file(header.toString(), 120);
                assertThat(file.spareBytes()).isBetween(0L, 120L);
                file.table().forEachBatch((first, batch) -> {});
                file.samples().read(0, (int) file.storedRows());
            } catch (BarkportException clear) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }

    private NpyFile open(String stem) throws IOException {
        return NpyFile.open(folder.resolve(stem + ".npy"));
    }

    /** The data are the bytes 0, 1, 2 and so on. */
    private NpyFile file(String header, int dataBytes) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + dataBytes).order(LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(ISO_8859_1));
        IntStream.range(0, dataBytes).forEach(value -> bytes.put((byte) value));
        return NpyFile.open(Files.write(folder.resolve("made.npy"), bytes.array()));
    }

    private static List<String> texts(Table table, String column) throws IOException {
        Cells cells = table.readColumn(column);
        return IntStream.range(0, cells.length()).mapToObj(cells::getText).toList();
    }

    private static List<String> notices(NpyFile file) throws IOException {
        List<String> codes = new ArrayList<>();
        file.reportLength(Contexts.collecting(codes, ZoneOffset.UTC));
        return codes;
    }
}
