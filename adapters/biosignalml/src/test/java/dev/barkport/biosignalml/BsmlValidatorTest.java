package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BsmlValidatorTest {
    private static final String DATA = "'uri':'a','start':0,'offset':0,'count':0,'rate':1";

    @TempDir
    Path folder;

    private static List<String> violations(Path file) throws IOException {
        return BsmlFixtures.BARKPORT.validate(file, new Settings()).stream()
                .filter(notice -> notice.level() == Notice.Level.VIOLATION)
                .map(notice -> notice.place().replace(file + ", ", "") + ": " + notice.message())
                .toList();
    }

    @Test
    void listsEveryFaultWithItsPlace() throws IOException {
        String damaged = Files.readString(BsmlFixtures.corpus("uniform"), ISO_8859_1)
                .replace("##97", "##98")
                .replace("##0b", "##1b");
        assertThat(violations(BsmlFixtures.file(folder, damaged, "#D1V")))
                .containsExactlyInAnyOrder(
                        "byte 0: the block does not match its SHA-1 checksum",
                        "byte 321: the block does not match its SHA-1 checksum",
                        "byte 0: the header lacks 'offset'",
                        "byte 167: the header lacks 'offset'",
                        "byte 321: the header lacks 'offset'",
                        "byte 488: the header lacks 'offset'",
                        "byte 646: the stream ends within the block that starts at byte 642");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "D; {" + DATA + ",'dtype':'<f4','units':'V'}; cannot have the field 'units'",
                "D; {" + DATA + ",'dtype':'float32'}; in the form <f4",
                "D; {" + DATA + ",'dtype':'<f4',}; strictly",
                "D; {" + DATA + ",'dtype':'<f4','ctype':'<f4'}; both",
                "D; {" + DATA + "}; lacks 'dtype'",
                "d; {'uri':'a','start':0}; 'duration' or 'count'",
                "d; {'uri':'a','count':1}; 'start' or 'offset'",
                "d; {'uri':['a','b'],'start':0,'count':1}; single signal",
                "E; {'uri':'a'}; lacks 'type'",
                "X; {}; none of d, D and E"
            })
    void reportsABreachOfEachRule(char type, String header, String words) throws IOException {
        String valid = BsmlFixtures.block('D', "{" + DATA + ",'dtype':'<f4'}", "");
        assertThat(violations(BsmlFixtures.file(folder, valid))).isEmpty();
        assertThat(violations(BsmlFixtures.file(folder, valid, BsmlFixtures.block(type, header, ""))))
                .anyMatch(line -> line.startsWith("byte " + valid.length() + ": ") && line.contains(words));
    }
}
