package dev.barkport;

import dev.barkport.format.Context;
import dev.barkport.internal.view.Sounds;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the sound that a label file belongs to. Such a file knows only its own name. */
final class LabelPairing {
    private LabelPairing() {}

    /** Gives the labels of {@code call.txt} the name of the one entry in {@code call.wav}, where that has another name. */
    static List<Recording> pair(List<RecordingSource> sources, List<Recording> recordings) {
        Map<String, String> entryByStem = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            onlySoundByStem(sources.get(i).path(), recordings.get(i).entries()).forEach(entryByStem::putIfAbsent);
        }
        return renamed(sources, recordings, entryByStem);
    }

    /** Likewise gives them the name of the one entry in the target {@code call.arf}. */
    static List<Recording> pairWithTarget(
            List<RecordingSource> sources, List<Recording> recordings, Path target, List<Entry> held) {
        return renamed(sources, recordings, onlySoundByStem(target, held));
    }

    /** The stem of a file's name with the name of its entry; empty unless it has just one, with samples. */
    private static Map<String, String> onlySoundByStem(@Nullable Path path, List<Entry> entries) {
        return path != null && entries.size() == 1 && hasSamples(entries.get(0))
                ? Map.of(
                        String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", ""),
                        entries.get(0).name())
                : Map.of();
    }

    /** Labels that are named like an entry with samples keep their name. */
    private static List<Recording> renamed(
            List<RecordingSource> sources, List<Recording> recordings, Map<String, String> newNames) {
        Map<String, String> entryByStem = new HashMap<>(newNames);
        allEntries(recordings, List.of())
                .filter(LabelPairing::hasSamples)
                .forEach(entry -> entryByStem.remove(entry.name()));
        List<Recording> paired = new ArrayList<>(recordings);
        for (int i = 0; i < sources.size(); i++) {
            List<Entry> entries = recordings.get(i).entries();
            if (holdsLabels(sources.get(i), recordings.get(i)) && entries.size() == 1) {
                String name = entryByStem.getOrDefault(
                        entries.get(0).name(), entries.get(0).name());
                paired.set(
                        i, recordings.get(i).withMembers(List.of(entries.get(0).withName(name))));
            }
        }
        return paired;
    }

    /**
     * Gives labels the offset of their sound, since a label file counts from its first sample.
     *
     * @param held the entries of a target that is appended to
     */
    static List<Recording> align(List<RecordingSource> sources, List<Recording> recordings, List<Entry> held) {
        Map<String, Sampled> sounds = new HashMap<>();
        allEntries(recordings, held)
                .forEach(entry -> Sounds.candidatesIn(entry).stream()
                        .findFirst()
                        .ifPresent(sound -> sounds.putIfAbsent(entry.name(), sound)));
        List<Recording> aligned = new ArrayList<>(recordings);
        for (int i = 0; i < sources.size(); i++) {
            if (holdsLabels(sources.get(i), recordings.get(i))) {
                aligned.set(
                        i,
                        recordings
                                .get(i)
                                .withMembers(recordings.get(i).entries().stream()
                                        .map(entry -> startingWith(sounds.get(entry.name()), entry))
                                        .toList()));
            }
        }
        return aligned;
    }

    private static Entry startingWith(@Nullable Sampled sound, Entry labels) {
        double offset = sound == null ? 0 : sound.timebase().offsetIn(Timebase.SECONDS);
        if (offset == 0 || !Double.isFinite(offset)) {
            return labels;
        }
        return labels.withMembers(labels.members().stream()
                .map(member -> member instanceof Events events
                        ? events.withTimebase(events.timebase().withOffset(Value.of(offset), Timebase.SECONDS))
                        : member)
                .toList());
    }

    /** Warns of labels that are an entry of their own, although the sources or the {@code held} entries have samples. */
    static void warnOfUnpaired(
            List<RecordingSource> sources, List<Recording> recordings, List<Entry> held, Context context) {
        Set<String> sounds = allEntries(recordings, held)
                .filter(LabelPairing::hasSamples)
                .map(Entry::name)
                .collect(Collectors.toSet());
        for (int i = 0; i < sources.size() && !sounds.isEmpty(); i++) {
            for (Entry entry : recordings.get(i).entries()) {
                if (!sounds.contains(entry.name()) && holdsLabels(sources.get(i), recordings.get(i))) {
                    context.forEntry(entry.name())
                            .warn(
                                    "labels-unpaired",
                                    sources.get(i).name(),
                                    "no entry with samples is named '" + entry.name()
                                            + "', so these labels are an entry of their own; give their sound file too, or name this file as the entry");
                }
            }
        }
    }

    private static Stream<Entry> allEntries(List<Recording> recordings, List<Entry> held) {
        return Stream.concat(held.stream(), recordings.stream().flatMap(recording -> recording.entries().stream()));
    }

    private static boolean holdsLabels(RecordingSource source, Recording recording) {
        return !source.isRecording() && recording.entries().stream().noneMatch(LabelPairing::hasSamples);
    }

    private static boolean hasSamples(Entry entry) {
        return entry.members().stream().anyMatch(Sampled.class::isInstance);
    }
}
