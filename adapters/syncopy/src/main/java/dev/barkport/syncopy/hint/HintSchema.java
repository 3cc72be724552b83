package dev.barkport.syncopy.hint;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Sha1Digests;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.ExportKeys;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.SpyObject;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The names and keys in the group {@code barkport} of a data file. Each file describes the nodes whose
 * data it holds and the entries and groups around them, so that it can be read without the others.
 */
public final class HintSchema {
    /** A JSON text per distinct hint. The first is for the root and for the object itself. */
    public static final String HINTS = "hints";

    /** A row of {@link Row} per node, each after its parent. */
    public static final String NODES = "nodes";

    // The layout keys of the first hint; docs/reference/spy.md says what each holds.
    public static final String EXPORT = "export";
    public static final String OBJECT = "object";
    public static final String OBJECTS = "objects";
    public static final String KEEPER = "keeper";
    public static final String KEEPERS = "keepers";
    public static final String STEM = "stem";
    public static final String TAG = "tag";
    public static final String OUTLINE = "outline";
    public static final String TRIALS = "trials";
    public static final String ROWS = "rows";
    public static final String INFO = "info";
    public static final String CFG = "cfg";
    public static final String CHANNELS = "channels";

    // The layout keys of other hints.
    public static final String COLUMN = "column";
    public static final String LINK = "link";

    // The hint of an entry or a group is the difference from one of these.
    public static final Entry BLANK_ENTRY = new Entry("", Timestamp.EPOCH, new UUID(0, 0), Attributes.NONE, List.of());

    public static final Group BLANK_GROUP = new Group("", Attributes.NONE, List.of());

    private HintSchema() {}

    /**
     * One node.
     *
     * @param parent the row of its entry or group, or -1
     * @param first the trial, the part, or the first row in the store
     * @param count the number of frames, rows or members
     */
    public record Row(long parent, long rank, long hint, long first, long count) {
        public static final int WIDTH = 5;

        static Row read(ByteBuffer from) {
            return new Row(from.getLong(), from.getLong(), from.getLong(), from.getLong(), from.getLong());
        }

        public void write(ByteBuffer into) {
            into.putLong(parent).putLong(rank).putLong(hint).putLong(first).putLong(count);
        }
    }

    /** The name that an exact table has before its hint corrects it. Events take the tag, so renaming the file renames them. */
    public static String exactName(DataClass kind, String tag) {
        return kind == DataClass.EVENT ? tag : "";
    }

    /** A digest of the data's class, type and shape, and for events also of their rate and labels. */
    public static String outline(SpyObject object) {
        InfoFields info = object.info();
        List<Value> traits = new ArrayList<>(List.of(
                Value.of(object.kind().toString()),
                Value.of(object.data().type().toString()),
                Values.integers(object.data().shape()),
                info.get(InfoFields.DIMORD),
                Values.texts(object.extras().stream().map(Untimed::name).toList())));
        if (object.kind().isDiscrete()) {
            traits.add(Value.of(object.timebase().hertz()));
            traits.add(info.get(InfoFields.CHANNEL));
            traits.add(info.get(InfoFields.UNIT));
            traits.add(Values.mapping(info.user().get(ExportKeys.CODES)));
        }
        return Sha1Digests.of(Value.of(traits));
    }

    /** A digest of each value in {@code info}, by which the reader tells what the user has changed. */
    public static Value.Mapping infoDigests(SpyObject object) {
        Map<String, Value> digests = new LinkedHashMap<>(object.info().user().entries());
        digests.replaceAll((key, value) -> Value.of(Sha1Digests.of(value)));
        return Value.of(digests);
    }
}
