package dev.barkport;

import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps recordings in memory, and on disk only a key: in a file, or in a folder if the name starts with "dir". */
class MemoryFormat implements Format {
    private static final Map<String, Recording> STORE = new ConcurrentHashMap<>();

    static Path save(Recording recording, Path path) throws IOException {
        String key = "memory " + UUID.randomUUID();
        STORE.put(key, recording);
        Files.writeString(
                path.getFileName().toString().startsWith("dir")
                        ? Files.createDirectory(path).resolve("key")
                        : path,
                key);
        return path;
    }

    private static Path keyFile(Path path) {
        return Files.isDirectory(path) ? path.resolve("key") : path;
    }

    @Override
    public String id() {
        return "mem";
    }

    @Override
    public String description() {
        return "for tests";
    }

    @Override
    public String extension() {
        return ".mem";
    }

    @Override
    public Match detect(Path path) throws IOException {
        return Files.isRegularFile(keyFile(path)) && STORE.containsKey(Files.readString(keyFile(path)))
                ? Match.CERTAIN
                : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return STORE.get(Files.readString(keyFile(source)));
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) {
        return new Plan(recording, target -> save(recording, target));
    }

    @Override
    public List<Path> files(Path source) {
        return List.of(keyFile(source));
    }
}
