package dev.barkport.hdf5.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibdeflateTest {
    /** Runs in a Java of its own. */
    public static void main(String[] arguments) {
        System.out.print(Libdeflate.isAvailable());
    }

    /** The library of another processor is unpacked and then fails to load, just as in a folder mounted noexec. */
    @Test
    void aLibraryThatCannotBeLoadedIsNotLeftBehind(@TempDir Path temporary) throws IOException {
        String printed = Foreign.run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dos.arch=" + (System.getProperty("os.arch").equals("aarch64") ? "amd64" : "aarch64"),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                LibdeflateTest.class.getName());

        assertThat(printed).endsWith("false");
        assertThat(temporary).isEmptyDirectory();
    }
}
