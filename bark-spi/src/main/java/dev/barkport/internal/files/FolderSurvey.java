package dev.barkport.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.SourceFiles;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** What one walk finds at a path, at any depth. Litter is passed over, and links below the path are not followed. */
public final class FolderSurvey {
    private final Predicate<Path> toList;
    private final SortedMap<Path, Long> listed = new TreeMap<>();

    private final Set<Object> folderKeys = new HashSet<>();
    private final List<Path> emptyFolders = new ArrayList<>();
    private boolean hasLinks;
    private long fingerprint;

    private FolderSurvey(Predicate<Path> toList) {
        this.toList = toList;
    }

    /** Walks a folder. Only the files that pass {@code toList} are remembered, since a tree may hold millions. */
    public static FolderSurvey of(Path folder, Predicate<Path> toList) throws IOException {
        FolderSurvey survey = new FolderSurvey(toList);
        survey.visitFolder(folder, Files.readAttributes(folder, BasicFileAttributes.class));
        return survey;
    }

    /** The file or link at a path, or all files in the folder there, with their sizes. */
    public static SortedMap<Path, Long> filesAt(Path path) {
        FolderSurvey survey = new FolderSurvey(any -> true);
        survey.visit(path);
        return survey.listed;
    }

    /** The files that passed the test, with their sizes. What cannot be examined is among them, with size 0. */
    public SortedMap<Path, Long> listed() {
        return listed;
    }

    /** The folders that hold nothing but litter. */
    public List<Path> emptyFolders() {
        return emptyFolders;
    }

    public boolean hasLinks() {
        return hasLinks;
    }

    /** The identities of the folders, where the system tells them. */
    public Set<Object> folderKeys() {
        return folderKeys;
    }

    /** Changes when a file appears, goes, or changes its name, size or modification time. */
    public long fingerprint() {
        return fingerprint;
    }

    private void visit(Path path) {
        try {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (found.isDirectory()) {
                visitFolder(path, found);
                return;
            } else if (found.isSymbolicLink()) {
                hasLinks = true;
            }
            if (toList.test(path)) {
                listed.put(path, found.isRegularFile() ? found.size() : 0);
            }
            boolean linksToFile = found.isSymbolicLink() && Files.isRegularFile(path);
            addToFingerprint(path, linksToFile ? Files.readAttributes(path, BasicFileAttributes.class) : found);
        } catch (NoSuchFileException gone) {
            // The fingerprint shows its absence.
        } catch (IOException unreadable) {
            listed.put(path, 0L);
        }
    }

    private void visitFolder(Path folder, BasicFileAttributes found) throws IOException {
        if (found.fileKey() != null) {
            folderKeys.add(found.fileKey());
        }
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            boolean empty = true;
            for (Path child : children) {
                if (!SourceFiles.isLitter(child)) {
                    empty = false;
                    visit(child);
                }
            }
            if (empty) {
                emptyFolders.add(folder);
            }
        } catch (DirectoryIteratorException failure) {
            throw requireNonNull(failure.getCause());
        }
    }

    /** A sum, so that the order of the listing plays no part. */
    private void addToFingerprint(Path path, BasicFileAttributes found) {
        long modified = found.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        fingerprint += scramble(scramble(scramble(path.hashCode()) + found.size()) + modified);
    }

    private static long scramble(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
