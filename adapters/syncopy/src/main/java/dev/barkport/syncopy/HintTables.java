package dev.barkport.syncopy;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * What writer and reader agree on about the group {@code barkport} of a data file. Each file describes the nodes whose
 * data it holds and the entries and groups around them, so that it can be read without the others.
 */
final class HintTables {
    /** A JSON text per distinct hint. The first is for the root and for the object itself. */
    static final String HINTS = "hints";

    /** A row of {@link Row} per node, each after its parent. */
    static final String NODES = "nodes";

    // The layout keys of the first hint.
    static final String EXPORT = "export";
    static final String OBJECT = "object";
    static final String OBJECTS = "objects";
    static final String KEEPER = "keeper";
    static final String KEEPERS = "keepers";
    static final String STEM = "stem";
    static final String TAG = "tag";
    static final String OUTLINE = "outline";
    static final String TRIALS = "trials";
    static final String ROWS = "rows";
    static final String INFO = "info";
    static final String CFG = "cfg";
    static final String CHANNELS = "channels";

    // The layout keys of other hints.
    static final String COLUMN = "column";
    static final String LINK = "link";

    /** What the hint of an entry or a group corrects. */
    static final Entry BLANK_ENTRY = new Entry("", Timestamp.EPOCH, new UUID(0, 0), Attributes.NONE, List.of());

    static final Group BLANK_GROUP = new Group("", Attributes.NONE, List.of());

    private HintTables() {}

    /**
     * One node.
     *
     * @param parent the row of its entry or group, or -1
     * @param first the trial, the part, or the first row in the store
     * @param count the number of frames, rows or members
     */
    record Row(long parent, long rank, long hint, long first, long count) {
        static final int WIDTH = 5;

        static Row read(ByteBuffer from) {
            return new Row(from.getLong(), from.getLong(), from.getLong(), from.getLong(), from.getLong());
        }

        void write(ByteBuffer into) {
            into.putLong(parent).putLong(rank).putLong(hint).putLong(first).putLong(count);
        }
    }

    static boolean isIt(Hdf5Node node) {
        return node instanceof Hdf5Group && node.name().equals(Hint.NAME);
    }

    /** A digest of the form of the object's data, and for events of what its numbers mean. */
    static String outline(SpyObject object) {
        Info info = object.info();
        List<Value> traits = new ArrayList<>(List.of(
                Value.of(object.kind().toString()),
                Value.of(object.data().type().toString()),
                Values.integers(object.data().shape()),
                info.get(Info.DIMORD),
                Values.texts(object.extras().stream().map(Untimed::name).toList())));
        if (object.kind().isDiscrete()) {
            traits.add(Value.of(object.timebase().hertz()));
            traits.add(info.get(Info.CHANNEL));
            traits.add(info.get(Info.UNIT));
            traits.add(Values.mapping(info.user().get(InfoKeys.CODES)));
        }
        return Checksums.of(Value.of(traits));
    }

    /** A digest of each value in the user's dictionary, by which the reader tells ours from the user's own. */
    static Value.Mapping infoDigests(SpyObject object) {
        Map<String, Value> digests = new LinkedHashMap<>(object.info().user().entries());
        digests.replaceAll((key, value) -> Value.of(Checksums.of(value)));
        return Value.of(digests);
    }
}
