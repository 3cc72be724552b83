package dev.barkport.wav.write;

import dev.barkport.format.Context;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the part of a recording that WAV can hold, and gives notice of the rest. */
public final class WritableMembers {
    private final boolean audible;
    private final Context context;

    private WritableMembers(boolean audible, Context context) {
        this.audible = audible;
        this.context = context;
    }

    /** The sampled datasets at the root, and the entries that have any, with their samples made audible if asked. */
    public static Recording of(Recording recording, boolean audible, Context context) throws IOException {
        return recording.withMembers(new WritableMembers(audible, context).keep(recording, ""));
    }

    private List<Node> keep(Container container, String prefix) throws IOException {
        List<Node> kept = new ArrayList<>();
        for (Node member : container.members()) {
            String place = prefix + member.name();
            if (member instanceof Entry entry) {
                List<Node> datasets = keep(entry, place + "/");
                if (datasets.isEmpty()) {
                    dropMember(place, "an entry with no sampled data");
                } else {
                    kept.add(entry.withMembers(datasets));
                }
            } else if (member instanceof Link) {
                dropMember(place, "a link");
            } else if (member instanceof Group group) {
                dropMember(place, "a group");
                // Nothing in a group is kept, but each of its datasets is a loss to be named.
                keep(group, place + "/");
            } else if (!(member instanceof Sampled sampled)) {
                dropDataset(
                        place, member instanceof Events ? "WAV holds no events" : "WAV holds no data without a rate");
            } else if (container instanceof Group) {
                dropDataset(place, "WAV holds no data in nested groups");
            } else {
                keepSampled(sampled, place).ifPresent(kept::add);
            }
        }
        return kept;
    }

    private Optional<Sampled> keepSampled(Sampled source, String place) throws IOException {
        boolean isMadeAudible = audible && !source.samples().type().isComplex();
        Sampled dataset = isMadeAudible ? AudibleSamples.of(source, place, context) : source;
        Optional<String> obstacle = FilePlanner.obstacle(dataset);
        obstacle.ifPresent(cause -> dropDataset(place, cause));
        return obstacle.isEmpty() ? Optional.of(dataset) : Optional.empty();
    }

    private void dropMember(String place, String what) {
        context.warn("member-dropped", place, what + " has no place in WAV");
    }

    private void dropDataset(String place, String cause) {
        context.loss("dataset-dropped", place, cause + "; select the sampled data with --dataset");
    }
}
