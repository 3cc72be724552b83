package dev.barkport.phy.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the files of a sorting are. */
public record PhyFolder(Path path) {
    private static final String PARAMS = "params.py";
    private static final Pattern TABLE = Pattern.compile("cluster_.+\\.[tc]sv");

    /** A source is the folder, or its {@code params.py}, as for Phy itself. */
    public static PhyFolder of(Path source) {
        boolean isParams = source.endsWith(PARAMS) && !Files.isDirectory(source);
        return new PhyFolder(isParams ? Objects.requireNonNullElse(source.getParent(), Path.of(".")) : source);
    }

    public String name() {
        return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "spikes");
    }

    public Path params() {
        return path.resolve(PARAMS);
    }

    public Path spikeTimes() {
        return path.resolve("spike_times.npy");
    }

    /** Until Phy has merged or split any, each template is a cluster. */
    public Path spikeClusters() {
        Path curated = path.resolve("spike_clusters.npy");
        Path templates = path.resolve("spike_templates.npy");
        return Files.exists(curated) || !Files.exists(templates) ? curated : templates;
    }

    /** The tables with a row for each cluster, sorted by name. */
    List<Path> tables() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file ->
                            TABLE.matcher(String.valueOf(file.getFileName())).matches())
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        }
    }

    public List<Path> files() throws IOException {
        return Stream.concat(Stream.of(params(), spikeTimes(), spikeClusters()), tables().stream())
                .filter(Files::isRegularFile)
                .toList();
    }
}
