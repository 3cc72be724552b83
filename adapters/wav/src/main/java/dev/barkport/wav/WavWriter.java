package dev.barkport.wav;

import dev.barkport.common.FileNames;
import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Plans a file for each sampled dataset, and gives notice of the rest of the recording. */
final class WavWriter {
    static final String SAMPLES_OPTION = "samples";

    private static final String SELECT = "; select the sampled data with --dataset";

    /** The version of the uuids that are derived from a name. */
    private static final int DERIVED = 3;

    /** A dataset, the entry that it lies in, and in a folder the stem of its file's name. */
    private record Slot(@Nullable Entry entry, Sampled dataset, String stem) {
        String place() {
            return (entry == null ? "" : entry.name() + "/") + dataset.name();
        }

        String fileName() {
            return stem + Origin.of(dataset).extension();
        }
    }

    private final Recording expected;
    private final Context context;
    private final List<Slot> slots = new ArrayList<>();
    private final boolean inFolder;
    private final boolean audible;

    private WavWriter(Recording recording, Context context) throws IOException {
        this.context = context;
        audible = wantsAudible(context);
        expected = recording.withMembers(kept(recording, ""));
        FileNames names = new FileNames();
        for (Node member : expected.members()) {
            Entry entry = member instanceof Entry it ? it : null;
            List<Node> datasets = entry == null ? List.of(member) : entry.members();
            for (Node dataset : datasets) {
                String name = member.name() + (datasets.size() > 1 ? "_" + dataset.name() : "");
                slots.add(new Slot(entry, (Sampled) dataset, names.claim(name, WavFormat.EXTENSION)));
            }
        }
        inFolder =
                slots.size() > 1 || recording.attributes().origin(WavFormat.ID).equals(WavReader.FOLDER_ORIGIN);
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        WavWriter writer = new WavWriter(recording, context);
        if (writer.slots.isEmpty()) {
            throw new BarkportException(
                    "nothing-to-write",
                    targetName,
                    "the recording has no sampled data that WAV can hold (8 to 32 bits, or floating point)",
                    "convert it to another format");
        }
        List<Track> tracks = writer.tracks();
        return new Plan(writer.expected, target -> writer.write(tracks, target));
    }

