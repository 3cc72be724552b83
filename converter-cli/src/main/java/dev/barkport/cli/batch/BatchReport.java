package dev.barkport.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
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
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The report of a batch, which is also its memory. Each shard has a file of its own and reads those of all. Lines are
 * appended as recordings end, so a run that is killed loses none. At the end, each target keeps its last success, and its
 * last failure if that came later.
 */
public final class BatchReport implements Closeable {
    private static final String STEM = "barkport-report";

    private final Path file;
    private final Map<String, List<ReportLine>> earlier = new HashMap<>();
    private final Map<String, ReportLine> latest = new TreeMap<>();
    private @Nullable FileChannel lock;
    private @Nullable FileChannel log;

    private BatchReport(Path file) {
        this.file = file;
    }

    public static BatchReport open(Path folder, Shard shard, boolean readOnly) throws IOException {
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
                .flatMap(text -> ReportLine.parse(text).stream())
                .forEach(line -> {
                    earlier.computeIfAbsent(line.source(), source -> new ArrayList<>())
                            .add(line);
                    if (report.equals(file)) {
                        keep(line);
                    }
                });
    }

    private void keep(ReportLine line) {
        String key = line.source() + "\0" + line.target();
        String failure = key + "\0failed";
        latest.remove(failure);
        latest.put(line.result().equals(ReportLine.FAILED) ? failure : key, line);
    }

    public Path file() {
        return file;
    }

    public List<ReportLine> earlier(String source) {
        return earlier.getOrDefault(source, List.of());
    }

    /** Appends a line at once. */
    public synchronized void add(ReportLine line) throws IOException {
        keep(line);
        ByteBuffer bytes = UTF_8.encode(line.json() + "\n");
        while (log != null && bytes.hasRemaining()) {
            log.write(bytes);
        }
    }

    /** Lines of sources that are gone stay: they are the record of what was migrated. */
    private void compact() throws IOException {
        StringBuilder text = new StringBuilder();
        for (ReportLine line : latest.values()) {
            text.append(line.json()).append('\n');
        }
        Files.writeString(
                sibling(".new"),
                text,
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
