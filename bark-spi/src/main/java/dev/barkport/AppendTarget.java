package dev.barkport;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.internal.combine.Combination;
import dev.barkport.internal.context.FormatContext;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.view.Datasets;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

    /** Opens the target with none of the user's options and selections, which are meant for the sources. */
    static AppendTarget open(RecordingSource source, SourceState state, Settings settings, @Nullable Path scratchParent)
            throws IOException {
        Settings plain = new Settings().threads(settings.threads).copyOtherFiles(true);
        OperationScope reading = new OperationScope(plain, FormatContext.Purpose.READING, scratchParent);
        try {
            return new AppendTarget(source, requireNonNull(source.path()), reading, reading.open(source, state));
        } catch (IOException | RuntimeException failure) {
            try (reading) {
                throw failure;
            }
        }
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
                context.warn(notice.code(), notice.place(), "in " + source.name() + ": " + notice.message());
            } else if (notice.level() == Notice.Level.WARNING) {
                context.loss(
                        "append-alters",
                        notice.place(),
                        "appending writes " + source.name() + " anew as it is read, and reading it warns: "
                                + notice.message());
            }
        }
    }

    /** Refuses a plan that drops or alters a dataset of the target, whatever losses are allowed for the sources. */
    void checkKeptIn(Recording expected) throws IOException {
        Map<String, String> planned = outlines(expected);
        for (Map.Entry<String, String> dataset : outlines(held).entrySet()) {
            if (!dataset.getValue().equals(planned.get(dataset.getKey()))) {
                throw refusal(
                        dataset.getKey(),
                        "with the additions, this format could no longer hold this dataset of the target as it is");
            }
        }
    }

    /** The type and shape of each dataset, by its path. */
    private static Map<String, String> outlines(Recording recording) throws IOException {
        Map<String, String> outlines = new LinkedHashMap<>();
        Datasets.change(recording, (place, dataset) -> {
            outlines.put(place, dataset.content().toString());
            return List.of();
        });
        return outlines;
    }

    /** Puts the user's own files in a target folder, such as videos and notes, at their places in the new one. */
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