    private static boolean wantsAudible(Context context) throws BarkportException {
        String choice = context.option(SAMPLES_OPTION).orElse("exact");
        if (!choice.equals("exact") && !choice.equals("audible")) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O wav." + SAMPLES_OPTION,
                    "there is no choice '" + choice + "'",
                    "give exact or audible");
        }
        return choice.equals("audible");
    }

    private List<Track> tracks() throws IOException {
        Hint root = Hint.between(Attributes.NONE, withoutOrigin(expected.attributes()));
        boolean rootEverywhere = Json.write(root.encode()).length() <= WavHint.SMALL_ROOT_HINT;
        boolean sorted = isSorted();
        List<Track> tracks = new ArrayList<>();
        for (Slot slot : slots) {
            Track track = Tracks.plan(slot.dataset(), slot.place(), context);
            Hint hint =
                    nest(hint(slot, track), WavHint.ROOT_HINT, rootEverywhere || tracks.isEmpty() ? root : Hint.NONE);
            hint = sorted ? hint : hint.withLayout(WavHint.INDEX, Value.of(tracks.size()));
            if (!hint.isEmpty()) {
                hint = hint.withLayout(WavHint.TIMES, WavHint.ALL_TIMES);
                track = track.with(new Part(Riff.JUNK, WavHint.content(hint, slot.place())));
            }
            tracks.add(track);
        }
        return tracks;
    }

    private void write(List<Track> tracks, Path target) throws IOException {
        if (inFolder) {
            Files.createDirectory(target);
        }
        List<SoundLevel> levels = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            levels.add(new SoundLevel(
                    slots.get(i).dataset().samples().type(),
                    tracks.get(i).samples().type()));
        }
        context.workers().forEach(tracks.size(), index -> {
            Path file = inFolder ? target.resolve(slots.get((int) index).fileName()) : target;
            tracks.get((int) index).write(file, levels.get((int) index), context.workers());
        });
        for (int i = 0; i < slots.size(); i++) {
            levels.get(i).report(slots.get(i).place(), context);
        }
    }

    /** The members that WAV can hold: sampled datasets at the root, and entries that have any. */
    private List<Node> kept(Container container, String prefix) throws IOException {
        List<Node> kept = new ArrayList<>();
        for (Node member : container.members()) {
            String place = prefix + member.name();
            if (member instanceof Entry entry) {
                List<Node> datasets = kept(entry, place + "/");
                if (datasets.isEmpty()) {
                    context.warn("member-dropped", place, "an entry with no sampled data has no place in WAV");
                } else {
                    kept.add(entry.withMembers(datasets));
                }
            } else if (member instanceof Link || member instanceof Group) {
                context.warn(
                        "member-dropped",
                        place,
                        (member instanceof Link ? "a link" : "a group") + " has no place in WAV");
                if (member instanceof Group group) {
                    kept(group, place + "/");
                }
            } else {
                Node dataset = member;
                if (audible
                        && member instanceof Sampled sampled
                        && !(container instanceof Group)
                        && !sampled.samples().type().isComplex()) {
                    dataset = AudibleSamples.of(sampled, place, context);
                }
                Optional<String> obstacle = obstacle(dataset, container);
                if (obstacle.isPresent()) {
                    context.loss("dataset-dropped", place, obstacle.get() + SELECT);
                } else {
                    kept.add(dataset);
                }
            }
        }
        return kept;
    }

    private static Optional<String> obstacle(Node dataset, Container container) {
        if (!(dataset instanceof Sampled sampled)) {
            return Optional.of(dataset instanceof Events ? "WAV holds no events" : "WAV holds no data without a rate");
        }
        return container instanceof Group
                ? Optional.of("WAV holds no data in nested groups")
                : Tracks.obstacle(sampled);
    }

    /** Whether the reader finds the files in the right order by their names. */
    private boolean isSorted() {
        for (int i = 1; i < slots.size(); i++) {
            if (FileNames.unescape(slots.get(i - 1).stem())
                            .compareTo(FileNames.unescape(slots.get(i).stem()))
                    >= 0) {
                return false;
            }
        }
        return true;
    }

    private Hint hint(Slot slot, Track track) throws IOException {
        Sampled dataset = slot.dataset();
        Sampled asRead = Defaults.dataset(track.samples(), track.encoding(), track.surround());
        Hint hint = Hint.between(asRead, dataset.withAttributes(withoutOrigin(dataset.attributes())));
        if (dataset.samples().type() != track.samples().type()) {
            hint = hint.withLayout(
                    WavHint.TYPE, Value.of(dataset.samples().type().toString()));
        }
        Entry entry = slot.entry();
        String plainName = inFolder ? FileNames.unescape(slot.stem()) : Defaults.ENTRY;
        if (entry == null || entry.members().size() > 1 || !entry.name().equals(plainName)) {
            hint = hint.withLayout(WavHint.ENTRY, entry == null ? Value.Null.INSTANCE : Value.of(entry.name()));
            hint = inFolder ? hint.withLayout(WavHint.FILE, Value.of(slot.stem())) : hint;
        }
        if (entry == null) {
            return hint;
        }
        StartTimes times = StartTimes.of(asRead.attributes());
        times.chosen()
                .filter(time -> !time.agreesWith(entry.timestamp()))
                .ifPresent(time -> context.note(
                        "time-in-hint",
                        slot.place(),
                        time.quote() + ", which other programs will see; " + entry.timestamp() + " is kept in a hint"));
        return nest(hint, WavHint.ENTRY_HINT, hint(entry, dataset, times));
    }

    private static Hint hint(Entry entry, Sampled dataset, StartTimes times) throws IOException {
        boolean derived = entry.members().size() == 1
                && entry.uuid().version() == DERIVED
                && entry.uuid().equals(Defaults.uuid(entry.name(), dataset.samples()));
        UUID uuid = derived ? Defaults.NO_UUID : entry.uuid();
        return Hint.between(
                Defaults.entry(entry.name(), times),
                new Entry(entry.name(), entry.timestamp(), uuid, entry.attributes(), List.of()));
    }

    private static Hint nest(Hint outer, String key, Hint inner) {
        return inner.isEmpty() ? outer : outer.withLayout(key, inner.encode());
    }

    /** The file itself is the record of this format's origin. */
    private static Attributes withoutOrigin(Attributes attributes) {
        return attributes.withOrigin(WavFormat.ID, Value.Mapping.EMPTY);
    }
}
