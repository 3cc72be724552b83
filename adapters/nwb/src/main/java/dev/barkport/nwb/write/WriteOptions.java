package dev.barkport.nwb.write;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.model.Value;
import dev.barkport.nwb.metadata.MetadataFile;
import dev.barkport.nwb.metadata.SessionFact;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options of the writer. */
public final class WriteOptions {
    private static final String ENTRIES = "entries";
    private static final String COMPRESSION = "compression";
    private static final String METADATA = "metadata";

    /** That of h5py, and so of most NWB files. */
    private static final int DEFAULT_LEVEL = 4;

    public static final List<Option> DECLARED = List.of(
            new Option(
                    METADATA,
                    "FILE.yaml",
                    "facts of the session and the subject, under NWB's own keys; by default only attributes tell them"),
            new Option(
                    ENTRIES,
                    "joined|apart",
                    "whether like datasets of the entries are written as one series, the default, or as a series each"),
            new Option(
                    COMPRESSION,
                    "gzip[:level]|none",
                    "how datasets are stored; shuffled and gzipped by default, and the level, 1 to 9, is 4 unless given"));

    private WriteOptions() {}

    static boolean keepsEntriesApart(Context context) throws BarkportException {
        String value = context.option(ENTRIES).orElse("joined");
        if (!List.of("joined", "apart").contains(value)) {
            throw unknown(ENTRIES, value, "give joined or apart");
        }
        return value.equals("apart");
    }

    static StorageLayout storage(Context context) throws BarkportException {
        String value = context.option(COMPRESSION).orElse("gzip");
        if (!value.matches("none|gzip(:[1-9])?")) {
            throw unknown(COMPRESSION, value, "give none, gzip, or gzip:1 to gzip:9");
        }
        return StorageLayout.tiled(
                switch (value) {
                    case "none" -> 0;
                    case "gzip" -> DEFAULT_LEVEL;
                    default -> Integer.parseInt(value.substring("gzip:".length()));
                });
    }

    static Map<SessionFact, Value> metadata(Context context) throws IOException {
        Optional<String> file = context.option(METADATA);
        try {
            return file.isEmpty() ? Map.of() : MetadataFile.read(Path.of(file.get()), context);
        } catch (InvalidPathException noPath) {
            throw unknown(METADATA, file.orElseThrow(), "give the path of a YAML file");
        }
    }

    private static BarkportException unknown(String option, String value, String remedy) {
        return new BarkportException(
                BarkportException.USAGE, "nwb." + option, "'" + value + "' is no value of this option", remedy);
    }
}
