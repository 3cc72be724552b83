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
import dev.barkport.syncopy.array.Sha1Digests;
import dev.barkport.syncopy.export.AnalogExport;
import dev.barkport.syncopy.export.EventExport;
import dev.barkport.syncopy.export.EventRowSpool;
import dev.barkport.syncopy.export.NodePlacement;
import dev.barkport.syncopy.export.ObjectDraft;
import dev.barkport.syncopy.export.RebuiltObject;
import dev.barkport.syncopy.export.TrialSeries;
import dev.barkport.syncopy.hint.ExportTraces;
import dev.barkport.syncopy.hint.HintSchema;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectNames;
import dev.barkport.syncopy.object.ObjectWriter;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import dev.barkport.syncopy.view.SessionEntry;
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
    private final List<NodePlacement> root;
    private final List<RebuiltObject> rebuilt = new ArrayList<>();
    private final List<ObjectDraft> drafts = new ArrayList<>();

    private SpyWriter(Recording recording, ObjectNames names, Context context) {
        this.recording = recording;
        this.names = names;
        this.context = context;
        this.root = NodePlacement.membersOf(recording, null);
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        SpyWriter writer = new SpyWriter(recording, new ObjectNames(targetName), context);
        writer.draftObjects();
        boolean hinted = !writer.readsBackWithoutHints();
        writer.placeRestInHints();
        return new Plan(recording, target -> writer.write(target, hinted));
    }

    private void draftObjects() throws IOException {
        List<TrialSeries> allSeries = TrialSeries.of(root);
        for (TrialSeries series : allSeries) {
            for (TrialSeries.TrialSource source : series.trialSources()) {
                rebuilt.addAll(RebuiltObject.findAll(source.members(), names, context));
            }
        }
        rebuilt.forEach(object -> drafts.add(object.draft()));
        EventRowSpool spool = new EventRowSpool(context);
        for (TrialSeries series : allSeries.stream().map(TrialSeries::remaining).toList()) {
            drafts.addAll(AnalogExport.of(series, names, context));
            drafts.addAll(EventExport.of(series, names, spool, context));
        }
    }

    /**
     * Whether the recording is just what reading the objects without hints gives. Origins do not count: one that a format
     * in between has left is no reason for hints.
     */
    private boolean readsBackWithoutHints() throws IOException {
        if (rebuilt.isEmpty()
                || root.size() != 1
                || !recording.attributes().values().isEmpty()
                || !(root.get(0).node() instanceof Entry actual)) {
            return false;
        }
        List<RebuiltObject> sorted = rebuilt.stream()
                .sorted(Comparator.comparing(object -> object.draft().object().suffixAndExtension()))
                .toList();
        List<Optional<NodePlacement>> parts =
                sorted.stream().flatMap(object -> object.parts().stream()).toList();
        if (!parts.equals(root.get(0).members().stream().map(Optional::of).toList())) {
            return false;
        }
        Entry asRead = SessionEntry.of(
                        sorted.stream().map(object -> object.draft().object()).toList(), true)
                .entry(Timestamp.EPOCH);
        Entry withoutOrigins =
                actual.withAttributes(Attributes.of(actual.attributes().values()));
        return Hint.between(asRead, withoutOrigins).isEmpty()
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

    /** Puts whatever no object has taken into the hints of the first. */
    private void placeRestInHints() {
        if (drafts.isEmpty()) {
            drafts.add(new ObjectDraft(placeholder()));
        }
        for (NodePlacement placement : NodePlacement.all(root)) {
            if (!placement.isPlaced()) {
                drafts.get(0).placeInHintsOnly(placement);
                if (placement.node() instanceof Dataset dataset
                        && dataset.content().length() > 0) {
                    drafts.get(0).markHoldsData();
                    context.note(
                            "hints-only",
                            placement.path(),
                            "it suits no data class, so Syncopy will not see it; converting back restores it");
                } else if (placement.node() instanceof Link link) {
                    reportLink(placement.path(), link);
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
                InfoFields.blank(DataClass.EVENT, List.of()).with(InfoFields.RATE, Value.of(1.0)),
                new Samples(ElementType.INT64, 0, List.of(2), (first, into) -> {}),
                TrialDefinition.of(TrialDefinition.FIRST_TRIALINFO, 0, 0, 0));
    }

    private void write(Path target, boolean hinted) throws IOException {
        Files.createDirectory(target);
        Hint shared = Hint.between(Attributes.NONE, recording.attributes())
                .withLayout(HintSchema.EXPORT, Value.of(exportId()))
                .withLayout(HintSchema.OBJECTS, Value.of(drafts.size()))
                .withLayout(
                        HintSchema.KEEPERS,
                        Value.of(drafts.stream().filter(ObjectDraft::holdsData).count()));
        for (int number = 0; number < drafts.size(); number++) {
            ObjectDraft draft = drafts.get(number);
            Hint own = shared.withLayout(HintSchema.OBJECT, Value.of(number))
                    .withLayout(HintSchema.STEM, Value.of(names.stem(draft.object())));
            ObjectWriter.write(
                    draft.holdsData() ? ExportTraces.marked(draft.object()) : draft.object(),
                    hinted ? List.of(draft.hintGroup(own, context)) : List.of(),
                    names.path(target, draft.object()),
                    context.workers());
        }
    }

    /** Tells the files of this container from those of any other. */
    private String exportId() {
        MessageDigest digest = Sha1Digests.begin();
        for (NodePlacement placement : NodePlacement.all(root)) {
            String identity =
                    placement.node() instanceof Entry entry ? entry.uuid().toString() : "";
            digest.update((placement.node().name() + "\n" + identity).getBytes(UTF_8));
        }
        for (ObjectDraft draft : drafts) {
            digest.update((HintSchema.outline(draft.object())
                            + draft.object().trials().digest())
                    .getBytes(UTF_8));
        }
        return Sha1Digests.hex(digest);
    }
}
