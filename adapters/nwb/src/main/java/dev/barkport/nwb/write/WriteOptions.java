package dev.barkport.nwb.write;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.metadata.MetadataFile;
import dev.barkport.nwb.metadata.SessionFact;
import dev.barkport.nwb.metadata.SessionFacts;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The options of the writer.
 *
 * @param gzipLevel 0 for no compression
 * @param apart whether each entry gets series of its own
 * @param facts those of the metadata file
 * @param start the start of the session, if the user has given it
 * @param zone for the start of the session, if its first entry has no UTC offset
 */
public record WriteOptions(
        int gzipLevel, boolean apart, Map<SessionFact, Value> facts, Optional<OffsetDateTime> start, ZoneId zone) {
    private static final String ENTRIES = "entries";
    private static final String COMPRESSION = "compression";
    private static final String METADATA = "metadata";

    /** Users cannot give these two. They pass on the session's start and its UTC offset when a file is appended to. */
    private static final String KEPT_START = "kept-start";

    private static final String KEPT_OFFSET = "kept-offset";

    /** In the hint: whether the session's start came from a metadata file. */
    private static final String GIVEN_START = "given_start";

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

    static WriteOptions of(Context context) throws IOException {
        return of(context::option, metadata(context), context.zone());
    }

    /** The options that {@link #keptIn} has found, whatever the user gives now. */
    public static WriteOptions of(Map<String, String> kept) throws BarkportException {
        return of(name -> Optional.ofNullable(kept.get(name)), Map.of(), Optional.empty());
    }

    private static WriteOptions of(
            Function<String, Optional<String>> options, Map<SessionFact, Value> facts, Optional<ZoneId> zone)
            throws BarkportException {
        return new WriteOptions(
                parseCompression(options.apply(COMPRESSION).orElse("gzip")),
                parseEntries(options.apply(ENTRIES).orElse("joined")),
                facts,
                Optional.ofNullable(facts.get(SessionFact.SESSION_START_TIME))
                        .map(time -> Values.text(time, ""))
                        .or(() -> options.apply(KEPT_START))
                        .map(OffsetDateTime::parse),
                zone.orElse(ZoneOffset.of(options.apply(KEPT_OFFSET).orElse("Z"))));
    }

    /** What the hint remembers. The facts are not among it, since they are read back as attributes. */
    Value.Mapping forHint() {
        return Value.Mapping.EMPTY
                .with(ENTRIES, Value.of(apart ? "apart" : "joined"))
                .with(COMPRESSION, Value.of(gzipLevel == 0 ? "none" : "gzip:" + gzipLevel))
                .with(GIVEN_START, Value.of(start.isPresent()));
    }

    /** The options of a file that has this hint, and whose times count from this moment. */
    public static Map<String, String> keptIn(ExportHint hint, Timestamp reference) {
        Value.Mapping stored = Values.mapping(hint.layout().get(ExportHint.OPTIONS));
        OffsetDateTime start = SessionFacts.storableTime(reference.instant(), reference.offset());
        Map<String, String> options = new HashMap<>();
        options.put(ENTRIES, Values.text(stored.get(ENTRIES), "joined"));
        options.put(COMPRESSION, Values.text(stored.get(COMPRESSION), "gzip"));
        options.put(KEPT_OFFSET, start.getOffset().getId());
        if (Value.of(true).equals(stored.get(GIVEN_START))) {
            options.put(KEPT_START, start.toString());
        }
        return options;
    }

    private static boolean parseEntries(String value) throws BarkportException {
        if (!List.of("joined", "apart").contains(value)) {
            throw unknown(ENTRIES, value, "give joined or apart");
        }
        return value.equals("apart");
    }

    private static int parseCompression(String value) throws BarkportException {
        if (!value.matches("none|gzip(:[1-9])?")) {
            throw unknown(COMPRESSION, value, "give none, gzip, or gzip:1 to gzip:9");
        }
        return switch (value) {
            case "none" -> 0;
            case "gzip" -> DEFAULT_LEVEL;
            default -> Integer.parseInt(value.substring("gzip:".length()));
        };
    }

    private static Map<SessionFact, Value> metadata(Context context) throws IOException {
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
