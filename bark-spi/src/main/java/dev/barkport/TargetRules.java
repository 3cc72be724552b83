package dev.barkport;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.SourceFiles;
import dev.barkport.internal.files.FileIdentity;
import dev.barkport.internal.files.FolderSurvey;
import dev.barkport.internal.files.Staging;
import dev.barkport.model.Container;
import dev.barkport.model.Link;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Refuses a target whose writing would destroy anything but the recording that the user asked to replace. */
record TargetRules(FormatRegistry registry, Format sink, Path target, boolean overwrite) {
    /** The target must be a name that can be created. */
    void checkName() throws IOException {
        Path parent = target.toAbsolutePath().getParent();
        if (parent == null || List.of("", ".", "..").contains(String.valueOf(target.getFileName()))) {
            throw refusal("bad-target", "this names no file or folder to create", "end the target in a name");
        } else if (!Files.isDirectory(parent)) {
            throw refusal("not-found", "the folder " + parent + " does not exist", "create it first");
        }
        SourceFiles.checkName(target);
        if (!sink.holdsRecordings()) {
            checkNoSidecar();
        }
    }

    /** Metadata that was written for another file would have the new one misread. */
    private void checkNoSidecar() throws BarkportException {
        for (Format format : registry.all()) {
            for (Path sidecar : format.equals(sink) ? List.<Path>of() : format.sidecars(target)) {
                if (Files.isRegularFile(sidecar)) {
                    throw refusal(
                            "bad-target",
                            sidecar.getFileName() + " lies beside it, so it would be read as " + format.id()
                                    + ", with metadata that was not written for it",
                            "choose another name, or delete that file if it is left over");
                }
            }
        }
    }

    /** Refuses to write at a place that is, holds or lies inside the source, by whatever path it is reached. */
    void checkApartFromSource(Path place, RecordingSource source, SourceState state) throws IOException {
        Path from = source.path();
        if (from != null
                && (FileIdentity.holds(from, place)
                        || FileIdentity.holds(place, from)
                        || FileIdentity.holds(Staging.folderOf(place), from)
                        || FileIdentity.liesIn(place, state.folderKeys())
                        || (overwrite && Files.exists(place) && holdsPartOfSource(place, source, state)))) {
            throw new BarkportException(
                    "target-overlaps-source",
                    place.toString(),
                    "the target is, holds or lies inside the source " + source.name(),
                    "choose a target apart from it");
        }
    }

    /** Refuses to replace a file that the source links to, or that an option names, such as a separate header. */
    void checkApartFromFilesUsed(RecordingSource source, Recording recording, Collection<String> optionValues)
            throws IOException {
        Path from = source.path();
        if (from == null || !Files.exists(target)) {
            return;
        }
        for (String name : linkedFiles(recording).distinct().toList()) {
            // HDF5 looks for a linked file beside the linking one, and in the working folder.
            checkNotReplaced(source, name, from.toAbsolutePath()::resolveSibling);
            checkNotReplaced(source, name, from.getFileSystem()::getPath);
        }
        for (String value : optionValues) {
            checkNotReplaced(source, value, from.getFileSystem()::getPath);
        }
    }

    private void checkNotReplaced(RecordingSource source, String name, Function<String, Path> locate)
            throws IOException {
        try {
            Path file = locate.apply(name);
            if (Files.isRegularFile(file) && FileIdentity.holds(target, file)) {
                throw refusal(
                        "target-overlaps-source",
                        "the source " + source.name() + " needs " + name + ", which this would replace",
                        "choose a target apart from it");
            }
        } catch (InvalidPathException namesNoFile) {
            // Most options are not paths.
        }
    }

    private static Stream<String> linkedFiles(Container container) {
        return container.members().stream().flatMap(member -> {
            if (member instanceof Container inner) {
                return linkedFiles(inner);
            }
            return member instanceof Link link && !link.file().isEmpty() ? Stream.of(link.file()) : Stream.empty();
        });
    }

    private static boolean holdsPartOfSource(Path place, RecordingSource source, SourceState state) throws IOException {
        Set<Object> keys = new HashSet<>(state.folderKeys());
        Path folder = source.folder();
        for (Path file : source.files().get()) {
            if (Files.exists(file)) {
                if ((folder == null || Files.isSymbolicLink(file)) && FileIdentity.holds(place, file)) {
                    return true;
                }
                FileIdentity.keyOf(file).ifPresent(keys::add);
            }
        }
        return FileIdentity.holdsAny(place, keys);
    }

    /** The rules about what is at the target now. */
    void checkContent() throws IOException {
        if (!overwrite && Files.exists(target, NOFOLLOW_LINKS)) {
            throw refusal(
                    "target-exists",
                    "the target exists",
                    "choose another name, replace it with --overwrite, or add to it with --append");
        } else if (Files.isDirectory(target)) {
            checkFolder(target.toRealPath());
        } else if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw refusal("bad-target", "the target is a pipe or a device", "name a file");
        }
    }

    /** Whether there is anything at the target to append to. Fails if that is no recording in the sink's format. */
    boolean holdsRecording() throws IOException {
        boolean folder = Files.isDirectory(target);
        if (!Files.exists(target, NOFOLLOW_LINKS)
                || (folder && FolderSurvey.filesAt(target).isEmpty())) {
            return false;
        } else if (!sink.reads() || !sink.holdsRecordings()) {
            throw refusal(
                    "cannot-append",
                    "a file of the format '" + sink.id() + "' cannot be added to",
                    "give all sources in one command, with --concatenate if need be");
        } else if (folder ? !recordingIn(target).equals(Optional.of(sink)) : !isOneFileOfSink()) {
            throw refusal(
                    "cannot-append",
                    "this is not a whole recording in the format '" + sink.id() + "', so --append leaves it alone",
                    "check the name; 'barkport info' tells what it is");
        }
        return true;
    }

    private boolean isOneFileOfSink() throws IOException {
        return Files.isRegularFile(target)
                && registry.detect(target).equals(Optional.of(sink))
                && sink.files(target).size() == 1;
    }

    /** A folder of sound files can be read as one recording, but may be anything to its owner. */
    private Optional<Format> recordingIn(Path folder) throws IOException {
        Optional<Format> format = registry.detect(folder);
        boolean sure = format.isPresent()
                && (format.get().detect(folder) == Format.Match.CERTAIN
                        || (format.get().equals(sink) && folder.toString().endsWith(sink.extension())));
        return sure ? format : Optional.empty();
    }

    private void checkFolder(Path folder) throws IOException {
        Set<Path> present = FolderSurvey.filesAt(folder).keySet();
        if (present.isEmpty()) {
            return;
        }
        Format format = recordingIn(folder)
                .orElseThrow(() -> refusal(
                        "target-not-recording",
                        "this folder is not a recording, so --overwrite leaves it alone",
                        "choose another name, or delete it yourself"));
        Set<Path> own = new HashSet<>(format.files(folder));
        List<Path> others = present.stream().filter(path -> !own.contains(path)).toList();
        if (!others.isEmpty()) {
            throw refusal(
                    "target-holds-other-files",
                    "overwriting would delete " + folder.relativize(others.get(0))
                            + (others.size() > 1 ? " and " + (others.size() - 1) + " more files" : "")
                            + ", not part of the recording",
                    "move such files out first, or choose another name");
        }
    }

    private BarkportException refusal(String code, String problem, String remedy) {
        return new BarkportException(code, target.toString(), problem, remedy);
    }
}
