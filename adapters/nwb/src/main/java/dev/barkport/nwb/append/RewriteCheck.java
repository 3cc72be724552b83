package dev.barkport.nwb.append;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Link;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Cells;
import dev.barkport.model.Content;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.Tables;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares a file with what the writer makes of its recording. An object that would vanish or change its type or shape is
 * an error; an attribute or a column that would get other values is a loss.
 */
final class RewriteCheck {
    /** They tell how the file was written, or repeat its members. */
    private static final Set<String> STRUCTURAL_ATTRIBUTES =
            Set.of(NwbNames.OBJECT_ID, NwbVersion.NAME, ".specloc", "colnames");

    /** pynwb adds to these with each export. The types of an extension are found at the objects that have them. */
    private static final Set<String> BOOKKEEPING =
            Set.of("/" + NwbNames.SPECIFICATIONS, "/" + ExportNames.FILE_CREATE_DATE);

    /** An edited time is rounded anew on its way through its entry. */
    private static final int TOLERATED_ULPS = 4;

    private final Path target;
    private final Context context;

    RewriteCheck(Path target, Context context) {
        this.target = target;
        this.context = context;
    }

    static BarkportException refusal(String place, String problem) {
        return new BarkportException(
                "cannot-append",
                place,
                "appending writes the target anew and replaces it, but " + problem,
                "add to it with pynwb; or keep it, give it as the first source, and write to a new name");
    }

    void compare(NwbObject stored, WritableNode.Group planned) throws IOException {
        context.checkCancelled();
        compareAttributes(stored, planned.attributes(), planned.references());
        Map<String, WritableNode> members = new HashMap<>();
        planned.members().forEach(member -> members.put(member.name(), member));
        for (Hdf5Node child : stored.children().values()) {
            if (!BOOKKEEPING.contains(child.path())) {
                compareMember(stored, child, members.get(child.name()));
            }
        }
    }

    private void compareMember(NwbObject parent, Hdf5Node child, @Nullable WritableNode planned) throws IOException {
        if (child instanceof Hdf5Link link) {
            if (!new WritableNode.Link(link.name(), link.target(), link.file()).equals(planned)) {
                throw wouldChange(child.path(), "would no longer be this link");
            }
            return;
        }
        NwbObject stored = parent.member(child.name()).orElseThrow();
        if (child instanceof Hdf5Group && planned instanceof WritableNode.Group group) {
            compare(stored, group);
        } else if (stored.hasContent() && planned instanceof WritableNode.Dataset dataset) {
            compareDataset(parent, stored, dataset);
        } else if (!isEmptyFolder(stored) && !isRestoringColumn(stored)) {
            throw wouldChange(child.path(), "would not be there any more");
        }
    }

    private void compareDataset(NwbObject parent, NwbObject stored, WritableNode.Dataset planned) throws IOException {
        if (isRestoringColumn(stored)) {
            return;
        }
        compareAttributes(stored, planned.attributes(), planned.references());
        if (!stored.shape().equals(planned.shape())) {
            throw wouldChange(
                    stored.path(), "would have the shape " + planned.shape() + " instead of " + stored.shape());
        }
        // Samples, timestamps and arrays pass through unchanged, and the conversion verifies them.
        boolean verified = stored.type().equals("ScratchData")
                || (parent.type().endsWith("Series")
                        && List.of(NwbNames.DATA, NwbNames.TIMESTAMPS).contains(stored.name()));
        if (!verified && !sameValues(asColumn(stored.content()), asColumn(planned.content()))) {
            reportLoss(stored.place(), "these values would change, or their order");
        }
    }

    private void compareAttributes(NwbObject stored, Map<String, Value> planned, Map<String, String> references)
            throws BarkportException {
        for (Hdf5Attribute attribute : stored.attributes()) {
            String name = attribute.name();
            Value now = stored.attribute(name);
            Value then = references.containsKey(name)
                    ? Value.of(references.get(name))
                    : NwbObject.simplified(planned.getOrDefault(name, Value.Null.INSTANCE));
            // pynwb states this default whenever it writes an age.
            boolean isDefault = name.equals(ExportNames.AGE_REFERENCE) && now.equals(Value.of("birth"));
            if (STRUCTURAL_ATTRIBUTES.contains(name) || isDefault || same(now, then)) {
                continue;
            } else if (name.equals(NwbNames.NEURODATA_TYPE) || name.equals(NwbNames.NAMESPACE)) {
                throw wouldChange(stored.path(), "would no longer have the " + name + " " + now);
            }
            reportLoss(
                    stored.place() + "@" + name,
                    now + (then instanceof Value.Null ? " would not be here any more" : " would become " + then));
        }
    }

    private static boolean isEmptyFolder(NwbObject stored) throws IOException {
        return stored.stored() instanceof Hdf5Group
                && stored.attributes().isEmpty()
                && stored.children().isEmpty();
    }

    /** The writer adds these columns as it needs them, and they say nothing that the others do not. */
    private static boolean isRestoringColumn(NwbObject stored) {
        return stored.type().startsWith("Vector")
                && stored.name().matches("source_(start|stop|timestamp|spike_times|row)(_index)?");
    }

    private static Table asColumn(Content content) {
        return content instanceof Samples samples ? Tables.of("", samples) : (Table) content;
    }

    private static boolean sameValues(Table stored, Table planned) throws IOException {
        for (long first = 0; first < stored.length(); first += stored.batchRows()) {
            int rows = (int) Math.min(stored.batchRows(), stored.length() - first);
            Cells now = ColumnViews.read(stored, first, rows);
            Cells then = ColumnViews.read(planned, first, rows);
            if (now.type().size() > 0
                    && now.type().equals(then.type())
                    && now.bytes().equals(then.bytes())) {
                continue;
            }
            for (int row = 0; row < rows; row++) {
                if (!same(now.get(row), then.get(row))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean same(Value now, Value then) {
        return now.equals(then)
                || (now instanceof Value.Numeric first
                        && then instanceof Value.Numeric second
                        && Math.abs(first.doubleValue() - second.doubleValue())
                                <= TOLERATED_ULPS * Math.ulp(first.doubleValue()));
    }

    private BarkportException wouldChange(String path, String change) {
        return refusal(target.toString(), "its object " + path + " " + change);
    }

    private void reportLoss(String place, String change) {
        context.loss("append-alters", place, "appending writes " + target + " anew from its entries, and " + change);
    }
}
