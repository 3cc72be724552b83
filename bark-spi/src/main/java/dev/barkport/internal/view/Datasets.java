package dev.barkport.internal.view;

import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Visits the datasets of a recording at any depth. A path is the names from the root on, joined by slashes. */
public final class Datasets {
    private Datasets() {}

    /** Gives the datasets that take the place of one. */
    @FunctionalInterface
    public interface Change {
        List<? extends Dataset> apply(String path, Dataset dataset) throws IOException;
    }

    /** Every dataset, in order. */
    public static List<Dataset> all(Container container) {
        List<Dataset> all = new ArrayList<>();
        for (Node member : container.members()) {
            if (member instanceof Dataset dataset) {
                all.add(dataset);
            } else if (member instanceof Container inner) {
                all.addAll(all(inner));
            }
        }
        return all;
    }

    public static Recording change(Recording recording, Change change) throws IOException {
        return recording.withMembers(change("", recording, change));
    }

    private static List<Node> change(String prefix, Container container, Change change) throws IOException {
        List<Node> members = new ArrayList<>();
        for (Node member : container.members()) {
            String path = prefix + member.name();
            if (member instanceof Dataset dataset) {
                members.addAll(change.apply(path, dataset));
            } else if (member instanceof Entry entry) {
                members.add(entry.withMembers(change(path + "/", entry, change)));
            } else if (member instanceof Group group) {
                members.add(new Group(group.name(), group.attributes(), change(path + "/", group, change)));
            } else {
                members.add(member);
            }
        }
        return members;
    }

    /** The bytes of a dataset's data in memory; for variable-length cells, an estimate. */
    public static long bytes(Dataset dataset) {
        return dataset.content() instanceof Table table
                ? table.length() * table.rowBytes()
                : ((Samples) dataset.content()).byteCount();
    }
}
