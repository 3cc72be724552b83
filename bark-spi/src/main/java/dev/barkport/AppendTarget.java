package dev.barkport;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.internal.combine.Combination;
import dev.barkport.internal.context.FormatContext;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.files.FolderSurvey;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An existing target that is added to. It is read, written anew with the additions, and replaced, so anything in it that
 * would not come through stops the run.
 */
final class AppendTarget implements Closeable {
    /** The codes of warnings that something is assumed or in doubt. Nothing that the target holds is dropped for these. */
    private static final Pattern DOUBT = Pattern.compile("(missing|assumed|doubtful|ambiguous|unlikely)-.*");

    private static final Pattern FLAG_FOR_SOURCES = Pattern.compile("-O |--set |--timestamp");

    /** A link to another file stays a link, which {@link #checkKeptIn} makes sure of. */
    private static final String EXTERNAL_LINK = "external-link";

    /** What a sound or tag file that is converted alone calls its entry. */
    private static final String UNNAMED_ENTRY = "recording";

    private final RecordingSource source;
    private final Path path;
    private final OperationScope reading;
    private final Recording held;

    private AppendTarget(RecordingSource source, Path path, OperationScope reading, Recording held) {
        this.source = source;
        this.path = path;
        this.reading = reading;
        this.held = held;
    }

    /** Opens the target in the user's time zone, but with none of the options and selections, which are meant for the sources. */
    static AppendTarget open(RecordingSource source, SourceState state, Settings settings, @Nullable Path scratchParent)
            throws IOException {
        Settings plain = new Settings().threads(settings.threads).copyOtherFiles(true);
        plain.zone = settings.zone;
        OperationScope reading = new OperationScope(plain, FormatContext.Purpose.READING, scratchParent);
        try {
            return new AppendTarget(source, requireNonNull(source.path()), reading, reading.open(source, state));
        } catch (IOException | RuntimeException failure) {
            try (reading) {
                throw failure;
            }
        }
    }

    Path path() {
        return path;
    }

    List<Entry> entries() {
        return held.entries();
    }

    /** What the target holds, followed by the additions, which are a view of the sources. */
    Recording with(Recording additions, OpenSources sources, Context context) throws IOException {
        List<Combination.Part<Recording>> parts = new ArrayList<>(List.of(new Combination.Part<>(source.name(), held)));
        Set<String> heldNames = held.members().stream().map(Node::name).collect(Collectors.toSet());
        Map<String, String> holders = sources.namesByMember();
        parts.add(new Combination.Part<>(sources.name(), additions.withMembers(List.of())));
        for (Node member : additions.members()) {
            parts.add(new Combination.Part<>(
                    holders.getOrDefault(member.name(), sources.name()),
                    Recording.of(underHeldName(member, heldNames, context))));
        }
        return Combination.of(parts, key -> false, context);
    }

    /**
     * The entry of a file that was converted alone has another name than that file's entry has now, and must not be added
     * once more. Only one of the additions can be that entry.
     */
    private Node underHeldName(Node member, Set<String> heldNames, Context context) throws IOException {
        if (member instanceof Entry added && heldNames.contains(UNNAMED_ENTRY) && !heldNames.contains(added.name())) {
            for (Node unnamed : held.members()) {
                if (unnamed instanceof Entry entry
                        && entry.name().equals(UNNAMED_ENTRY)
                        && Combination.haveSameSamples(entry, added, context)) {
                    heldNames.remove(UNNAMED_ENTRY);
                    return added.withName(UNNAMED_ENTRY);
                }
            }
        }
        return member;
    }

    /** Whether a result of {@link #with} has nothing that the target lacks. */
    boolean holdsAllOf(Recording combined) {
        return sameExtent(held, combined);
    }

    private static boolean sameExtent(Container part, Container whole) {
        boolean same =
                part.attributes().values().size() == whole.attributes().values().size()
                        && part.members().size() == whole.members().size();
        if (part instanceof Entry before && whole instanceof Entry after) {
            same &= before.timestamp().equals(after.timestamp())
                    && before.uuid().equals(after.uuid());
        }
        for (int i = 0; same && i < part.members().size(); i++) {
            same = !(part.members().get(i) instanceof Container inner)
                    || sameExtent(inner, (Container) whole.members().get(i));
        }
        return same;
    }

