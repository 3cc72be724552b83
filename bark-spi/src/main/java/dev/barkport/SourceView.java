package dev.barkport;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.combine.Combination;
import dev.barkport.internal.combine.Concatenation;
import dev.barkport.internal.combine.EntryOrder;
import dev.barkport.internal.combine.RepeatedNames;
import dev.barkport.internal.combine.Splitting;
import dev.barkport.internal.view.AttributeEdit;
import dev.barkport.internal.view.ChannelSelection;
import dev.barkport.internal.view.ChannelViews;
import dev.barkport.internal.view.DanglingLinks;
import dev.barkport.internal.view.Datasets;
import dev.barkport.internal.view.FloatView;
import dev.barkport.internal.view.Selection;
import dev.barkport.internal.view.TimestampViews;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the one recording that the settings ask for out of what the sources hold. Nothing is copied.
 *
 * @param needsSound whether sampled datasets stay if the selection names none, for a sink that times events by them
 * @param addedTables is told the paths of the tables that concatenating adds
 */
record SourceView(Settings settings, boolean needsSound, Context context, Consumer<Set<String>> addedTables) {
    /** The names of the sources are for messages. */
    Recording of(List<String> names, List<Recording> sources) throws IOException {
        Recording view = combined(names, selected(sources));
        view = changeTimes(AttributeEdit.applyAll(settings.edits, view));
        view = changeEntries(changeChannels(view));
        if (settings.renamesOrSelects()) {
            for (Recording source : sources) {
                DanglingLinks.warnOfBroken(source, view, context);
            }
        }
        return view;
    }

    private List<Recording> selected(List<Recording> sources) throws BarkportException {
        List<Recording> kept = sources;
        if (!settings.entries.isEmpty()) {
            kept = Selection.entries(kept, settings.entries);
        }
        if (!settings.datasets.isEmpty()) {
            kept = Selection.datasets(kept, settings.datasets, keptUnselected(kept));
        }
        return settings.concatenate ? kept.stream().map(EntryOrder::byTime).toList() : kept;
    }

    /** The names of the datasets that later steps need, whether or not they are selected. */
    private Set<String> keptUnselected(List<Recording> sources) {
        Set<String> names = new HashSet<>();
        if (needsSound) {
            sources.stream()
                    .flatMap(source -> Datasets.all(source).stream())
                    .filter(Sampled.class::isInstance)
                    .forEach(sampled -> names.add(sampled.name()));
        }
        if (names.stream().anyMatch(name -> Selection.keepsDataset(settings.datasets, name))) {
            names.clear();
        }
        if (settings.splitAt != null) {
            names.add(settings.splitAt);
        }
        return names;
    }

    private Recording combined(List<String> names, List<Recording> sources) throws IOException {
        if (sources.size() == 1) {
            return sources.get(0);
        }
        List<Recording> contents = settings.concatenate ? RepeatedNames.numbered(sources, context) : sources;
        List<Combination.Part<Recording>> parts = IntStream.range(0, contents.size())
                .mapToObj(i -> new Combination.Part<>(names.get(i), contents.get(i)))
                .toList();
        Recording combined = Combination.of(parts, settings::sets, context);
        return settings.concatenate ? EntryOrder.bySources(combined, contents) : combined;
    }

    private Recording changeTimes(Recording recording) throws IOException {
        Recording view = recording;
        if (settings.timestamp != null) {
            view = TimestampViews.startAt(view, settings.timestamp, context);
        } else if (settings.localTimestamp != null) {
            view = TimestampViews.startAt(view, TimestampViews.resolve(settings.localTimestamp, context), context);
        }
        if (settings.zone != null) {
            view = TimestampViews.inZone(view, settings.zone);
        }
        return settings.window == null ? view : settings.window.apply(view);
    }

    private Recording changeChannels(Recording recording) throws IOException {
        // Channels are chosen while they are columns of one dataset, so that their numbers mean something.
        boolean chooseAfterMerging = settings.mergeChannels && !settings.splitChannels;
        Recording view = chooseAfterMerging ? recording : chosenChannels(recording);
        if (settings.toFloat) {
            view = FloatView.of(view, context);
        }
        if (settings.splitChannels) {
            view = ChannelViews.split(view, context);
        }
        if (settings.mergeChannels) {
            view = ChannelViews.merge(view);
        }
        return chooseAfterMerging ? chosenChannels(view) : view;
    }

    private Recording chosenChannels(Recording recording) throws IOException {
        return settings.channels.isEmpty() ? recording : ChannelSelection.of(recording, settings.channels, context);
    }

    private Recording changeEntries(Recording recording) throws IOException {
        Recording view = recording;
        String table = settings.splitAt;
        if (table != null) {
            view = Splitting.atIntervals(view, table, settings.pad, context);
            if (!Selection.keepsDataset(settings.datasets, table)) {
                view = Datasets.change(
                        view, (path, dataset) -> dataset.name().equals(table) ? List.of() : List.of(dataset));
            }
        }
        String entryTable = settings.concatenate ? Concatenation.tableName(view.entries()) : "";
        if (settings.concatenate) {
            view = Concatenation.of(view, context);
        }
        if (settings.splitEvery > 0) {
            view = Splitting.evenly(view, settings.splitEvery, context);
        }
        if (settings.concatenate) {
            addedTables.accept(view.entries().stream()
                    .map(entry -> entry.name() + "/" + entryTable)
                    .collect(Collectors.toSet()));
        }
        return view;
    }
}
