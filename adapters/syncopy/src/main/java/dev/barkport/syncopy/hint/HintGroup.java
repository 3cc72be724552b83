package dev.barkport.syncopy.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.model.Content;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the tables in the group of hints of one data file. Damage gives an {@link IllegalArgumentException}. */
final class HintGroup {
    /** Each node becomes an object in memory. */
    private static final int MAX_NODES = 1 << 22;

    /** Datasets share a few hints, but each entry has its own, which is not needed again. */
    private static final int MAX_CACHED_HINTS = 4096;

    private final String place;
    private final Context context;
    private final HintStore.Reader store;
    private final Table texts;
    private final Map<Long, Hint> cache = new HashMap<>();
    private final Hint root;
    private final List<HintSchema.Row> rows;

    HintGroup(Hdf5Group group, String place, Context context) throws IOException {
        this.place = place;
        this.context = context;
        store = new HintStore.Reader(group);
        if (!(store.dataset(HintSchema.HINTS).content() instanceof Table table)) {
            throw new IllegalArgumentException("the hints are not text");
        }
        texts = table;
        root = hint(0);
        rows = readRows();
    }

    private List<HintSchema.Row> readRows() throws IOException {
        if (!(store.dataset(HintSchema.NODES).content() instanceof Samples nodes)
                || nodes.type() != ElementType.INT64
                || nodes.valuesPerFrame() != HintSchema.Row.WIDTH
                || nodes.length() > MAX_NODES) {
            throw new IllegalArgumentException("this is no table of nodes");
        }

        List<HintSchema.Row> read = new ArrayList<>();
        context.workers().stream(nodes, (first, frames) -> {
            while (frames.hasRemaining()) {
                read.add(HintSchema.Row.read(frames));
            }
        });
        return read;
    }

    /** The hint in a row of the table of hints. */
    Hint hint(long row) throws IOException {
        Hint hint = cache.get(row);
        if (hint == null) {
            if (row < 0 || row >= texts.length()) {
                throw new IllegalArgumentException("there is no hint " + row);
            } else if (cache.size() == MAX_CACHED_HINTS) {
                cache.clear();
            }
            hint = Hint.decode(Json.parse(texts.read(row, 1).get(0).getText(0), place), place, context);
            cache.put(row, hint);
        }
        return hint;
    }

    /** The first hint, which is for the root and for the object itself. */
    Hint root() {
        return root;
    }

    /** A value of the first hint's layout; empty if there is none. */
    String text(String key) {
        return Values.text(root.layout().get(key), "");
    }

    /** A value of the first hint's layout; -1 if there is none. */
    long integer(String key) {
        return Values.integer(root.layout().get(key), -1);
    }

    /** Whether these hints hold datasets or columns that no object shows. */
    boolean holdsData() {
        return root.layout().get(HintSchema.KEEPER) != null;
    }

    List<HintSchema.Row> rows() {
        return rows;
    }

    List<HintSchema.Row> rowsWith(NodeRole... roles) throws IOException {
        List<NodeRole> wanted = List.of(roles);
        List<HintSchema.Row> found = new ArrayList<>();
        for (HintSchema.Row row : rows) {
            if (wanted.contains(NodeRole.of(hint(row.hint())))) {
                found.add(row);
            }
        }
        return found;
    }

    /** The data of a node that lies in the store. */
    Content stored(HintSchema.Row row, Hint hint) throws IOException {
        return store.read(hint.layout(), row.first(), row.count());
    }
}
