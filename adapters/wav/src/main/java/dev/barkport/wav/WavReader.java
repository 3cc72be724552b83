package dev.barkport.wav;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.SourceFiles;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a recording together from one file or from those of a folder. */
final class WavReader {
    /** The root's origin when a folder holds just one file, which would otherwise be written without it. */
    static final Value.Mapping FOLDER_ORIGIN = Value.Mapping.EMPTY.with("folder", Value.of(true));

    /** The bytes of other chunks that are carried for all files together. */
    private static final long MAX_CARRIED_BYTES = 48 << 20;

    /** What is carried for a file even beyond that: enough for a field recorder's metadata, and so for its time. */
    private static final int MIN_CARRIED_BYTES = 8 << 10;

    /** The errors that concern one file alone, so that the rest of its folder can be read. */
    private static final Set<String> FILE_FAULTS = Set.of("not-wav", "wav-damaged", "wav-unsupported");

    /** A file that has been read; {@code entry} is null if its dataset lies at the root. */
    private record ReadFile(
            Path path, Value.Mapping layout, @Nullable Entry entry, Sampled dataset) {}

    /** An entry, as yet without members, and the names that its datasets have taken. */
    private record OpenEntry(Entry entry, UniqueNames datasetNames) {}

    private final Path source;
    private final Context context;
    private final boolean inFolder;
    private final List<ReadFile> files = new ArrayList<>();

    /** Names clash where files come from several exports, or differ only in the case of their extension. */
    private final UniqueNames rootNames = new UniqueNames("~", List.of());

    /** The entries that hints name, by their name and identity. Only hints put several files into one entry. */
    private final Map<List<Object>, OpenEntry> hintedEntries = new LinkedHashMap<>();

    private long carriedBytes;

    private WavReader(Path source, Context context) {
        this.source = source;
        this.context = context;
        this.inFolder = Files.isDirectory(source);
    }

    static Recording open(Path source, Context context) throws IOException {
        WavReader reader = new WavReader(source, context);
        if (reader.inFolder) {
            reader.readFolder();
        } else {
            reader.readFile(source);
        }
        return reader.recording();
    }

    private void readFolder() throws IOException {
        List<Path> paths = Folder.sounds(source);
        Map<Path, BarkportException> unreadable = new LinkedHashMap<>();
        for (Path path : paths) {
            context.checkCancelled();
            SourceFiles.checkName(path);
            try {
                readFile(path);
            } catch (BarkportException refusal) {
                if (!FILE_FAULTS.contains(refusal.code())) {
                    throw refusal;
                }
                unreadable.put(path, refusal);
            }
        }
        if (files.isEmpty() && !unreadable.isEmpty()) {
            throw unreadable.values().iterator().next();
        }
        unreadable.forEach(this::leaveBehind);
        Folder.leaveOthersBehind(source, paths, context);
        if (files.isEmpty()) {
            throw new BarkportException(
                    "not-wav",
                    source.toString(),
                    "no WAV files lie directly in this folder",
                    "name the folder that they lie in, or convert a whole tree with 'barkport batch'");
        }
    }

    private void leaveBehind(Path path, BarkportException refusal) {
        // A file named <entry>_<dataset> may be part of an entry, though its own hint cannot tell.
        String name = Folder.nameOf(path);
        boolean mayBePart = hintedEntries.values().stream()
                .anyMatch(open -> name.startsWith(open.entry().name() + "_"));
        Context concerned = mayBePart ? context : context.forEntry(name);
        concerned.leaveBehind(Notice.Level.LOSS, refusal.code(), path, refusal.problem() + "; " + refusal.remedy());
    }

    private void readFile(Path path) throws IOException {
        int allowance = (int) Math.max(MIN_CARRIED_BYTES, Math.min(MAX_CARRIED_BYTES - carriedBytes, Origin.MAX_BYTES));
        try (Riff riff = Riff.open(path)) {
            Sound sound = new Sound(path, riff, allowance, context);
            carriedBytes += sound.carriedBytes();
            String extension = inFolder ? Folder.extensionOf(path) : WavFormat.EXTENSION;
            Value hintedEntry = hintedEntry(path, sound.layout());
            OpenEntry open = hintedEntry instanceof Value.Null ? null : entryOf(path, sound, hintedEntry);
            String entryName = open == null ? "" : open.entry().name();
            Context concerned = open == null ? context : context.forEntry(entryName);
            Sampled dataset = sound.dataset(extension, concerned);
            dataset = dataset.withName(claim(open == null ? rootNames : open.datasetNames(), dataset.name(), path));
            sound.report(entryName + "/" + dataset.name(), concerned);
            files.add(new ReadFile(path, sound.layout(), open == null ? null : open.entry(), dataset));
        }
    }

