package dev.barkport.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The input is the metadata of a Bark table, a separating line, and its CSV file. */
record BarkTableLayout() implements InputLayout {
    private static final String SEPARATOR = "==> csv <==\n";
    private static final String ENTRY =
            "timestamp: '2017-02-27T11:03:21-06:00'\nuuid: f8c2becf-931a-4d15-b5d3-ef2d059d9f3c\n";

    @Override
    public Path write(byte[] input, Path folder) throws IOException {
        Path root = folder.resolve("input.bark");
        Path entry = root.resolve("entry");
        if (!Files.isDirectory(entry)) {
            Files.writeString(Files.createDirectories(entry).resolve("meta.yaml"), ENTRY);
        }
        String[] parts = new String(input, ISO_8859_1).split(SEPARATOR, 2);
        Files.writeString(entry.resolve("table.csv.meta.yaml"), parts[0], ISO_8859_1);
        Files.writeString(entry.resolve("table.csv"), parts.length > 1 ? parts[1] : "", ISO_8859_1);
        return root;
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (Path table : InputLayout.testdataEndingIn(".csv")) {
            Path metadata = Path.of(table + ".meta.yaml");
            if (Files.exists(metadata)) {
                String joined =
                        Files.readString(metadata, ISO_8859_1) + SEPARATOR + Files.readString(table, ISO_8859_1);
                seeds.add(joined.getBytes(ISO_8859_1));
            }
        }
        return seeds;
    }
}
