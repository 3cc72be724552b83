package dev.barkport;

import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The sources of one operation, opened in order and closed together. */
final class OpenSources implements Closeable {
    private final List<RecordingSource> sources;
    private final List<Recording> recordings = new ArrayList<>();

    private OpenSources(List<RecordingSource> sources) {
        this.sources = sources;
    }

    static OpenSources open(List<RecordingSource> sources, List<SourceState> states, OperationScope operation)
            throws IOException {
        OpenSources opened = new OpenSources(sources);
        try {
            if (sources.size() > 1) {
                operation.expectSeveral(sources);
            }
            for (int i = 0; i < sources.size(); i++) {
                opened.recordings.add(operation.open(sources.get(i), states.get(i)));
            }
            if (sources.size() > 1) {
                Collections.copy(opened.recordings, LabelPairing.pair(sources, opened.recordings));
            }
            return opened;
        } catch (IOException | RuntimeException failure) {
            try (opened) {
                throw failure;
            }
        }
    }

    /** Lets labels that met no sound among the sources meet that of a target which is appended to. */
    void pairLabelsWith(Path target, List<Entry> held) {
        Collections.copy(recordings, LabelPairing.pairWithTarget(sources, recordings, target, held));
    }

    /** What each source holds, before any view. */
    List<Recording> recordings() {
        return recordings;
    }

    /** What to call all of them in a message. */
    String name() {
        return sources.get(0).name() + (sources.size() == 1 ? "" : " or a later source");
    }

    /** For each name at the root of any source, the names of the sources that have it. */
    Map<String, String> namesByMember() {
        Map<String, String> names = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            for (Node member : recordings.get(i).members()) {
                names.merge(member.name(), sources.get(i).name(), (first, second) -> first + " with " + second);
            }
        }
        return names;
    }

    /** The recording that the settings ask for; {@code held} are the entries of a target that is appended to. */
    Recording view(Settings settings, boolean needsSound, List<Entry> held, OperationScope operation)
            throws IOException {
        boolean alone = sources.size() == 1 && held.isEmpty();
        LabelPairing.warnOfUnpaired(sources, recordings, held, operation.context(""));
        return new SourceView(settings, needsSound, operation.context(""), operation::markDerived)
                .of(
                        sources.stream().map(RecordingSource::name).toList(),
                        alone ? recordings : LabelPairing.align(sources, recordings, held));
    }

    /**
     * Revises the notices now that the sources have met each other, or the target.
     *
     * @param theirs tells the names of the entries that came from the sources
     */
    void reviseNotices(Recording result, Predicate<String> theirs, OperationScope operation) {
        operation.reviseMissingTimestamps(result.entries().stream()
                .filter(entry -> theirs.test(entry.name()))
                .toList());
    }

    @Override
    public void close() throws IOException {
        IOException first = null;
        for (Recording recording : recordings) {
            try {
                recording.close();
            } catch (IOException failure) {
                first = first == null ? failure : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
