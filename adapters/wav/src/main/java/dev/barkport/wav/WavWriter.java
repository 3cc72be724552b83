package dev.barkport.wav;

import dev.barkport.common.FileNames;
import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.wav.hint.EntryDescription;
import dev.barkport.wav.hint.HintLayout;
import dev.barkport.wav.hint.RootHint;
import dev.barkport.wav.hint.UnhintedReading;
import dev.barkport.wav.metadata.HintChunk;
import dev.barkport.wav.metadata.WavOrigin;
import dev.barkport.wav.recorder.StartTimes;
import dev.barkport.wav.recorder.StatedTime;
import dev.barkport.wav.write.FilePlanner;
import dev.barkport.wav.write.PlannedFile;
import dev.barkport.wav.write.SoundLevel;
import dev.barkport.wav.write.WritableMembers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans and writes a file for each sampled dataset, with the hint that puts it back into its recording. */
final class WavWriter {
    static final String SAMPLES_OPTION = "samples";

    /** A dataset, the entry that it lies in unless it is at the root, and in a folder the stem of its file's name. */
    private record NamedDataset(@Nullable Entry entry, Sampled dataset, String stem) {
        String place() {
            return (entry == null ? "" : entry.name() + "/") + dataset.name();
        }

        String fileName() {
            return stem + WavOrigin.of(dataset).extension();
        }

        /** The name that the reader makes of the stem. */
        String nameAsRead() {
            return FileNames.unescape(stem);
        }
    }

    private final Recording expected;
    private final Context context;
    private final List<NamedDataset> datasets = new ArrayList<>();
    private final boolean inFolder;

    private WavWriter(Recording expected, Context context) {
        this.expected = expected;
        this.context = context;
        FileNames names = new FileNames();
        for (Node member : expected.members()) {
            Entry entry = member instanceof Entry it ? it : null;
            List<Node> siblings = entry == null ? List.of(member) : entry.members();
            for (Node dataset : siblings) {
                String name = member.name() + (siblings.size() > 1 ? "_" + dataset.name() : "");
                datasets.add(new NamedDataset(entry, (Sampled) dataset, names.claim(name, WavOrigin.USUAL_EXTENSION)));
            }
        }
        boolean wasFolder = expected.attributes().origin(WavOrigin.FORMAT_ID).equals(WavOrigin.ONE_FILE_FOLDER);
        inFolder = datasets.size() > 1 || wasFolder;
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        WavWriter writer = new WavWriter(WritableMembers.of(recording, wantsAudible(context), context), context);
        if (writer.datasets.isEmpty()) {
            throw new BarkportException(
                    "nothing-to-write",
                    targetName,
                    "the recording has no sampled data that WAV can hold (8 to 32 bits, or floating point)",
                    "convert it to another format");
        }
        List<PlannedFile> files = writer.planFiles();
        return new Plan(writer.expected, target -> writer.write(files, target));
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

    private List<PlannedFile> planFiles() throws IOException {
        // Hints leave out this format's origin, since the files themselves show it.
        Hint root = Hint.between(Attributes.NONE, WavOrigin.NONE.addTo(expected.attributes()));
        boolean rootInEveryFile = RootHint.isInEveryFile(root.encode());
        boolean needsIndex = !areSortedByName();
        List<PlannedFile> files = new ArrayList<>();
        for (NamedDataset named : datasets) {
            PlannedFile file = FilePlanner.plan(named.dataset(), named.place(), context);
            Hint hint = hintFor(named, file);
            if (rootInEveryFile || files.isEmpty()) {
                hint = nest(hint, HintLayout.ROOT_HINT, root);
            }
            if (needsIndex) {
                hint = hint.withLayout(HintLayout.INDEX, Value.of(files.size()));
            }
            if (!hint.isEmpty()) {
                hint = hint.withLayout(HintLayout.TIMES, HintLayout.ALL_TIMES);
                file = file.withChunk(HintChunk.of(hint, named.place()));
            }
            files.add(file);
        }
        return files;
    }

    /** Whether the reader finds the files in the right order by their names. */
    private boolean areSortedByName() {
        for (int i = 1; i < datasets.size(); i++) {
            if (datasets.get(i - 1).nameAsRead().compareTo(datasets.get(i).nameAsRead()) >= 0) {
                return false;
            }
        }
        return true;
    }

    private Hint hintFor(NamedDataset named, PlannedFile file) throws IOException {
        Sampled dataset = named.dataset();
        Sampled asRead = UnhintedReading.dataset(file.samples(), file.format(), file.chunks());
        Hint hint = Hint.between(asRead, dataset.withAttributes(WavOrigin.NONE.addTo(dataset.attributes())));
        if (dataset.samples().type() != file.samples().type() || UnhintedReading.isCalibrated(dataset)) {
            hint = hint.withLayout(
                    HintLayout.TYPE, Value.of(dataset.samples().type().toString()));
        }
        Entry entry = named.entry();
        String entryNameAsRead = inFolder ? named.nameAsRead() : UnhintedReading.ENTRY_NAME;
        if (entry == null || entry.members().size() > 1 || !entry.name().equals(entryNameAsRead)) {
            hint = hint.withLayout(HintLayout.ENTRY, entry == null ? Value.Null.INSTANCE : Value.of(entry.name()));
            if (inFolder) {
                hint = hint.withLayout(HintLayout.FILE, Value.of(named.stem()));
            }
        }
        if (entry == null) {
            return hint;
        }
        StartTimes times = StartTimes.of(asRead.attributes());
        noteIfTimeDiffers(times, entry.timestamp(), named.place());
        return nest(hint, HintLayout.ENTRY_HINT, EntryDescription.hintFor(entry, dataset.samples(), times));
    }

    private void noteIfTimeDiffers(StartTimes times, Timestamp start, String place) {
        StatedTime stated = times.chosen().orElse(null);
        if (stated != null && !stated.agreesWith(start)) {
            context.note(
                    "time-in-hint",
                    place,
                    stated.quote() + ", which other programs will see; " + start + " is kept in a hint");
        }
    }

    private static Hint nest(Hint outer, String key, Hint inner) {
        return inner.isEmpty() ? outer : outer.withLayout(key, inner.encode());
    }

    private void write(List<PlannedFile> files, Path target) throws IOException {
        if (inFolder) {
            Files.createDirectory(target);
        }
        SoundLevel[] levels = new SoundLevel[files.size()];
        context.workers().forEach(files.size(), task -> {
            int index = (int) task;
            NamedDataset named = datasets.get(index);
            PlannedFile file = files.get(index);
            levels[index] = new SoundLevel(
                    named.dataset().samples().type(), file.samples().type());
            file.write(inFolder ? target.resolve(named.fileName()) : target, levels[index], context.workers());
        });
        // Only now, so that the order of the notes does not depend on the threads.
        for (int index = 0; index < levels.length; index++) {
            levels[index].report(datasets.get(index).place(), context);
        }
    }
}
