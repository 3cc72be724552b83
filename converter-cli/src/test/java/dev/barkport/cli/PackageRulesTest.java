package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.testkit.TestFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inside each module, packages are small, described, and depend on each other in one direction. */
class PackageRulesTest {
    private static final int MAX_CLASSES = 20;

    static List<String> modules() throws IOException {
        return Pattern.compile("<module>(.*)</module>")
                .matcher(Files.readString(Run.inProject("pom.xml")))
                .results()
                .map(module -> module.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void packagesAreSmallAndDescribed(String module) throws IOException {
        Map<Path, List<Path>> packages = TestFiles.filesOf(Run.inProject(module + "/src/main/java/dev")).stream()
                .collect(Collectors.groupingBy(Path::getParent));
        packages.forEach((folder, files) -> {
            assertThat(files).contains(folder.resolve("package-info.java"));
            if (!folder.endsWith("dev/barkport/model")) {
                assertThat(files.size() - 1).as("classes in %s", folder).isLessThanOrEqualTo(MAX_CLASSES);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("modules")
    void noPackageDependsOnItselfThroughOthers(String module) throws IOException {
        Map<String, Set<String>> uses = dependencies(module);
        assertThat(uses).isNotEmpty();
        // Taking away packages that use no remaining one leaves only those on or above a cycle.
        boolean shrunk = true;
        while (shrunk) {
            shrunk = uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
        }
        assertThat(uses).as("packages on or above a cycle").isEmpty();
    }

    /** From the sources, since the compiler copies constants and leaves no trace of their class. */
    private static Map<String, Set<String>> dependencies(String module) throws IOException {
        Pattern className = Pattern.compile("(dev\\.barkport(?:\\.[a-z][a-z0-9]*)*)\\.[A-Z]");
        Path sources = Run.inProject(module + "/src/main/java");
        Map<String, Set<String>> uses = new TreeMap<>();
        for (Path file : TestFiles.filesOf(sources.resolve("dev"))) {
            String own = sources.relativize(file.getParent()).toString().replace(File.separatorChar, '.');
            Set<String> used = uses.computeIfAbsent(own, name -> new TreeSet<>());
            className
                    .matcher(Files.readString(file).replaceAll("(?s)/\\*\\*.*?\\*/", ""))
                    .results()
                    .forEach(name -> used.add(name.group(1)));
            used.remove(own);
        }
        return uses;
    }
}