    /**
     * Passes on what reading the target brought up. Its original does not remain, so a warning that is more than a doubt counts as a
     * loss here, and a loss cannot be allowed.
     */
    void reportNotices(Context context) throws BarkportException {
        for (Notice notice : reading.notices()) {
            if (notice.level() == Notice.Level.LOSS) {
                throw refusal(notice.place(), "appending would lose data that the target holds: " + notice.message());
            } else if (notice.level() == Notice.Level.WARNING
                    && DOUBT.matcher(notice.code()).matches()) {
                context.warn(
                        notice.code(),
                        notice.place(),
                        "in " + source.name() + ": " + notice.message() + adviceAbout(notice));
            } else if (notice.level() == Notice.Level.WARNING && !notice.code().equals(EXTERNAL_LINK)) {
                context.loss(
                        "append-alters",
                        notice.place(),
                        "appending writes " + source.name() + " anew as it is read, and reading it warns: "
                                + notice.message());
            }
        }
    }

    /** A reader's advice may name flags that do not reach the target. */
    private static String adviceAbout(Notice doubt) {
        return FLAG_FOR_SOURCES.matcher(doubt.message()).find()
                ? ". Such flags apply only to what is added, so convert the target with them first"
                : "";
    }

    /** Refuses a plan that drops or alters a dataset or link of the target, whatever losses are allowed for the sources. */
    void checkKeptIn(Recording expected) throws BarkportException {
        Map<String, String> planned = outlines("", expected, new HashMap<>());
        for (Map.Entry<String, String> member :
                outlines("", held, new LinkedHashMap<>()).entrySet()) {
            if (!member.getValue().equals(planned.get(member.getKey()))) {
                throw refusal(
                        member.getKey(),
                        "with the additions, this format could no longer hold this part of the target as it is");
            }
        }
    }

    /** Adds the type and shape of each dataset, and where each link to another file leads, by their paths. */
    private static Map<String, String> outlines(String prefix, Container container, Map<String, String> outlines) {
        for (Node member : container.members()) {
            String place = prefix + member.name();
            if (member instanceof Dataset dataset) {
                outlines.put(place, dataset.content().toString());
            } else if (member instanceof Link link && !link.file().isEmpty()) {
                outlines.put(place, link.file() + " " + link.target());
            } else if (member instanceof Container inner) {
                outlines(place + "/", inner, outlines);
            }
        }
        return outlines;
    }

    /** Warns if a file is to be replaced by a folder, as a WAV file is when it gets a second entry. */
    void warnIfNoLongerAFile(Path output, Context context) {
        if (Files.isDirectory(output) && !Files.isDirectory(path)) {
            context.warn(
                    "target-becomes-folder",
                    source.name(),
                    "one file cannot hold all of this, so a folder of that name takes its place; to join sounds end to end, give them all as sources with --concatenate");
        }
    }

    /** Puts the user's own files and empty folders in a target folder, such as videos and notes, at their places in the new one. */
    void carryOtherFilesTo(Path output) throws IOException {
        for (Path file : reading.otherFiles().keySet()) {
            Path place = output.resolve(path.relativize(file));
            if (Files.exists(place, NOFOLLOW_LINKS) || !FileCopy.canCopy(file)) {
                throw new BarkportException(
                        "target-holds-other-files",
                        file.toString(),
                        "this is no part of the recording, and cannot stay in the new target",
                        "move it out first");
            }
            Files.createDirectories(requireNonNull(place.getParent()));
            FileCopy.linkOrCopy(file, place);
        }
        for (Path folder : Files.isDirectory(path)
                ? FolderSurvey.of(path, file -> false, 1).emptyFolders()
                : List.<Path>of()) {
            Files.createDirectories(output.resolve(path.relativize(folder)));
        }
    }

    private static BarkportException refusal(String place, String problem) {
        return new BarkportException(
                "cannot-append", place, problem, "give the target as the first source, and write to a new name");
    }

    @Override
    public void close() throws IOException {
        try (reading) {
            held.close();
        }
    }
}
