package org.example.sig;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the headers, and leaves the samples in the file until they are asked for. */
final class SigReader {
    private SigReader() {}

    static Recording open(Path source) throws IOException {
        FileChannel file = FileChannel.open(source);
        try {
            return new Recording(Attributes.NONE, entries(file), file);
        } catch (IOException | IllegalArgumentException | DateTimeException damage) {
            try (file) {
                throw new BarkportException(
                        "damaged",
                        source + ", byte " + file.position(),
                        "a header is damaged, or the file is cut short",
                        "copy it again from its origin",
                        damage);
            }
        }
    }

    private static List<Entry> entries(FileChannel file) throws IOException {
        Map<String, Entry> entries = new LinkedHashMap<>();
        DataInputStream in = new DataInputStream(Channels.newInputStream(file));
        while (file.position() < file.size()) {
            SigHeader header = SigHeader.read(in);
            Samples samples = samples(file, file.position(), header);
            if (samples.byteCount() > file.size() - file.position()) {
                throw new EOFException();
            }
            List<Node> members = new ArrayList<>(entries.getOrDefault(header.entry(), header.entry(List.of()))
                    .members());
            members.add(header.dataset(samples));
            entries.put(header.entry(), header.entry(members));
            file.position(file.position() + samples.byteCount());
        }
        return List.copyOf(entries.values());
    }

    /** Reads by position, since several threads may ask at once. */
    private static Samples samples(FileChannel file, long start, SigHeader header) {
        int frameBytes = header.frameShape().stream().reduce(header.type().size(), (a, b) -> a * b);
        return new Samples(header.type(), header.frames(), header.frameShape(), (firstFrame, into) -> {
            while (into.hasRemaining()) {
                if (file.read(into, start + firstFrame * frameBytes + into.position()) < 0) {
                    throw new EOFException("the file has become shorter");
                }
            }
        });
    }
}
