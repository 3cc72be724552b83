package dev.barkport.hdf5.filter;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Loads the native libdeflate, once. Where that fails, gzip is left to the JDK's zlib. */
public final class Libdeflate {
    /** The name under which jlibdeflate unpacks the library into the temporary folder. */
    private static final Pattern UNPACKED_NAME = Pattern.compile("jlibdeflate-\\d+\\.(so|dylib|dll)");

    private static final boolean AVAILABLE = load();

    private Libdeflate() {}

    public static boolean isAvailable() {
        return AVAILABLE;
    }

    private static boolean load() {
        try {
            new LibdeflateDecompressor().close();
            return true;
        } catch (LinkageError | RuntimeException failure) {
            deleteUnpacked(failure);
            return false;
        }
    }

    /**
     * jlibdeflate deletes its temporary file only after loading it, so a folder that is mounted noexec would collect one
     * per run. The error names the file, which tells it from those of other processes.
     */
    private static void deleteUnpacked(Throwable failure) {
        Matcher name = UNPACKED_NAME.matcher(failure.toString());
        if (name.find()) {
            try {
                Files.deleteIfExists(Path.of(System.getProperty("java.io.tmpdir"), name.group()));
            } catch (IOException undeletable) {
                // A leftover file is no reason to fail a conversion.
            }
        }
    }
}
