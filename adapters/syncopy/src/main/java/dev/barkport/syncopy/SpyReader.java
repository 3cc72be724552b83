package dev.barkport.syncopy;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads a container or one of its objects: by their hints where those still fit, and else as Syncopy has them. */
final class SpyReader {
    private final Context context;
    private final boolean checksums;
    private final boolean trialsAsEntries;
    private final List<Hdf5File> files = new ArrayList<>();
    private final HintReader hints;
    private final List<SpyObject> unhinted = new ArrayList<>();

    private SpyReader(Context context) throws BarkportException {
        this.context = context;
        hints = new HintReader(context);
        checksums = checksChecksums(context);
        trialsAsEntries = isSet(context, SpyFormat.TRIALS, "table", "entries");
    }

    static Recording open(Path source, Context context) throws IOException {
        SpyReader reader = new SpyReader(context);
        try {
            return reader.read(source);
        } catch (IOException | RuntimeException failure) {
            close(reader.files);
            throw failure;
        }
    }

    static boolean checksChecksums(Context context) throws BarkportException {
        return !isSet(context, SpyFormat.CHECKSUM, "check", "ignore") && !context.describing();
    }

    /** Whether an option of two values has the one that is not its default. */
    private static boolean isSet(Context context, String option, String usual, String other) throws BarkportException {
        String value = context.option(option).orElse(usual);
        if (!value.equals(usual) && !value.equals(other)) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O " + SpyFormat.ID + "." + option,
                    "'" + value + "' is not one of its values",
                    "give " + usual + " or " + other);
        }
        return value.equals(other);
    }

    private Recording read(Path source) throws IOException {
        List<ObjectPath> paths = objectsOf(source);
        context.workers().inOrder(paths.size(), index -> {
            ObjectPath path = paths.get((int) index);
            Info info = Info.read(path.info(), context);
            if (checksums) {
                Checksums.check(path, info, context);
            }
            return () -> add(path, info);
        });
        hints.reportDropped();
        if (Files.isDirectory(source)) {
            hints.reportMissing(source.toString());
        }
        List<Node> members = new ArrayList<>(hints.members());
        members.addAll(unhintedMembers(source));
        UniqueNames names = new UniqueNames();
        members.replaceAll(names::claim);
        // The recording must not keep the objects and their parsed fields alive.
        List<Hdf5File> opened = files;
        return new Recording(hints.rootAttributes(), members, () -> close(opened));
    }

    private void add(ObjectPath path, Info info) throws IOException {
        Hdf5File file = Hdf5File.open(path.data());
        files.add(file);
        SpyObject object = ObjectReader.read(path, info, file.root(), context);
        if (!hints.restore(object, path, file.root())) {
            unhinted.add(object);
        }
    }

    private List<Node> unhintedMembers(Path source) throws IOException {
        if (unhinted.isEmpty()) {
            return List.of();
        }
        NativeEntry whole = NativeEntry.of(unhinted, !context.describing());
        Timestamp timestamp = context.missingTimestamp(source.toString());
        return trialsAsEntries ? TrialEntries.of(whole, timestamp) : List.of(whole.entry(timestamp));
    }

    private List<ObjectPath> objectsOf(Path source) throws IOException {
        List<ObjectPath> all = ObjectPath.in(source);
        List<ObjectPath> whole = all.stream().filter(ObjectPath::isWhole).toList();
        if (whole.isEmpty()) {
            throw new BarkportException(
                    "not-syncopy",
                    source.toString(),
                    "there is no Syncopy data file with its .info file here",
                    "give a .spy folder, or a file such as rec_lfp.analog that lies beside rec_lfp.analog.info");
        }
        for (ObjectPath path : all) {
            if (!path.isWhole()) {
                context.loss(
                        "missing-file",
                        path.missing().toString(),
                        "it is missing, so its object is left behind; restore it, or delete the other file of the pair");
            }
        }
        if (Files.isDirectory(source)) {
            try (Stream<Path> present = Files.list(source)) {
                present.filter(file -> ObjectPath.of(file).isEmpty()
                                && !file.getFileName().toString().startsWith("."))
                        .sorted()
                        .forEach(file -> context.note(
                                "ignored-file", file.toString(), "it is no part of a data object, and is left behind"));
            }
        }
        return whole;
    }

    private static void close(List<Hdf5File> files) throws IOException {
        for (Hdf5File file : files) {
            file.close();
        }
    }
}
