package dev.barkport.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
    @TempDir
    Path folder;

    @Test
    void eachBrokenPluginGivesOneWarningAndLeavesTheOthers() throws IOException {
        Files.writeString(folder.resolve("cut.jar"), "PK");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("lacking.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Format.class.getName()));
            jar.write("org.example.Missing\norg.example.Garbled\n".getBytes(UTF_8));
            jar.putNextEntry(new JarEntry("org/example/Garbled.class"));
            jar.write(new byte[64]);
        }
        List<Notice> warnings = new ArrayList<>();
        Barkport barkport = Barkport.load(Plugins.loader(List.of(folder), warnings::add), warnings::add);
        assertThat(warnings)
                .map(Notice::toString)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("cut.jar"),
                        warning -> assertThat(warning).contains("Missing"),
                        warning -> assertThat(warning).contains("Garbled"));
        assertThat(barkport.formats()).extracting(Format::id).contains("arf", "bark", "bsml", "spy", "tag", "wav");
    }

    @Test
    void aPluginGetsItsOwnCopyOfABundledLibraryButSharesTheModel() throws Exception {
        List<Path> jars = new ArrayList<>();
        Class<?> bundled = Class.forName("io.jhdf.HdfFile");
        for (Class<?> member : List.of(bundled, Class.forName("org.slf4j.Logger"))) {
            jars.add(Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI()));
        }
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("spi.jar")))) {
            jar.putNextEntry(new JarEntry("dev/barkport/format/Format.class"));
        }
        jars.add(folder.resolve("spi.jar"));

        ClassLoader plugins = Plugins.loader(jars, warning -> {});

        assertThat(plugins.loadClass(bundled.getName()).getClassLoader()).isSameAs(plugins);
        assertThat(plugins.loadClass(Format.class.getName())).isSameAs(Format.class);
        assertThat(plugins.loadClass("picocli.CommandLine").getClassLoader()).isNotSameAs(plugins);
    }

    @Test
    void formatsAreFoundUnderAForeignContextLoader() {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            assertThat(Barkport.load().formats()).extracting(Format::id).contains("arf", "bark");
        } finally {
            thread.setContextClassLoader(own);
        }
    }
}
