package dev.barkport.wav;

import dev.barkport.common.FileNames;
import dev.barkport.common.Hint;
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
import dev.barkport.wav.hint.EntryDescription;
import dev.barkport.wav.hint.HintLayout;
import dev.barkport.wav.hint.RootHint;
import dev.barkport.wav.hint.UnhintedReading;
import dev.barkport.wav.metadata.FileChunks;
import dev.barkport.wav.metadata.WavOrigin;
import dev.barkport.wav.read.SoundFileReader;
import dev.barkport.wav.read.WavFolder;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a recording together from one file or from those of a folder. */
final class WavReader {
    /** The memory that the chunks of all files together may take. */
    private static final long MAX_CARRIED_BYTES = 48 << 20;

    /** What is carried for a file even beyond that: enough for a field recorder's metadata, and so for its time. */
    private static final int MIN_CARRIED_BYTES = 8 << 10;

    /** The errors that concern one file alone, so that the rest of its folder can be read. */
    private static final Set<String> FILE_FAULTS = Set.of("not-wav", "wav-damaged", "wav-unsupported");

    /** A file that has been read; {@code entry} has no members yet, and is null if the dataset lies at the root. */
    private record DatasetFile(
            Path path, Value.Mapping layout, @Nullable Entry entry, Sampled dataset) {}

    /** An entry, as yet without members, and the names that its datasets have taken. */
    private record PendingEntry(Entry entry, UniqueNames datasetNames) {}

    /** What the files of one entry share. Only hints put several files into one entry. */
    private record EntryKey(String hintedName, List<Value> identity) {}

    private final Path source;
    private final Context context;
    private final boolean inFolder;
    private final List<DatasetFile> files = new ArrayList<>();
    private final Map<EntryKey, PendingEntry> hintedEntries = new HashMap<>();

    /** Names clash where files come from several exports, or differ only in the case of their extension. */
    private final UniqueNames rootNames = new UniqueNames("~", List.of());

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
        List<Path> paths = WavFolder.wavFiles(source);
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
        WavFolder.leaveOthersBehind(source, paths, context);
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
        String name = WavFolder.nameOf(path);
        boolean mayBePart = hintedEntries.values().stream()
                .anyMatch(pending -> name.startsWith(pending.entry().name() + "_"));
        Context concerned = mayBePart ? context : context.forEntry(name);
        concerned.leaveBehind(Notice.Level.LOSS, refusal.code(), path, refusal.problem() + "; " + refusal.remedy());
    }

    private void readFile(Path path) throws IOException {
        long affordable = Math.min(MAX_CARRIED_BYTES - carriedBytes, FileChunks.MAX_BYTES);
        try (RiffFile riff = RiffFile.open(path)) {
            SoundFileReader file =
                    new SoundFileReader(path, riff, (int) Math.max(MIN_CARRIED_BYTES, affordable), context);
            carriedBytes += file.carriedBytes();
            Value hintedEntry = hintedEntry(path, file.layout());
            if (hintedEntry instanceof Value.Null) {
                addDataset(path, file, null, rootNames);
            } else {
                PendingEntry pending = entryOf(path, file, hintedEntry);
                addDataset(path, file, pending.entry(), pending.datasetNames());
            }
        }
    }

    /** What the hint says of the file's entry, if that counts. In a folder, the name that a user gave the file wins. */
    private @Nullable Value hintedEntry(Path path, Value.Mapping layout) {
        Value hintedStem = layout.get(HintLayout.FILE);
        if (!inFolder || Value.of(WavFolder.stemOf(path)).equals(hintedStem)) {
            return layout.get(HintLayout.ENTRY);
        }
        if (hintedStem != null) {
            Hint.stale(context, path.toString(), "the entry of this renamed file");
        }
        return null;
    }

    private PendingEntry entryOf(Path path, SoundFileReader file, @Nullable Value hintedEntry) throws IOException {
        EntryDescription description = file.entry();
        if (!(hintedEntry instanceof Value.Text hintedName)) {
            return newEntry(unhintedName(path), description, path, file);
        }
        EntryKey key = new EntryKey(hintedName.value(), description.identity());
        PendingEntry pending = hintedEntries.get(key);
        if (pending == null) {
            pending = newEntry(hintedName.value(), description, path, file);
            hintedEntries.put(key, pending);
        }
        return pending;
    }

    private String unhintedName(Path path) {
        if (inFolder) {
            return WavFolder.nameOf(path);
        }
        return context.combining() ? FileNames.nameOf(path) : UnhintedReading.ENTRY_NAME;
    }

    private PendingEntry newEntry(String wantedName, EntryDescription description, Path path, SoundFileReader file)
            throws IOException {
        String name = claim(rootNames, wantedName, path);
        Entry entry = description.restore(name, file.samplesWhileOpen(), path.toString(), context.forEntry(name));
        return new PendingEntry(entry, new UniqueNames("~", List.of()));
    }

    private void addDataset(Path path, SoundFileReader file, @Nullable Entry entry, UniqueNames names)
            throws IOException {
        Context concerned = entry == null ? context : context.forEntry(entry.name());
        Sampled dataset = file.dataset(inFolder ? WavFolder.extensionOf(path) : WavOrigin.USUAL_EXTENSION, concerned);
        String name = claim(names, dataset.name(), path);
        file.report((entry == null ? "" : entry.name()) + "/" + name, concerned);
        files.add(new DatasetFile(path, file.layout(), entry, dataset.withName(name)));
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
        // Files whose hints give no position follow the others, in the order of their names.
        files.sort(
                Comparator.comparingLong(file -> Values.integer(file.layout().get(HintLayout.INDEX), Long.MAX_VALUE)));
        Map<String, List<DatasetFile>> filesByMember = new LinkedHashMap<>();
        for (DatasetFile file : files) {
            Node member = Objects.requireNonNullElse(file.entry(), file.dataset());
            filesByMember
                    .computeIfAbsent(member.name(), name -> new ArrayList<>())
                    .add(file);
        }
        List<Node> members = new ArrayList<>();
        for (List<DatasetFile> group : filesByMember.values()) {
            Entry entry = group.get(0).entry();
            List<Sampled> datasets = group.stream().map(DatasetFile::dataset).toList();
            members.add(entry == null ? datasets.get(0) : entry.withMembers(datasets));
        }
        Map<Path, Value.Mapping> layouts = new LinkedHashMap<>();
        files.forEach(file -> layouts.put(file.path(), file.layout()));
        Attributes attributes = RootHint.restore(layouts, context);
        if (inFolder && files.size() == 1) {
            attributes = attributes.withOrigin(WavOrigin.FORMAT_ID, WavOrigin.ONE_FILE_FOLDER);
        }
        return new Recording(attributes, members, () -> {});
    }
}
