package dev.barkport.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What the fuzzer may insert: the words that an adapter's source quotes, and values at the edges of number types. */
final class FuzzDictionary {
    private static final Pattern QUOTED_WORD = Pattern.compile("\"([\\w.<>#|-]{2,24})\"");
    private static final List<String> EDGE_TEXTS = List.of(
            "-1",
            "0",
            "-0.0",
            "65536",
            "2147483647",
            "2147483648",
            "999999999",
            "9223372036854775807",
            "-9223372036854775808",
            "18446744073709551616",
            "e308",
            "e-320",
            "e999999999",
            "e-999999999",
            "NaN",
            "inf",
            "null",
            "true",
            "[]",
            "{}",
            "\"\"",
            "''",
            "\\u0000",
            "\\ud800",
            "..",
            "/",
            "\r\n",
            "\u00ef\u00bb\u00bf",
            "\u00ff\u00fe");
    private static final List<String> EDGE_BYTES = List.of(
            "00000000",
            "ffffffff",
            "ffffff7f",
            "00000080",
            "00000004",
            "ffffffffffffffff",
            "ffffffffffffff7f",
            "0000000000000080",
            "000000000000f07f",
            "000000000000f87f",
            "0100000000000000",
            "ffffffffffffef7f");

    private FuzzDictionary() {}

    /** Writes it in libFuzzer's form. The adapter is named by its folder. */
    static Path write(String adapter, Path file) throws IOException {
        Set<String> words = new TreeSet<>(EDGE_TEXTS);
        EDGE_BYTES.forEach(hex -> words.add(new String(HexFormat.of().parseHex(hex), ISO_8859_1)));
        Path project = TestFiles.testdata("").getParent();
        for (Path source : TestFiles.filesOf(project.resolve("adapters/" + adapter + "/src/main/java"))) {
            QUOTED_WORD.matcher(Files.readString(source)).results().forEach(word -> words.add(word.group(1)));
        }
        HexFormat escapes = HexFormat.of().withPrefix("\\x");
        return Files.write(
                file,
                words.stream()
                        .map(word -> '"' + escapes.formatHex(word.getBytes(ISO_8859_1)) + '"')
                        .toList());
    }
}
