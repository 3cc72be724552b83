package dev.barkport.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.SourceFiles;
import dev.barkport.format.Workers;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** What one walk finds at a path, at any depth. Litter is passed over, and links below the path are not followed. */
public final class FolderSurvey {
    private final Predicate<Path> toList;
    private final SortedMap<Path, Long> listed = new ConcurrentSkipListMap<>();

    private final Set<Object> folderKeys = ConcurrentHashMap.newKeySet();
    private final List<Path> emptyFolders = Collections.synchronizedList(new ArrayList<>());
    private final AtomicLong fingerprint = new AtomicLong();
    private volatile boolean hasLinks;

    private FolderSurvey(Predicate<Path> toList) {
        this.toList = toList;
    }

    /** Walks a folder, with what lies in it spread over threads. Only the files that pass {@code toList} are remembered,
     * since a tree may hold millions. */
    public static FolderSurvey of(Path folder, Predicate<Path> toList, int threads) throws IOException {
        FolderSurvey survey = new FolderSurvey(toList);
        List<Path> children = survey.enter(folder, Files.readAttributes(folder, BasicFileAttributes.class));
        new Workers(threads).forEach(children.size(), index -> survey.visit(children.get((int) index)));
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
        return fingerprint.get();
    }

    private void visit(Path path) {
        try {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (found.isDirectory()) {
                enter(path, found).forEach(this::visit);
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

    /** Notes a folder, and returns what lies in it. */
    private List<Path> enter(Path folder, BasicFileAttributes found) throws IOException {
        if (found.fileKey() != null) {
            folderKeys.add(found.fileKey());
        }
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
            for (Path child : paths) {
                if (!SourceFiles.isLitter(child)) {
                    children.add(child);
                }
            }
            if (children.isEmpty()) {
                emptyFolders.add(folder);
            }
        } catch (DirectoryIteratorException failure) {
            throw requireNonNull(failure.getCause());
        }
        return children;
    }

    /** A sum, so that the order of the listing plays no part. */
    private void addToFingerprint(Path path, BasicFileAttributes found) {
        long modified = found.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        fingerprint.addAndGet(scramble(scramble(scramble(path.hashCode()) + found.size()) + modified));
    }

    private static long scramble(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
