package dev.barkport.syncopy;

import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.SourceFiles;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import dev.barkport.syncopy.hint.ExportTraces;
import dev.barkport.syncopy.hint.RecordingRestorer;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.DataFileChecksum;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectPath;
import dev.barkport.syncopy.object.ObjectReader;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.WrittenHeader;
import dev.barkport.syncopy.view.SessionEntry;
import dev.barkport.syncopy.view.SpyOrigin;
import dev.barkport.syncopy.view.TrialEntries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads a container or one of its objects: by their hints where those still fit, and else as Syncopy has them. */
final class SpyReader {
    private final Context context;
    private final boolean checksums;
    private final boolean trialsAsEntries;
    private final List<Hdf5File> files = new ArrayList<>();
    private final RecordingRestorer hints;
    private final List<SpyObject> unhinted = new ArrayList<>();
    private final ExportTraces traces;

    /** Those of the objects without usable hints whose {@code info} states their units. */
    private final Set<String> withUnits = new HashSet<>();

    private SpyReader(Path source, Context context) throws BarkportException {
        traces = new ExportTraces(Files.isDirectory(source));
        this.context = context;
        hints = new RecordingRestorer(context);
        checksums = checksChecksums(context);
        trialsAsEntries = hasOtherValue(context, SpyFormat.TRIALS_OPTION, "table", "entries");
    }

    static Recording open(Path source, Context context) throws IOException {
        SpyReader reader = new SpyReader(source, context);
        try {
            return reader.read(source);
        } catch (IOException | RuntimeException failure) {
            close(reader.files);
            throw failure;
        }
    }

    static boolean checksChecksums(Context context) throws BarkportException {
        return !hasOtherValue(context, SpyFormat.CHECKSUM_OPTION, "check", "ignore") && !context.describing();
    }

    /** Whether an option of two values has the one that is not its default. */
    private static boolean hasOtherValue(Context context, String option, String usual, String other)
            throws BarkportException {
        String value = context.option(option).orElse(usual);
        if (!value.equals(usual) && !value.equals(other)) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O " + SpyOrigin.FORMAT_ID + "." + option,
                    "'" + value + "' is not one of its values",
                    "give " + usual + " or " + other);
        }
        return value.equals(other);
    }

    private Recording read(Path source) throws IOException {
        List<ObjectPath> paths = objectsOf(source);
        // Checksums are computed side by side, and the objects are then added in order.
        context.workers().inOrder(paths.size(), index -> {
            ObjectPath path = paths.get((int) index);
            InfoFields info = InfoFields.read(path.info(), context);
            if (checksums) {
                context.runCheck(() -> DataFileChecksum.check(path, info, context));
            }
            return () -> add(path, info);
        });
        hints.reportDropped();
        traces.report(context);
        if (Files.isDirectory(source)) {
            hints.reportMissing(source.toString());
        }
        List<Node> members = new ArrayList<>(hints.members());
        UniqueNames names =
                new UniqueNames("_", members.stream().map(Node::name).toList());
        unhintedMembers(source).forEach(node -> members.add(node.withName(names.claim(node.name()))));
        // The recording must not keep the objects and their parsed fields alive.
        List<Hdf5File> opened = files;
        return new Recording(hints.rootAttributes(source.toString()), members, () -> close(opened));
    }

    private void add(ObjectPath path, InfoFields info) throws IOException {
        Hdf5File file = Hdf5File.open(path.data());
        files.add(file);
        file.checkComplete(context);
        SpyObject object = ExportTraces.unmarked(ObjectReader.read(path, info, file.root(), context));
        file.warnOfLatin1Names(path.data().toString(), context);
        boolean hasHints =
                file.root().child(Hint.NAME).filter(ObjectReader::isHintGroup).isPresent();
        if (hasHints) {
            traces.addWithHints(path, info);
            if (hints.restore(object, path, file)) {
                return;
            }
        }
        unhinted.add(object);
        // barkport writes an object from Syncopy without hints if it needs none. Such a file has lost nothing.
        if (!hasHints && WrittenHeader.hadNoHints(file)) {
            return;
        }
        if (!hasHints) {
            traces.addWithoutHints(path, info);
        }
        if (object.kind() == DataClass.ANALOG && info.isExport()) {
            withUnits.add(object.suffixAndExtension());
        }
    }

    private List<Node> unhintedMembers(Path source) throws IOException {
        if (unhinted.isEmpty()) {
            return List.of();
        }
        SessionEntry session = SessionEntry.of(unhinted, !context.describing()).withUnits(withUnits, context);
        Context ofEntries = trialsAsEntries ? context : context.forEntry(SessionEntry.NAME);
        Timestamp timestamp = ofEntries.missingTimestamp(source.toString());
        return trialsAsEntries ? TrialEntries.of(session, timestamp) : List.of(session.entry(timestamp));
    }

    /** The complete objects of the source. Every other file is reported. */
    private List<ObjectPath> objectsOf(Path source) throws IOException {
        ObjectPath.checkNames(source);
        List<ObjectPath> complete =
                ObjectPath.in(source).stream().filter(ObjectPath::isComplete).toList();
        if (complete.isEmpty()) {
            throw new BarkportException(
                    "not-syncopy",
                    source.toString(),
                    "there is no Syncopy data file with its .info file here",
                    "give a .spy folder, or a file such as rec_lfp.analog that lies beside rec_lfp.analog.info");
        }
        for (Path file : ObjectPath.candidates(source)) {
            ObjectPath path = ObjectPath.of(file).orElse(null);
            if (path == null && !SourceFiles.isLitter(file)) {
                context.leaveBehind(
                        Notice.Level.NOTE,
                        "ignored-file",
                        file,
                        "it is no part of a data object, and is left behind; --copy-other-files copies it");
            } else if (path != null && !path.isComplete()) {
                context.leaveBehind(
                        Notice.Level.LOSS,
                        "missing-file",
                        file,
                        path.missing().getFileName()
                                + " is missing or empty, so its object is left behind; restore it, or delete both files of the pair");
            }
        }
        return complete;
    }

    private static void close(List<Hdf5File> files) throws IOException {
        for (Hdf5File file : files) {
            file.close();
        }
    }
}
