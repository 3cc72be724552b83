package dev.barkport.labels.export;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.view.Sounds;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The part of a recording that goes into a label file. Making it gives notice of the rest. */
public final class LabelExport {
    /** Labels are held in memory while they are written. */
    private static final long MAX_LABELS = 10_000_000;

    private final Context context;
    private final List<LabelTrack> tracks = new ArrayList<>();
    private long labels;
    private boolean dropsMetadata;

    private LabelExport(Context context) {
        this.context = context;
    }

    /** The event datasets of all entries, and those at the root. */
    public static List<LabelTrack> ofAllEntries(Recording recording, String target, Context context)
            throws IOException {
        if (!holdsEvents(recording)) {
            throw new BarkportException(
                    "nothing-to-write",
                    target,
                    "the recording has no events to write as labels",
                    "'barkport info' lists its datasets");
        }
        LabelExport export = new LabelExport(context);
        export.addEntry("", recording);
        if (export.dropsMetadata) {
            context.warn("metadata-dropped", target, "start times and attributes have no place in a label file");
        }
        return export.tracks;
    }

    /** The same for a format that labels one sound, which refuses the events of several entries. */
    public static List<LabelTrack> ofOneEntry(Recording recording, String target, Context context) throws IOException {
        List<String> labelled = Stream.concat(
                        recording.entries().stream()
                                .filter(LabelExport::holdsEvents)
                                .map(Entry::name),
                        recording.members().stream()
                                .filter(member -> !(member instanceof Entry) && isOrHoldsEvents(member))
                                .limit(1)
                                .map(member -> "the root"))
                .toList();
        if (labelled.size() > 1) {
            throw new BarkportException(
                    "several-entries",
                    target,
                    "this file labels one sound, but " + labelled.size() + " entries have events, such as "
                            + labelled.get(0) + " and " + labelled.get(1),
                    "choose one with --entry, join them with --concatenate, or write a .csv");
        }
        return ofAllEntries(recording, target, context);
    }

    private static boolean holdsEvents(Container container) {
        return container.members().stream().anyMatch(LabelExport::isOrHoldsEvents);
    }

    private static boolean isOrHoldsEvents(Node node) {
        return node instanceof Events || (node instanceof Container inner && holdsEvents(inner));
    }

    private void addEntry(String name, Container entry) throws IOException {
        List<Sampled> sounds = Sounds.candidatesIn(entry);
        SoundAxis sound =
                SoundAxis.of(holdsEvents(entry) ? sounds : List.of(), name.isEmpty() ? "" : name + "/", context);
        addMembers(name, "", entry, sound);
    }

    /** A dataset in a nested group is named by its path within the entry. */
    private void addMembers(String entry, String prefix, Container container, SoundAxis sound) throws IOException {
        noteMetadata(container.attributes());
        for (Node member : container.members()) {
            String path = prefix + member.name();
            if (member instanceof Entry inner) {
                dropsMetadata |= !inner.timestamp().equals(Timestamp.EPOCH);
                addEntry(inner.name(), inner);
            } else if (member instanceof Group group) {
                addMembers(entry, path + "/", group, sound);
            } else if (member instanceof Events events) {
                addTrack(entry, events.withName(path), sound);
            } else if (context.isSelected(member.name())) {
                context.warn(
                        "labels-only",
                        entry.isEmpty() ? path : entry + "/" + path,
                        "a label file holds only events, so this is not written");
            }
        }
    }

    private void addTrack(String entry, Events events, SoundAxis sound) throws IOException {
        if (events.table().length() > MAX_LABELS - labels) {
            throw new BarkportException(
                    "limit",
                    events.name(),
                    "a label file may hold " + MAX_LABELS + " events",
                    "select fewer with --dataset, --start and --stop, or convert to Bark, whose tables are CSV too");
        }
        labels += events.table().length();
        noteMetadata(events.attributes());
        events.table().columns().forEach(column -> noteMetadata(column.attributes()));
        tracks.add(new LabelTrack(entry, events, sound, context));
    }

    private void noteMetadata(Attributes attributes) {
        dropsMetadata |= !attributes.values().isEmpty();
    }
}
