package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.Format;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Arrows point one way: cli -> spi <- adapters. The compiler enforces the module descriptors; this pins them down. */
class ModuleRulesTest {
    private static final List<String> ADAPTERS = List.of(
            "arf", "arrays", "bark", "biosignalml", "labels", "nwb", "openephys", "phy", "syncopy", "tag", "wav");

    private static ModuleDescriptor module(String folder) throws IOException {
        try (InputStream in = Files.newInputStream(Run.inProject(folder + "/target/classes/module-info.class"))) {
            return ModuleDescriptor.read(in);
        }
    }

    private static List<String> ownRequirements(String folder) throws IOException {
        return module(folder).requires().stream()
                .map(ModuleDescriptor.Requires::name)
                .filter(name -> name.startsWith("dev.barkport."))
                .map(name -> name.substring("dev.barkport.".length()))
                .toList();
    }

    private static List<String> sources(String folder) throws IOException {
        List<String> sources = new ArrayList<>();
        for (Path file : TestFiles.filesOf(Run.inProject(folder + "/src/main/java/dev"))) {
            sources.add(Files.readString(file));
        }
        return sources;
    }

    @Test
    void theSpiNeedsNothingAndExportsThreePackages() throws IOException {
        assertThat(module("bark-spi").requires())
                .filteredOn(needed -> !needed.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                .extracting(ModuleDescriptor.Requires::name)
                .containsExactly("java.base");
        assertThat(module("bark-spi").exports())
                .filteredOn(export -> !export.isQualified())
                .extracting(ModuleDescriptor.Exports::source)
                .containsExactlyInAnyOrder("dev.barkport", "dev.barkport.format", "dev.barkport.model");
    }

    @Test
    void noAdapterNeedsAnotherOrExportsAnything() throws IOException {
        for (String adapter : ADAPTERS) {
            assertThat(ownRequirements("adapters/" + adapter)).isSubsetOf("spi", "common", "hdf5");
            assertThat(module("adapters/" + adapter).exports()).isEmpty();
            assertThat(module("adapters/" + adapter).provides())
                    .extracting(ModuleDescriptor.Provides::service)
                    .contains(Format.class.getName());
        }
    }

    @Test
    void sharedModulesKnowNoFormatAndExportOnlyHints() throws IOException {
        for (String shared : List.of("adapters/common", "adapters/hdf5")) {
            assertThat(ownRequirements(shared)).isSubsetOf("spi", "common");
            assertThat(module(shared).exports())
                    .allMatch(export -> export.isQualified() || export.source().equals("dev.barkport.hint"));
        }
        assertThat(sources("adapters/hdf5"))
                .noneMatch(Pattern.compile("(?i)\\b(arf|nwb|syncopy)\\b").asPredicate());
    }

    @Test
    void theCommandKnowsNoFormat() throws IOException {
        assertThat(ownRequirements("converter-cli")).containsExactly("spi");
        assertThat(sources("converter-cli"))
                .noneMatch(Pattern.compile("\"\\.?(arf|bark|spy|tag|bin|bsml|wav|nwb|dat|npy|csv)\"")
                        .asPredicate());
        for (String adapter : ADAPTERS) {
            assertThat(Run.inProject("converter-cli/pom.xml"))
                    .content()
                    .containsPattern("barkport-" + adapter + "</artifactId>\\s*<scope>runtime");
        }
    }

    @Test
    void theLibraryNeverPrintsOrExits() throws IOException {
        for (String folder : Stream.concat(
                        Stream.of("bark-spi", "adapters/common", "adapters/hdf5"),
                        ADAPTERS.stream().map(name -> "adapters/" + name))
                .toList()) {
            assertThat(sources(folder))
                    .noneMatch(Pattern.compile("System\\.(out|err|exit)|printStackTrace")
                            .asPredicate());
        }
    }
}