    /** What the hint says of the file's entry, if that counts. In a folder, the name that a user gave the file wins. */
    private @Nullable Value hintedEntry(Path path, Value.Mapping layout) {
        Value hintedStem = layout.get(WavHint.FILE);
        if (!inFolder || Value.of(Folder.stemOf(path)).equals(hintedStem)) {
            return layout.get(WavHint.ENTRY);
        }
        if (hintedStem != null) {
            Hint.stale(context, path.toString(), "the entry of this renamed file");
        }
        return null;
    }

    private OpenEntry entryOf(Path path, Sound sound, @Nullable Value hintedEntry) throws IOException {
        EntryDescription description = sound.entry();
        List<Object> key = List.of(Values.text(hintedEntry, ""), description.identity());
        boolean isHinted = hintedEntry instanceof Value.Text;
        OpenEntry open = isHinted ? hintedEntries.get(key) : null;
        if (open == null) {
            String name =
                    claim(rootNames, Values.text(hintedEntry, inFolder ? Folder.nameOf(path) : Defaults.ENTRY), path);
            Entry entry = description.restore(name, sound.samples(), path.toString(), context.forEntry(name));
            open = new OpenEntry(entry, new UniqueNames("~", List.of()));
        }
        if (isHinted) {
            hintedEntries.put(key, open);
        }
        return open;
    }

    private String claim(UniqueNames names, String wanted, Path path) {
        String name = names.claim(wanted);
        if (!name.equals(wanted)) {
            context.note(
                    "name-taken",
                    path.toString(),
                    "another file has taken the name '" + wanted + "', so this one gets '" + name + "'");
        }
        return name;
    }

    private Recording recording() throws BarkportException {
        files.sort(Comparator.comparingLong(file -> Values.integer(file.layout().get(WavHint.INDEX), Long.MAX_VALUE)));
        Map<String, List<ReadFile>> filesByMember = new LinkedHashMap<>();
        for (ReadFile file : files) {
            Node member = Objects.requireNonNullElse(file.entry(), file.dataset());
            filesByMember
                    .computeIfAbsent(member.name(), name -> new ArrayList<>())
                    .add(file);
        }
        List<Node> members = new ArrayList<>();
        for (List<ReadFile> group : filesByMember.values()) {
            Entry entry = group.get(0).entry();
            List<Sampled> datasets = group.stream().map(ReadFile::dataset).toList();
            members.add(entry == null ? datasets.get(0) : entry.withMembers(datasets));
        }
        Attributes attributes = rootAttributes();
        if (inFolder && files.size() == 1) {
            attributes = attributes.withOrigin(WavFormat.ID, FOLDER_ORIGIN);
        }
        return new Recording(attributes, members, () -> {});
    }

    private Attributes rootAttributes() throws BarkportException {
        Value chosen = null;
        Attributes attributes = Attributes.NONE;
        for (ReadFile file : files) {
            Value stored = file.layout().get(WavHint.ROOT_HINT);
            String place = file.path().toString();
            if (stored != null && chosen == null) {
                chosen = stored;
                attributes = Hint.decode(stored, place, context).restore(Attributes.NONE, place, context);
            } else if (stored != null && !stored.equals(chosen)) {
                Hint.stale(context, place, "the attributes of the recording that this file came from");
            }
        }
        if (chosen != null
                && !attributes.values().isEmpty()
                && Json.write(chosen).length() <= WavHint.SMALL_ROOT_HINT) {
            warnOfFilesWithoutRootHint(attributes);
        }
        return attributes;
    }

    /** A small root hint is in every file of its export, so a file without it was added later. */
    private void warnOfFilesWithoutRootHint(Attributes attributes) {
        for (ReadFile file : files) {
            if (file.layout().get(WavHint.ROOT_HINT) == null) {
                context.warn(
                        "mixed-exports",
                        file.path().toString(),
                        "the recording gets the attributes "
                                + attributes.values().keySet() + " from other files, which"
                                + " were not written together with this one; if they do not hold for it, move it out");
            }
        }
    }
}
