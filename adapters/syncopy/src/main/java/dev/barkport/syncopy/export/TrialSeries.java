package dev.barkport.syncopy.export;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The entries whose data becomes the trials of a set of objects: trial k of each is entry k. The root and each group are
 * a series of their own, with one trial.
 */
public record TrialSeries(List<TrialSource> trialSources) {
    /** Start, stop, trigger offset, and as trialinfo the number of the entry. */
    static final int TRIAL_COLUMNS = 4;

    /** Keeps the output from growing with the square of the entries when most objects occur in few of them. */
    private static final int MAX_EMPTY_TRIALS = 1000;

    /**
     * An entry, a group or the root, as the source of one trial.
     *
     * @param number the position of the entry, or -1
     */
    public record TrialSource(String name, int number, Attributes attributes, List<NodePlacement> members) {
        /** The members of one kind that no object has taken yet. */
        List<NodePlacement> unplaced(Class<? extends Node> kind) {
            return members.stream()
                    .filter(placement -> kind.isInstance(placement.node()) && !placement.isPlaced())
                    .toList();
        }

        Stream<Sampled> sampled() {
            return members.stream()
                    .map(NodePlacement::node)
                    .filter(Sampled.class::isInstance)
                    .map(Sampled.class::cast);
        }
    }

    /** The series of all entries, and then those of the root and of each group. */
    public static List<TrialSeries> of(List<NodePlacement> root) {
        List<TrialSource> entries = new ArrayList<>();
        List<TrialSeries> others = new ArrayList<>();
        others.add(new TrialSeries(List.of(new TrialSource("", -1, Attributes.NONE, root))));
        for (NodePlacement placement : NodePlacement.all(root)) {
            if (placement.node() instanceof Entry entry) {
                entries.add(new TrialSource(entry.name(), entries.size(), entry.attributes(), placement.members()));
            } else if (placement.node() instanceof Group group) {
                others.add(new TrialSeries(
                        List.of(new TrialSource(placement.path(), -1, group.attributes(), placement.members()))));
            }
        }
        others.add(0, new TrialSeries(entries));
        return others;
    }

    /** Leaves out the entries whose members are all placed already, in objects that came from Syncopy. */
    public TrialSeries remaining() {
        return new TrialSeries(trialSources.stream()
                .filter(source -> source.members().isEmpty()
                        || !source.unplaced(Node.class).isEmpty())
                .toList());
    }

    /** The positions of the sources for which an object gets a trial, given those in which it has data. */
    List<Integer> trials(Set<Integer> present, String tag, Context context) {
        int lacking = trialSources.size() - present.size();
        boolean all = lacking <= MAX_EMPTY_TRIALS;
        if (lacking > 0) {
            context.note(
                    "partial-object",
                    tag,
                    "only " + present.size() + " of " + trialSources.size() + " entries have this data, so "
                            + (all
                                    ? "its other trials are empty; select info['trials_with_data'] to analyse it"
                                    : "it has trials for those alone; its trialinfo gives each one's entry"));
        }
        return all
                ? IntStream.range(0, trialSources.size()).boxed().toList()
                : present.stream().sorted().toList();
    }
}
