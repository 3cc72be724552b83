package dev.barkport.syncopy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Plans and writes a container. Datasets that came from Syncopy become their objects again, other time series and events
 * are exported with entries as trials, and the hints of the first object hold whatever is left.
 */
final class SpyWriter {
    private final Recording recording;
    private final ObjectNames names;
    private final Context context;
    private final List<Slot> root;
    private final List<Adoption> adoptions = new ArrayList<>();
    private final List<Draft> drafts = new ArrayList<>();

    private SpyWriter(Recording recording, ObjectNames names, Context context) {
        this.recording = recording;
        this.names = names;
        this.context = context;
        this.root = Slot.membersOf(recording, null);
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        SpyWriter writer = new SpyWriter(recording, new ObjectNames(targetName), context);
        writer.draftObjects();
        boolean hinted = !writer.readsBackWithoutHints();
        writer.keepTheRest();
        return new Plan(recording, target -> writer.write(target, hinted));
    }

    private void draftObjects() throws IOException {
        List<Session> sessions = Session.of(root);
        for (Session session : sessions) {
            for (Session.Part part : session.parts()) {
                adoptions.addAll(Adoption.among(part.members(), names, context));
            }
        }
        adoptions.forEach(adoption -> drafts.add(adoption.draft()));
        RowSpool spool = new RowSpool(context);
        for (Session session : sessions.stream().map(Session::remaining).toList()) {
            drafts.addAll(AnalogExport.of(session, names, context));
            drafts.addAll(EventExport.of(session, names, spool, context));
        }
    }

    /** Origins do not count here: one that a format in between has left is no reason for hints. */
    private boolean readsBackWithoutHints() throws IOException {
        if (adoptions.isEmpty()
                || root.size() != 1
                || !recording.attributes().values().isEmpty()
                || !(root.get(0).node() instanceof Entry actual)) {
            return false;
        }
        List<Adoption> sorted = adoptions.stream()
                .sorted(Comparator.comparing(
                        adoption -> adoption.draft().object().nameAfterBase()))
                .toList();
        List<Optional<Slot>> parts =
                sorted.stream().flatMap(adoption -> adoption.parts().stream()).toList();
        if (!parts.equals(root.get(0).members().stream().map(Optional::of).toList())) {
            return false;
        }
        Entry asRead = NativeEntry.of(
                        sorted.stream()
                                .map(adoption -> adoption.draft().object())
                                .toList(),
                        true)
                .entry(Timestamp.EPOCH);
        return Hint.between(
                                asRead,
                                actual.withAttributes(
                                        Attributes.of(actual.attributes().values())))
                        .isEmpty()
                && IntStream.range(0, parts.size())
                        .allMatch(i -> Hint.between(
                                        withoutOrigins(asRead.members().get(i)),
                                        withoutOrigins(actual.members().get(i)))
                                .isEmpty());
    }

    private static Dataset withoutOrigins(Node dataset) {
        return ((Dataset) dataset)
                .withAttributes(Attributes.of(dataset.attributes().values()));
    }

    private void keepTheRest() {
        if (drafts.isEmpty()) {
            drafts.add(new Draft(placeholder()));
        }
        for (Slot slot : Slot.all(root)) {
            if (!slot.isPlaced()) {
                drafts.get(0).keep(slot);
                if (slot.node() instanceof Dataset dataset && dataset.content().length() > 0) {
                    drafts.get(0).markKeeper();
                    context.note(
                            "hints-only",
                            slot.path(),
                            "it suits no data class, so Syncopy will not see it; converting back restores it");
                } else if (slot.node() instanceof Link link) {
                    reportLink(slot.path(), link);
                }
            }
        }
    }

    private void reportLink(String place, Link link) {
        if (link.file().isEmpty()) {
            context.note(
                    "hints-only",
                    place,
                    "Syncopy will not see this link to " + link.target() + "; converting back restores it");
        } else {
            context.warn(
                    "external-link",
                    place,
                    "this is a link to " + link.target() + " in the file " + link.file()
                            + ", so Syncopy will not see that data; convert that file too");
        }
    }

    /** Syncopy loads no container without an object. */
    private SpyObject placeholder() {
        return SpyObject.of(
                DataClass.EVENT,
                names.claimTag("empty", DataClass.EVENT),
                Info.blank(DataClass.EVENT, List.of()).with(Info.RATE, Value.of(1.0)),
                new Samples(ElementType.INT64, 0, List.of(2), (first, into) -> {}),
                Trials.of(Trials.FIRST_INFO, 0, 0, 0));
    }

    private void write(Path target, boolean hinted) throws IOException {
        Files.createDirectory(target);
        Hint shared = Hint.between(Attributes.NONE, recording.attributes())
                .withLayout(HintTables.EXPORT, Value.of(exportId()))
                .withLayout(HintTables.OBJECTS, Value.of(drafts.size()))
                .withLayout(
                        HintTables.KEEPERS,
                        Value.of(drafts.stream().filter(Draft::isKeeper).count()));
        for (int number = 0; number < drafts.size(); number++) {
            Draft draft = drafts.get(number);
            Hint own = shared.withLayout(HintTables.OBJECT, Value.of(number))
                    .withLayout(HintTables.STEM, Value.of(names.stem(draft.object())));
            ObjectWriter.write(
                    draft.isKeeper() ? ExportTraces.marked(draft.object()) : draft.object(),
                    hinted ? List.of(draft.group(own, context)) : List.of(),
                    names.path(target, draft.object()),
                    context.workers());
        }
    }

    /** Tells the files of this container from those of any other. */
    private String exportId() {
        MessageDigest digest = Checksums.sha1();
        for (Slot slot : Slot.all(root)) {
            String identity = slot.node() instanceof Entry entry ? entry.uuid().toString() : "";
            digest.update((slot.node().name() + "\n" + identity).getBytes(UTF_8));
        }
        for (Draft draft : drafts) {
            digest.update((HintTables.outline(draft.object())
                            + draft.object().trials().digest())
                    .getBytes(UTF_8));
        }
        return Checksums.hex(digest);
    }
}
