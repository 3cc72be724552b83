package dev.barkport.openephys.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds recordings in {@code session/Record Node 101/experiment1/recording1}. Before GUI 0.5 there are no nodes. */
public final class SessionLayout {
    static final Pattern NODE = Pattern.compile("(?i)Record[ _]?Node[ _]?(\\d{1,9})");
    static final Pattern EXPERIMENT = Pattern.compile("(?i)experiment(\\d{1,9})");
    static final Pattern RECORDING = Pattern.compile("(?i)recording(\\d{1,9})");

    /** Puts recording2 before recording10. */
    private static final Comparator<Path> BY_NUMBER =
            Comparator.comparingInt((Path path) -> name(path).length()).thenComparing(Comparator.naturalOrder());

    private SessionLayout() {}

    /** The recordings, in order, at a path of any of these levels, or the one that a {@code structure.oebin} describes. */
    public static List<RecordingFolder> recordings(Path source) throws IOException {
        if (!Files.isDirectory(source)) {
            return source.endsWith(RecordingFolder.STRUCTURE)
                    ? List.of(new RecordingFolder(RecordingFolder.parent(source)))
                    : List.of();
        } else if (new RecordingFolder(source).hasStructure()) {
            return List.of(new RecordingFolder(source));
        }
        List<RecordingFolder> found = new ArrayList<>();
        for (Path child : subfolders(source)) {
            if (is(NODE, child) || isExperiment(child)) {
                found.addAll(recordings(child));
            } else if (is(RECORDING, child) || (isExperiment(source) && new RecordingFolder(child).hasStructure())) {
                found.add(new RecordingFolder(child));
            }
        }
        return found;
    }

    /** The recordings in subfolders that are no level of this session: other sessions, or levels that were renamed. */
    public static List<RecordingFolder> otherRecordings(Path source) throws IOException {
        List<RecordingFolder> others = new ArrayList<>();
        for (Path child : subfolders(source)) {
            others.addAll(recordings(child));
        }
        others.removeAll(recordings(source));
        return others.stream().filter(RecordingFolder::hasStructure).toList();
    }

    /** None if the path is no folder that can be listed. */
    public static List<Path> subfolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            return List.of();
        }
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(Files::isDirectory).sorted(BY_NUMBER).toList();
        }
    }

    /** A record node holds only experiments, so there they may have been given any name. */
    static boolean isExperiment(Path folder) {
        return is(EXPERIMENT, folder) || is(NODE, RecordingFolder.parent(folder));
    }

    static boolean is(Pattern level, Path folder) {
        return level.matcher(name(folder)).matches();
    }

    /** The number in the name of a folder of the given level, or 0. */
    static int number(Pattern level, Path folder) {
        Matcher name = level.matcher(name(folder));
        return name.matches() ? Integer.parseInt(name.group(1)) : 0;
    }

    static String name(Path path) {
        return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "");
    }
}
