package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's examples, page by page, in a folder that holds only a copy of the test data. */
class DocsTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(#.*)|(\\S+)");

    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        return Stream.concat(
                        Stream.of("README.md", "CONTRIBUTING.md").map(Run::inProject),
                        TestFiles.filesOf(Run.inProject("docs")).stream())
                .filter(file -> file.toString().endsWith(".md"))
                .toList();
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?sm)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Every barkport line of an {@code sh} block; one that ends in {@code # exit N} must exit so. */
    @ParameterizedTest
    @MethodSource("pages")
    void commandsWork(Path page) throws Exception {
        TestFiles.copyInto(TestFiles.testdata(""), folder);
        for (String line : blocks(page, "sh").stream().flatMap(String::lines).toList()) {
            List<String> words = WORD.matcher(line)
                    .results()
                    .filter(word -> word.group(2) == null)
                    .map(word -> word.group(1) == null ? word.group(3) : word.group(1))
                    .toList();
            if (!words.isEmpty() && words.get(0).matches("(\\./)?barkport")) {
                Matcher exit = Pattern.compile("# exit (\\d)").matcher(line);
                Run.java(folder, Main.class.getName(), words.subList(1, words.size()))
                        .expect(exit.find() ? Integer.parseInt(exit.group(1)) : 0);
            }
        }
    }

    @Test
    void javaExamplesWork() throws Exception {
        TestFiles.copyInto(TestFiles.testdata(""), folder);
        List<String> examples = new ArrayList<>();
        for (Path page : pages()) {
            examples.addAll(blocks(page, "java"));
        }
        assertThat(examples).hasSizeGreaterThan(4);
        Files.writeString(folder.resolve("Examples.java"), """
                import dev.barkport.*; import dev.barkport.format.*; import dev.barkport.model.*;
                import dev.barkport.hint.*; import java.io.*; import java.nio.file.*; import java.time.*; import java.util.*;
                class Examples { public static void main(String[] arguments) throws Exception { {%s} } }
                """.formatted(String.join("} {", examples)));
        Run run = Run.java(folder, "Examples.java", List.of()).expect(0);
        assertThat(run.out()).as("what the library printed").isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path linked = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(linked).as("%s in %s", link.group(), page).exists();
            if (link.group(2) != null) {
                assertThat(anchors(linked)).as("%s in %s", link.group(), page).contains(link.group(2));
            }
        }
    }

    /** The anchors of a page's headings, as GitHub forms them. */
    private static List<String> anchors(Path page) throws IOException {
        return Files.readString(page)
                .replaceAll("(?sm)^```.*?^```", "")
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
