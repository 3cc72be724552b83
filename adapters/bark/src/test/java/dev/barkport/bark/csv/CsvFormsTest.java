package dev.barkport.bark.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.barkport.bark.TreeFixture;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people and their programs save them. */
class CsvFormsTest extends TreeFixture {
    private static final String CLEAN = "start,stop,name\n0.01,0.04,süß\n1.125,2.5,007\n";
    private static final List<String> EXPECTED =
            List.of("start:float64=[0.01, 1.125]", "stop:float64=[0.04, 2.5]", "name:text=[süß, 007]");

    static Stream<String> forms() {
        return Stream.of(
                CLEAN.strip(),
                "\ufeff" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', ';').replace('.', ','),
                "sep=;\n" + CLEAN.replace(',', ';'),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", ",\n"),
                "\n" + CLEAN.replace("\n", "\n,,\n \n"),
                CLEAN.replace("start,stop,name", "START,Stop,Name"),
                "\"start\",\"stop\",\"name\"\n\"0,01\",\"0,04\",\"süß\"\n\"\",\"\",\"\"\n\"1,125\",\"2,5\",\"007\"\n",
                ",start,stop,name\n0,0.01,0.04,süß\n1,1.125,2.5,007\n",
                "Unnamed: 0,start,stop,name\n1,1e-2,.04,süß\n2,+1.125,2.50,007\n");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsAFormAsTheCleanFile(String csv) throws IOException {
        putTable(csv);
        assertThat(song()).isEqualTo(EXPECTED);
        assertThat(notices()).noneMatch(notice -> notice.startsWith("warning"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsOtherEncodings(String charset) throws IOException {
        putTable(CLEAN.getBytes(Charset.forName(charset)));
        assertThat(song()).isEqualTo(EXPECTED);
        assertThat(notices())
                .isEqualTo(charset.startsWith("windows") ? List.of("warning assumed-encoding") : List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 -2                    | int64=[1, -2]
            1 18446744073709551615  | uint64=[1, 18446744073709551615]
            1 18446744073709551616  | text=[1, 18446744073709551616]
            -1 18446744073709551615 | text=[-1, 18446744073709551615]
            0.5 9007199254740993    | text=[0.5, 9007199254740993]
            0.5 NA                  | float64=[0.5, NaN]
            0.5 -inf                | float64=[0.5, -Infinity]
            1 NA                    | text=[1, NA]
            1 007                   | text=[1, 007]
            1 1e999                 | text=[1, 1e999]
            True False              | bool=[true, false]
            TRUE false              | bool=[true, false]
            -0 +2.5                 | float64=[-0.0, 2.5]
            1 +2                    | text=[1, +2]
            01.5 2.5                | text=[01.5, 2.5]
            0.5 <NA>                | float64=[0.5, NaN]
            "1,2" "3,4"             | text=[1,2, 3,4]
            """)
    void infersATypeThatAltersNoValue(String cells, String expected) throws IOException {
        putTable("start,x\n0.5," + cells.replace(" ", "\n1.5,") + "\n");
        assertThat(song()).last().isEqualTo("x:" + expected);
    }

    @Test
    void labelsKeepTheirSpelling() throws IOException {
        putTable("start,name\n0.5,TRUE\n");
        assertThat(song()).last().isEqualTo("name:text=[TRUE]");
    }

    @Test
    void readsTheHeaderThatNumpyWrites() throws IOException {
        putTable("# start,stop\n5.000e-01,1.000e+00\n");
        assertThat(song()).containsExactly("start:float64=[0.5]", "stop:float64=[1.0]");
        assertThat(notices()).isEmpty();
    }

    @Test
    void thousandsOfSamplesAreNotTakenForFractions() throws IOException {
        for (String count : List.of("1.234", "1,234")) {
            putTable("start;name\n950;a\n" + count + ";b\n");
            put("e/song.csv.meta", "filetype: csv\nunits: samples\nsampling_rate: 100\n");
            assertRefused("bad-csv", "song.csv:3", "decimals or thousands");
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("0.5\n1.5\n", "song.csv:1", "not with a header"),
                arguments("start,a,a\n", "song.csv:1", "two columns"),
                arguments("start\r\n1\r\n\r\n2x\r\n", "song.csv:4", "'2x'"),
                arguments("start,name\n1,\"a\nb\"\n2,\"c\n3,d\n", "song.csv:4", "never closes"),
                arguments("start,name\n1,\"a\"b\n", "song.csv:2", "closing quote"),
                arguments("start\n0,5\n", "song.csv:2", "decimal point"),
                arguments("start;stop\n0,5;1.234\n", "song.csv:2", "decimals or thousands"),
                arguments("start;stop\n0,5;1\n0.75;2\n", "song.csv:3", "decimals or thousands"),
                arguments("start\n\"1,234\"\n", "song.csv:2", "decimals or thousands"),
                arguments("start,name\n1,a\0\0\0\n", "song.csv:2", "NUL"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWhatIsAmbiguous(String csv, String place, String cause) throws IOException {
        putTable(csv);
        assertThatThrownBy(this::read)
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll(place + ":", cause);
    }

    @Test
    void refusesUtf8WithAStrayByte() throws IOException {
        putTable("start,name\n1,ZoÃ«\n2,süß\n".getBytes(ISO_8859_1));
        assertRefused("bad-csv", "song.csv:3", "not UTF-8");
    }

    @Test
    void keepsAnUnnamedColumnThatIsNoIndex() throws IOException {
        putTable(",start\n4,0.5\n4,\u22121.5\n");
        assertThat(song()).containsExactly("column_1:int64=[4, 4]", "start:float64=[0.5, -1.5]");
        assertThat(notices()).containsExactly("note csv-unnamed-column");
    }

    @Test
    void warnsOfAnUnnamedColumnAfterTheFirst() throws IOException {
        putTable("start,\n0.5,4\n");
        assertThat(song()).containsExactly("start:float64=[0.5]", "column_2:int64=[4]");
        assertThat(notices()).containsExactly("warning csv-unnamed-column");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 2", "2 3", "1 0"})
    void keepsAnIndexThatDoesNotCountTheRows(String index) throws IOException {
        putTable("Unnamed: 0,start,peak\n" + index.replace(" ", ",0.5,7\n") + ",1.5,8\n");
        put("e/song.csv.meta", "filetype: csv\nunits: [s, V]\n");
        assertThat(song()).first().isEqualTo("column_1:int64=[" + index.replace(" ", ", ") + "]");
        assertThat(read().entry("e").events("song").table().columns())
                .extracting(Column::units)
                .containsExactly("", "s", "V");
    }

    @Test
    void whatStandsAboveTheHeaderIsQuoted() throws IOException {
        putTable("Songs of bk196,,\n\n" + CLEAN);
        assertThat(song()).isEqualTo(EXPECTED);
        assertThat(convert(settings()))
                .singleElement()
                .asString()
                .startsWith("warning")
                .contains("'Songs of bk196,,'");
        putTable("0.001,0.002,a\n" + CLEAN);
        assertThat(notices()).containsExactly("loss csv-title");
    }

    @Test
    void aCutLastRowIsALoss() throws IOException {
        putTable(CLEAN + "3,4");
        assertRefused("loss", "song.csv:4", "ends within this row");
        assertThat(columns(salvage().entry("e").events("song").table())).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\"\"\r\n"})
    void anEmptyFileIsALoss(String csv) throws IOException {
        putTable(csv);
        putSamples("e/pcm.dat", PCM);
        assertRefused("loss", "song.csv", "empty");
        assertThat(names(salvage().entry("e"))).containsExactly("pcm");
    }

    @Test
    void takesNoRowOfDataForTheHeader() throws IOException {
        putTable("onset,name\n0.5,a\n1.5,start\n");
        assertThat(columns((Table) read().entry("e").datasets().get(0).content()))
                .containsExactly("onset:float64=[0.5, 1.5]", "name:text=[a, start]");
        assertThat(notices()).containsExactly("warning unknown-timebase");
    }

    @Test
    void findsAnyRowAmongQuotedLineBreaksAndBlankBlocks() throws IOException {
        StringBuilder csv = new StringBuilder("start,name\r\n");
        for (int row = 0; row < 30_000; row++) {
            csv.append(row)
                    .append(",\"a\r\n")
                    .append(row)
                    .append(",\"\"\"\r\n")
                    .append(row == 9_000 ? "\r\n".repeat(100_000) : "");
        }
        putTable(csv.toString());
        Table table = read().entry("e").events("song").table();
        assertThat(table.length()).isEqualTo(30_000);
        for (int row = 0; row < 29_990; row += 1_000) {
            List<Cells> cells = table.read(row, 3);
            assertThat(cells.get(0).getLong(2)).isEqualTo(row + 2);
            assertThat(cells.get(1).getText(1)).isEqualTo("a\r\n" + (row + 1) + ",\"");
        }
    }

    @Test
    void namesTheFirstOfSeveralFaults() throws IOException {
        putTable("start\n" + ("1\n".repeat(40_000) + "1,2\n").repeat(5));
        assertRefused("bad-csv", "song.csv:40002:");
    }

    @Test
    void refusesTooManyColumnsAndAnEndlessRow() throws IOException {
        putTable("start" + ",".repeat(BarkLimits.COLUMNS + 1) + "\n");
        assertRefused("limit", "song.csv:1", "columns");
        putTable("start,name\n1,\"" + "x".repeat(BarkLimits.ROW_BYTES));
        assertRefused("limit", "song.csv:2", "bytes");
    }

    @Test
    void noticesAFileThatChangesAfterItWasOpened() throws IOException {
        putTable("start\n1\n2\n");
        Table table = read().entry("e").events("song").table();
        putTable("start\n1\nx\n");
        assertThatThrownBy(() -> table.read(0, 2)).hasMessageContaining("changed while it was read");
    }
}
