package dev.barkport.biosignalml;

import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** Gathers signals into entries by their URIs. The writer does as the reader does, and so knows what will read back. */
final class Assembly {
    private static final int IDENTIFYING_BYTES = 256;

    private final Map<String, Draft> recordings = new LinkedHashMap<>();
    private final Names entryNames = new Names();
    private final Map<String, String> entryByRecording = new HashMap<>();

    /** An entry in the making, and the first of its signals. */
    private record Draft(
            String name, SignalUri uri, Signal first, Names names, List<Node> datasets, StringBuilder identity) {}

    /** The name of the entry that a signal is or will be in. */
    String entryName(SignalUri uri) {
        return entryByRecording.computeIfAbsent(uri.recording(), recording -> entryNames.claim(uri.entry()));
    }

    /** Adds a signal as a dataset, and returns its place: {@code entry/dataset}. */
    String add(SignalUri uri, Signal signal) {
        Draft entry = recordings.computeIfAbsent(
                uri.recording(),
                recording ->
                        new Draft(entryName(uri), uri, signal, new Names(), new ArrayList<>(), new StringBuilder()));
        String name = entry.names().claim(uri.dataset());
        entry.datasets().add(signal.toDataset(name, uri.datasetOrigin(entry.uri(), name)));
        entry.identity().append(name).append(' ').append(signal.length()).append('\n');
        return entry.name() + "/" + name;
    }

    List<Entry> entries(Function<String, Timestamp> timestampOfEntry) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Draft entry : recordings.values()) {
            entries.add(new Entry(
                    entry.name(),
                    timestampOfEntry.apply(entry.name()),
                    uuid(entry),
                    entry.uri().entryOrigin(entry.name()),
                    entry.datasets()));
        }
        return entries;
    }

    /** Takes in the first samples, as recordings of one rig tend to share their names and lengths. */
    private static UUID uuid(Draft entry) throws IOException {
        Signal first = entry.first();
        ByteBuffer head =
                first.read(0, (int) Math.min(first.length(), first.layout().samplesIn(IDENTIFYING_BYTES)));
        byte[] bytes = new byte[Math.min(head.limit(), IDENTIFYING_BYTES)];
        head.get(0, bytes);
        String samples = HexFormat.of().formatHex(bytes);
        return Entry.deriveUuid(BsmlFormat.ID + "\n" + entry.name() + "\n" + entry.identity() + samples);
    }
}
