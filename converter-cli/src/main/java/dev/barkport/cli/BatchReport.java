package dev.barkport.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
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
 * appended as recordings end, so a run that is killed loses none. At the end, each target keeps its last success, and its
 * last failure if that came later.
 */
final class BatchReport implements Closeable {
    private static final String STEM = "barkport-report";

    private final Path file;
    private final Map<String, List<Line>> earlier = new HashMap<>();
    private final Map<String, String> latest = new TreeMap<>();
    private @Nullable FileChannel lock;
    private @Nullable FileChannel log;

    /** A line of a report, with its top-level text fields. */
    record Line(String json, Map<String, String> fields) {
        String field(String name) {
            return fields.getOrDefault(name, "");
        }

        boolean reports(Notice.Level level) {
            return json.contains("\"level\":\"" + level + "\"");
        }
    }

    private BatchReport(Path file) {
        this.file = file;
    }

    static BatchReport open(Path folder, Shard shard, boolean readOnly) throws IOException {
        BatchReport report = new BatchReport(folder.resolve(
                STEM + (shard.count() == 1 ? "" : "." + shard.index() + "-of-" + shard.count()) + ".jsonl"));
        if (!readOnly) {
            Files.createDirectories(folder);
            report.lock();
        }
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, STEM + "*.jsonl")) {
                for (Path each : files) {
                    report.read(each);
                }
            }
        }
        if (!readOnly) {
            report.compact();
            report.log = FileChannel.open(report.file, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        }
        return report;
    }

    private void lock() throws IOException {
        lock = FileChannel.open(sibling(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean free;
        try {
            free = lock.tryLock() != null;
        } catch (IOException noLocksOnThisFileSystem) {
            free = true;
        }
        if (!free) {
            lock.close();
            throw new BarkportException(
                    "target-busy",
                    file.toString(),
                    "another batch is writing this report",
                    "wait for it to end, or give each run its own --shard");
        }
    }

    private void read(Path report) throws IOException {
        new String(Files.readAllBytes(report), UTF_8)
                .lines()
                .flatMap(text -> parse(text).stream())
                .forEach(line -> {
                    earlier.computeIfAbsent(line.field("source"), source -> new ArrayList<>())
                            .add(line);
                    if (report.equals(file)) {
                        keep(line);
                    }
                });
    }

    private void keep(Line line) {
        String key = line.field("source") + "\0" + line.field("target");
        String failure = key + "\0failed";
        latest.remove(failure);
        latest.put(line.field("result").equals("failed") ? failure : key, line.json());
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
        keep(parse(line).orElseThrow());
        ByteBuffer bytes = UTF_8.encode(line + "\n");
        while (log != null && bytes.hasRemaining()) {
            log.write(bytes);
        }
        return line;
    }

    /** Lines of sources that are gone stay: they are the record of what was migrated. */
    private void compact() throws IOException {
        Files.writeString(
                sibling(".new"),
                latest.values().stream().map(line -> line + "\n").collect(Collectors.joining()),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE,
                StandardOpenOption.SYNC);
        Files.move(sibling(".new"), file, StandardCopyOption.ATOMIC_MOVE);
    }

    private Path sibling(String ending) {
        return file.resolveSibling("." + file.getFileName() + ending);
    }

    @Override
    public void close() throws IOException {
        if (log != null && lock != null) {
            try {
                log.close();
                compact();
            } finally {
                lock.close();
            }
        }
    }
}
