package dev.barkport.arrays;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Channel;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one sampled dataset of a recording, which is all that an array can hold.
 *
 * @param parents the recording, and the entry or groups that the dataset lies in
 */
record ChosenDataset(Sampled dataset, String place, List<Container> parents) {
    /** Enough names to show what a message means. */
    private static final int EXAMPLES = 3;

    /** Finds the dataset, and gives notice of everything that is dropped. */
    static ChosenDataset of(Recording recording, String targetName, Context context) throws BarkportException {
        List<ChosenDataset> found = new ArrayList<>();
        collect(List.of(recording), "", found);
        if (found.isEmpty()) {
            throw new BarkportException(
                    "nothing-to-write",
                    targetName,
                    "the recording has no sampled data",
                    "convert it to another format");
        } else if (found.size() > 1) {
            throw tooMany(found, targetName);
        }
        ChosenDataset chosen = found.get(0);
        chosen.reportOthers(recording, "", context);
        chosen.reportMetadata(context);
        return chosen;
    }

    private static void collect(List<Container> parents, String prefix, List<ChosenDataset> found) {
        for (Node member : parents.get(parents.size() - 1).members()) {
            if (member instanceof Sampled sampled) {
                found.add(new ChosenDataset(sampled, prefix + member.name(), parents));
            } else if (member instanceof Container inner) {
                collect(
                        Stream.concat(parents.stream(), Stream.of(inner)).toList(),
                        prefix + member.name() + "/",
                        found);
            }
        }
    }

    private static BarkportException tooMany(List<ChosenDataset> found, String targetName) {
        long entries = found.stream()
                .flatMap(candidate -> candidate.entry().stream())
                .map(Entry::name)
                .distinct()
                .count();
        List<String> remedies = new ArrayList<>();
        if (entries < found.size()) {
            remedies.add("--dataset selects among the datasets, and --merge-channels joins single channels that share"
                    + " their type, length, rate, offset and units");
        }
        if (entries > 1) {
            remedies.add("--entry selects one entry, and --concatenate joins the entries end to end");
        }
        return new BarkportException(
                "several-datasets",
                targetName,
                "an array holds one sampled dataset, but there are " + found.size() + " ("
                        + examples(found.stream().map(ChosenDataset::place).toList()) + ")",
                String.join("; ", remedies));
    }

    private Optional<Entry> entry() {
        return parents.size() > 1 && parents.get(1) instanceof Entry entry ? Optional.of(entry) : Optional.empty();
    }

    private void reportOthers(Container container, String prefix, Context context) {
        for (Node member : container.members()) {
            String path = prefix + member.name();
            if (member instanceof Events || member instanceof Untimed) {
                context.loss(
                        "dataset-dropped",
                        path,
                        "an array holds no " + (member instanceof Events ? "events" : "data without a rate")
                                + "; select the sampled data with --dataset");
            } else if (member instanceof Container inner) {
                if (!parents.contains(inner)) {
                    context.warn("member-dropped", path, "it has no sampled data, and so no place in an array");
                }
                reportOthers(inner, path + "/", context);
            } else if (member instanceof Link) {
                context.warn("member-dropped", path, "a link has no place in an array");
            }
        }
    }

    private void reportMetadata(Context context) {
        List<String> dropped = new ArrayList<>();
        List<Channel> channels = dataset.channels();
        entry().map(Entry::timestamp)
                .filter(start -> !start.instant().equals(Instant.EPOCH))
                .ifPresent(start -> dropped.add("the start time"));
        if (dataset.timebase().offsetIn(Timebase.SAMPLES) != 0) {
            dropped.add("the offset of " + dataset.timebase().offset() + " "
                    + dataset.timebase().offsetUnits());
        }
        if (channels.stream().anyMatch(channel -> !channel.name().isEmpty())) {
            dropped.add("channel names");
        }
        if (channels.stream().anyMatch(channel -> !channel.units().isEmpty())) {
            dropped.add("units");
        }
        if (channels.stream().anyMatch(channel -> channel.scale() != null)) {
            dropped.add("scales (--to-float applies them)");
        }
        List<String> attributes = Stream.of(
                        parents.stream().map(Container::attributes),
                        Stream.of(dataset.attributes()),
                        channels.stream().map(Channel::attributes))
                .flatMap(level -> level.flatMap(owner -> owner.values().keySet().stream()))
                .distinct()
                .toList();
        if (!attributes.isEmpty()) {
            dropped.add("attributes (" + examples(attributes) + ")");
        }
        if (!dropped.isEmpty()) {
            context.warn("metadata-dropped", place, "an array has no place for " + String.join(", ", dropped));
        }
    }

    private static String examples(List<String> names) {
        int shown = Math.min(names.size(), EXAMPLES);
        return String.join(", ", names.subList(0, shown))
                + (names.size() > shown ? " and " + (names.size() - shown) + " more" : "");
    }
}
