package dev.barkport;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.barkport.format.BarkportException;
import dev.barkport.internal.files.FolderSurvey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The files of a source at one moment.
 *
 * @param unclaimed the files in a folder source that are neither part of the recording nor litter, with their sizes
 * @param folderKeys the identities of the folders of a folder source
 * @param fingerprint changes when any file does, such as one that a recorder is still writing
 */
record SourceState(SortedMap<Path, Long> unclaimed, Set<Object> folderKeys, String fingerprint) {
    static SourceState of(RecordingSource source, int threads) throws IOException {
        Path folder = source.folder();
        if (folder == null) {
            return new SourceState(new TreeMap<>(), Set.of(), fingerprint(source, threads));
        }
        Set<Path> claimed = new HashSet<>(source.files().get());
        FolderSurvey survey = FolderSurvey.of(folder, file -> !claimed.contains(file), threads);
        if (!survey.listed().isEmpty()) {
            removeThoseRead(survey, claimed.stream().map(SourceState::absolute).collect(Collectors.toSet()));
        }

        return new SourceState(survey.listed(), survey.folderKeys(), Long.toString(survey.fingerprint()));
    }

    static List<SourceState> ofEach(List<RecordingSource> sources, int threads) throws IOException {
        List<SourceState> states = new ArrayList<>();
        for (RecordingSource source : sources) {
            states.add(of(source, threads));
        }
        return states;
    }

    /** Fails if the source is no longer as it was at this moment. */
    void checkUnchanged(RecordingSource source, int threads) throws IOException {
        if (!fingerprint(source, threads).equals(fingerprint)) {
            throw new BarkportException(
                    "source-changed",
                    source.name(),
                    "the source changed while it was read",
                    "convert it once nothing writes to it");
        }
    }

    private static String fingerprint(RecordingSource source, int threads) throws IOException {
        Path folder = source.folder();
        if (folder != null) {
            return Long.toString(FolderSurvey.of(folder, file -> false, threads).fingerprint());
        }
        StringBuilder listing = new StringBuilder();
        for (Path file : source.files().get()) {
            listing.append(Files.size(file))
                    .append(' ')
                    .append(Files.getLastModifiedTime(file))
                    .append('\n');
        }
        return listing.toString();
    }

    /** A format may spell a path otherwise than the survey does. That is rare, and making all paths absolute is slow. */
    private static void removeThoseRead(FolderSurvey survey, Set<Path> claimed) throws IOException {
        Set<Path> unclaimed = survey.listed().keySet();
        unclaimed.removeIf(file -> claimed.contains(absolute(file)));
        if (survey.hasLinks() && !unclaimed.isEmpty()) {
            removeThoseReadThroughLinks(unclaimed, claimed);
        }
    }

    /** A link through which the recording is read is part of it, and so is the file that it leads to. */
    private static void removeThoseReadThroughLinks(Set<Path> unclaimed, Set<Path> claimed) throws IOException {
        Set<Path> realFiles = new HashSet<>();
        Set<Path> foldersAbove = new HashSet<>();
        for (Path file : claimed) {
            if (Files.exists(file)) {
                realFiles.add(file.toRealPath());
            }
            for (Path above = file.getParent(); above != null; above = above.getParent()) {
                foldersAbove.add(above);
            }
        }
        for (Path file : List.copyOf(unclaimed)) {
            if (foldersAbove.contains(absolute(file))
                    || (Files.isRegularFile(file, NOFOLLOW_LINKS) && realFiles.contains(file.toRealPath()))) {
                unclaimed.remove(file);
            }
        }
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
