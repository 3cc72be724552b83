package dev.barkport.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The report of a batch, which is also its memory. Each shard has a file of its own and reads those of all. Lines are
 * appended as recordings end, so a run that is killed loses none; at the end one line per recording is kept.
 */
final class BatchReport implements Closeable {
    private static final String STEM = "barkport-report";

    private final Path file;
    private final Map<String, List<Line>> earlier = new HashMap<>();
    private final Map<String, String> latest = new TreeMap<>();
    private @Nullable FileChannel log;

    /** A line of a report, with its top-level text fields. */
    record Line(String json, Map<String, String> fields) {
        String field(String name) {
            return fields.getOrDefault(name, "");
        }
    }

    private BatchReport(Path file) {
        this.file = file;
    }

    static BatchReport open(Path folder, Shard shard, boolean readOnly) throws IOException {
        BatchReport report = new BatchReport(folder.resolve(
                STEM + (shard.count() == 1 ? "" : "." + shard.index() + "-of-" + shard.count()) + ".jsonl"));
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, STEM + "*.jsonl")) {
                for (Path each : files) {
                    report.read(each);
                }
            }
        }
        if (!readOnly) {
            Files.createDirectories(folder);
            report.compact();
            report.log = FileChannel.open(report.file, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        }
        return report;
    }

    private void read(Path report) throws IOException {
        new String(Files.readAllBytes(report), UTF_8)
                .lines()
                .flatMap(text -> parse(text).stream())
                .forEach(line -> {
                    earlier.computeIfAbsent(line.field("source"), source -> new ArrayList<>())
                            .add(line);
                    if (report.equals(file)) {
                        latest.put(line.field("source"), line.json());
                    }
                });
    }

    /** Empty for a line that a kill cut short. */
    private static Optional<Line> parse(String text) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = JsonOutput.FACTORY.createParser(text)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.VALUE_STRING) {
                    fields.put(name, json.getText());
                }
                json.skipChildren();
            }
        } catch (IOException cut) {
            return Optional.empty();
        }
        return fields.containsKey("source") ? Optional.of(new Line(text, fields)) : Optional.empty();
    }

    Path file() {
        return file;
    }

    List<Line> earlier(String source) {
        return earlier.getOrDefault(source, List.of());
    }

    /** Records an outcome, and returns its line. */
    synchronized String add(BatchOutcome outcome) throws IOException {
        String line = outcome.json();
        latest.put(outcome.item().source(), line);
        ByteBuffer bytes = UTF_8.encode(line + "\n");
        while (log != null && bytes.hasRemaining()) {
            log.write(bytes);
        }
        return line;
    }

    /** Lines of sources that are gone stay: they are the record of what was migrated. */
    private void compact() throws IOException {
        Path next = file.resolveSibling("." + file.getFileName() + ".new");
        Files.writeString(
                next,
                latest.values().stream().map(line -> line + "\n").collect(Collectors.joining()),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE,
                StandardOpenOption.SYNC);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        if (log != null) {
            log.close();
            compact();
        }
    }
}
