package dev.barkport.phy.spike;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.phy.folder.PhyFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The spike times of each cluster in each entry. Phy keeps all clusters mixed, so this is a counting sort: opening counts
 * the spikes, and the first read copies each time to its cluster's place in a scratch file.
 */
public final class SpikeTrains implements Closeable {
    /** Each cluster is a dataset in each entry, and takes about a kilobyte of heap. */
    private static final int MAX_TRAINS = 100_000;

    /** The memory in which times wait to be written, shared among all trains. */
    private static final int BUFFER_BYTES = 16 << 20;

    /** More ids than a sorting usually has; a power of two. */
    private static final int CACHED_IDS = 1 << 13;

    private static final List<Column> COLUMNS = List.of(Column.of(Events.START, ElementType.INT64, Timebase.SAMPLES));

    /** The spikes of one cluster in one entry. */
    private static final class Train {
        long count;
        long position;
        long written;
        ByteBuffer waiting = ByteBuffer.allocate(0);
    }

    private record Cluster(long id, List<Train> trains) {}

    @FunctionalInterface
    private interface SpikeConsumer {
        void accept(Train train, long start) throws IOException;
    }

    private final SpikeColumn times;
    private final SpikeColumn ids;
    private final SortedFrames frames;
    private final Context context;
    private final SortedMap<Long, Cluster> clusters = new TreeMap<>();

    /** Spares a search, and a boxed key, for each spike. */
    private final Cluster[] cache = new Cluster[CACHED_IDS];

    private @Nullable FileChannel sorted;

    private SpikeTrains(SpikeColumn times, SpikeColumn ids, SortedFrames frames, Context context) {
        this.times = times;
        this.ids = ids;
        this.frames = frames;
        this.context = context;
    }

    public static SpikeTrains count(PhyFolder folder, SortedFrames frames, Context context) throws IOException {
        SpikeColumn times = SpikeColumn.open(folder.spikeTimes(), context);
        SpikeColumn ids = SpikeColumn.open(folder.spikeClusters(), context);
        if (!times.isCutShort() && !ids.isCutShort() && times.length() != ids.length()) {
            throw new BarkportException(
                    "spike-count",
                    ids.path().toString(),
                    "it has " + ids.length() + " spikes, but spike_times.npy has " + times.length(),
                    "take both files from the same sorting");
        }
        SpikeTrains trains = new SpikeTrains(times, ids, frames, context);
        long outside = trains.forEachSpike((train, start) -> train.count++);
        if (outside > 0) {
            context.warn(
                    "spikes-outside",
                    times.path().toString(),
                    outside + " spikes lie before the first frame or after the last, and are kept there;"
                            + " if they are many, check which recording was sorted");
        }
        return trains;
    }

    /** The number of spikes by cluster. */
    public SortedMap<Long, Long> spikeCounts() {
        SortedMap<Long, Long> counts = new TreeMap<>();
        clusters.forEach((id, cluster) -> counts.put(
                id, cluster.trains.stream().mapToLong(train -> train.count).sum()));
        return counts;
    }

    /** A cluster's spikes in an entry, in the order of the file. */
    public Table times(long cluster, int entry) {
        Train train = requireNonNull(clusters.get(cluster)).trains.get(entry);
        return new Table(COLUMNS, train.count, (first, rows) -> {
            ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(rows, Long.BYTES));
            FileIo.read(sorted(), train.position + first * Long.BYTES, bytes, times.path());
            return List.of(Cells.of(ElementType.INT64, bytes.flip()));
        });
    }

    /** Returns how many spikes lie outside the sorted frames. */
    private long forEachSpike(SpikeConsumer consumer) throws IOException {
        long outside = 0;
        long length = Math.min(times.length(), ids.length());
        for (long first = 0; first < length; first += SpikeColumn.BLOCK_ROWS) {
            context.checkCancelled();
            int rows = (int) Math.min(SpikeColumn.BLOCK_ROWS, length - first);
            long[] frame = times.read(first, rows);
            long[] id = ids.read(first, rows);
            for (int i = 0; i < rows; i++) {
                SortedFrames.Stretch stretch = frames.stretchAt(frame[i]);
                consumer.accept(
                        cluster(id[i]).trains.get(stretch.entry()), frame[i] - stretch.firstFrame() + stretch.start());
                outside += frame[i] < 0 || frame[i] >= frames.length() ? 1 : 0;
            }
        }
        return outside;
    }

    private Cluster cluster(long id) throws BarkportException {
        int slot = (int) id & (CACHED_IDS - 1);
        if (cache[slot] == null || cache[slot].id != id) {
            int entries = frames.entries().size();
            cache[slot] = clusters.computeIfAbsent(
                    id,
                    unseen -> new Cluster(
                            id, Stream.generate(Train::new).limit(entries).toList()));
            if ((long) clusters.size() * entries > MAX_TRAINS) {
                throw new BarkportException(
                        "limit",
                        ids.path().toString(),
                        "its clusters, in each of " + entries + " entries, would be more than " + MAX_TRAINS
                                + " datasets",
                        "check the file; -O phy.recording=none gives one entry");
            }
        }
        return cache[slot];
    }

    private synchronized FileChannel sorted() throws IOException {
        if (sorted == null) {
            Path path = Files.createTempFile(context.scratch(), "spikes", ".bin");
            try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
                sortInto(file);
            }
            sorted = FileChannel.open(path);
        }
        return sorted;
    }

    private void sortInto(FileChannel file) throws IOException {
        List<Train> trains = clusters.values().stream()
                .flatMap(cluster -> cluster.trains.stream())
                .toList();
        long position = 0;
        for (Train train : trains) {
            long room = Math.min(train.count, BUFFER_BYTES / Long.BYTES / trains.size());
            train.waiting = ByteBuffer.allocate((int) room * Long.BYTES).order(LITTLE_ENDIAN);
            train.position = position;
            train.written = 0;
            position += train.count * Long.BYTES;
        }
        forEachSpike((train, start) -> {
            if (!train.waiting.hasRemaining()) {
                throw new BarkportException(
                        "source-changed",
                        ids.path().toString(),
                        "it changed while it was read",
                        "close Phy, and try again");
            } else if (!train.waiting.putLong(start).hasRemaining()) {
                flush(train, file);
            }
        });
        for (Train train : trains) {
            flush(train, file);
            train.waiting = ByteBuffer.allocate(0);
        }
    }

    private static void flush(Train train, FileChannel file) throws IOException {
        FileIo.write(file, train.position + train.written, train.waiting.flip());
        train.written += train.waiting.limit();
        train.waiting.clear();
    }

    @Override
    public synchronized void close() throws IOException {
        if (sorted != null) {
            sorted.close();
        }
    }
}
