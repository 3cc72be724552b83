package dev.barkport.wav;

import dev.barkport.common.Hint;
import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Puts a recording together from one file or from those of a folder. */
final class WavReader {
    /** The root's origin when a folder holds just one file, which would otherwise be written without it. */
    static final Value.Mapping FOLDER_ORIGIN = Value.Mapping.EMPTY.with("folder", Value.of(true));

    /** The bytes of other chunks that are carried for all files together. */
    private static final long MAX_CARRIED_BYTES = 48 << 20;

    private final Path source;
    private final Context context;
    private final boolean inFolder;

    private WavReader(Path source, Context context) {
        this.source = source;
        this.context = context;
        this.inFolder = Files.isDirectory(source);
    }

    static Recording open(Path source, Context context) throws IOException {
        return new WavReader(source, context).read();
    }

    private Recording read() throws IOException {
        List<Sound> sounds = sounds();
        List<Node> members = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (List<Sound> group : grouped(sounds)) {
            Sound first = group.get(0);
            if (isPlaced(first) && first.layout().get(WavHint.ENTRY) instanceof Value.Null) {
                members.add(dataset(first, names));
            } else {
                members.add(entry(unique(entryName(first), names), group));
            }
        }
        Attributes attributes = rootAttributes(sounds);
        return new Recording(
                inFolder && sounds.size() == 1 ? attributes.withOrigin(WavFormat.ID, FOLDER_ORIGIN) : attributes,
                members,
                () -> {});
    }

    private List<Sound> sounds() throws IOException {
        List<Sound> sounds = new ArrayList<>();
        long left = MAX_CARRIED_BYTES;
        for (Path path : inFolder ? list() : List.of(source)) {
            context.checkCancelled();
            Sound sound = Sound.read(path, (int) Math.max(0, Math.min(left, Origin.MAX_BYTES)), context);
            left -= sound.size();
            sounds.add(sound);
        }
        sounds.sort(
                Comparator.comparingLong(sound -> Values.integer(sound.layout().get(WavHint.INDEX), Long.MAX_VALUE)));
        return sounds;
    }

    private List<Path> list() throws IOException {
        Folder folder = Folder.of(source);
        if (folder.sounds().isEmpty() && folder.strays().isEmpty()) {
            throw new BarkportException(
                    "not-wav", source.toString(), "this folder holds no WAV files", "name the folder that they lie in");
        }
        for (Path stray : folder.strays()) {
            context.loss(
                    "outside-source",
                    stray.toString(),
                    "this is no file within the folder, so it is not read; copy it in");
        }
        for (Path other : folder.others()) {
            context.note("ignored-file", other.toString(), "this is no WAV file, and is left behind");
        }
        return folder.sounds();
    }

    /** The files of each member of the root. Only hints put several into one entry. */
    private List<List<Sound>> grouped(List<Sound> sounds) {
        Map<Object, List<Sound>> groups = new LinkedHashMap<>();
        for (Sound sound : sounds) {
            Object key = isPlaced(sound) && sound.layout().get(WavHint.ENTRY) instanceof Value.Text entry
                    ? entry
                    : sound.path();
            groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(sound);
            if (!isPlaced(sound) && sound.layout().get(WavHint.FILE) != null) {
                Hint.stale(context, sound.path().toString(), "the entry of this renamed file");
            }
        }
        return List.copyOf(groups.values());
    }

    /** Whether the hint's word on the entry counts. In a folder, the name that a user gave the file wins. */
    private boolean isPlaced(Sound sound) {
        return !inFolder
                || Value.of(Folder.stemOf(sound.path())).equals(sound.layout().get(WavHint.FILE));
    }

    private String entryName(Sound sound) {
        String plain = inFolder ? Folder.nameOf(sound.path()) : Defaults.ENTRY;
        return isPlaced(sound) ? Values.text(sound.layout().get(WavHint.ENTRY), plain) : plain;
    }

    private Entry entry(String name, List<Sound> sounds) throws IOException {
        Sound first = sounds.get(0);
        context.checkCancelled();
        String place = first.path().toString();
        Entry plain = Defaults.entry(name, first.start());
        Entry restored = Hint.decode(first.layout().get(WavHint.ENTRY_HINT), place, context)
                .restore(plain, place, context);
        Timestamp timestamp = restored.timestamp().equals(plain.timestamp()) ? timestamp(first) : restored.timestamp();
        UUID uuid = restored.uuid().equals(Defaults.NO_UUID)
                ? Defaults.uuid(name, first.dataset().samples())
                : restored.uuid();
        Set<String> names = new HashSet<>();
        List<Node> datasets = new ArrayList<>();
        sounds.forEach(sound -> datasets.add(dataset(sound, names)));
        return new Entry(name, timestamp, uuid, restored.attributes(), datasets);
    }

    private Timestamp timestamp(Sound sound) throws BarkportException {
        String place = sound.path().toString();
        return sound.start().isEmpty()
                ? context.missingTimestamp(place)
                : Times.parse(sound.start().get(), place, context);
    }

    private Sampled dataset(Sound sound, Set<String> names) {
        Origin origin = inFolder ? sound.origin().withExtension(Folder.extensionOf(sound.path())) : sound.origin();
        Sampled dataset = sound.dataset();
        return dataset.withName(unique(dataset.name(), names))
                .withAttributes(dataset.attributes().withOrigin(WavFormat.ID, origin.value()));
    }

    /** Names clash where files come from several exports, or differ only in the case of their extension. */
    private static String unique(String name, Set<String> taken) {
        String candidate = name;
        for (int n = 2; !taken.add(candidate); n++) {
            candidate = name + "~" + n;
        }
        return candidate;
    }

    private Attributes rootAttributes(List<Sound> sounds) throws BarkportException {
        Value chosen = null;
        Attributes attributes = Attributes.NONE;
        for (Sound sound : sounds) {
            Value stored = sound.layout().get(WavHint.ROOT_HINT);
            String place = sound.path().toString();
            if (stored != null && chosen == null) {
                chosen = stored;
                attributes = Hint.decode(stored, place, context).restore(Attributes.NONE, place, context);
            } else if (stored != null && !stored.equals(chosen)) {
                Hint.stale(context, place, "the attributes of the recording that this file came from");
            }
        }
        return attributes;
    }
}
