package dev.barkport.biosignalml.signal;

import dev.barkport.internal.names.UniqueNames;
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

/** Gathers segments into entries by their URIs. The writer uses it as the reader does, to know what will read back. */
public final class EntryAssembler {
    /** How much of an entry's first segment goes into its uuid. Changing it would change every uuid. */
    private static final int IDENTIFYING_BYTES = 256;

    private final Map<String, String> entryNameByRecording = new HashMap<>();
    private final UniqueNames entryNames = SignalUri.uniqueNames();
    private final Map<String, EntryDraft> drafts = new LinkedHashMap<>();

    /**
     * An entry in the making.
     *
     * @param summary the name and length of each dataset, for the uuid
     */
    private record EntryDraft(
            String name,
            SignalUri firstUri,
            SignalSegment firstSegment,
            UniqueNames datasetNames,
            List<Node> datasets,
            StringBuilder summary) {}

    /** The name of the entry that a signal is or will be in. */
    String entryName(SignalUri uri) {
        return entryNameByRecording.computeIfAbsent(uri.recordingUri(), recording -> entryNames.claim(uri.entryName()));
    }

    /** Adds a segment as a dataset, and returns its place: {@code entry/dataset}. */
    public String add(SignalUri uri, SignalSegment segment) {
        EntryDraft entry = drafts.computeIfAbsent(
                entryName(uri),
                name -> new EntryDraft(
                        name, uri, segment, SignalUri.uniqueNames(), new ArrayList<>(), new StringBuilder()));
        String name = entry.datasetNames().claim(uri.datasetName());
        entry.datasets().add(segment.toDataset(name, uri.datasetOrigin(entry.firstUri(), name)));
        entry.summary().append(name).append(' ').append(segment.length()).append('\n');
        return entry.name() + "/" + name;
    }

    public List<Entry> entries(Function<String, Timestamp> timestampOfEntry) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (EntryDraft entry : drafts.values()) {
            entries.add(new Entry(
                    entry.name(),
                    timestampOfEntry.apply(entry.name()),
                    deriveUuid(entry),
                    entry.firstUri().entryOrigin(entry.name()),
                    entry.datasets()));
        }
        return entries;
    }

    /** Includes the first samples, as recordings of one rig tend to share their names and lengths. */
    private static UUID deriveUuid(EntryDraft entry) throws IOException {
        SignalSegment first = entry.firstSegment();
        ByteBuffer head =
                first.read(0, (int) Math.min(first.length(), first.layout().samplesIn(IDENTIFYING_BYTES)));
        byte[] bytes = new byte[Math.min(head.limit(), IDENTIFYING_BYTES)];
        head.get(0, bytes);
        String samples = HexFormat.of().formatHex(bytes);
        return Entry.deriveUuid(SignalUri.ORIGIN + "\n" + entry.name() + "\n" + entry.summary() + samples);
    }
}
