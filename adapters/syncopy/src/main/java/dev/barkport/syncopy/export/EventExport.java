package dev.barkport.syncopy.export;

import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.syncopy.event.EventClock;
import dev.barkport.syncopy.event.EventColumns;
import dev.barkport.syncopy.event.LabelCodes;
import dev.barkport.syncopy.hint.HintSchema;
import dev.barkport.syncopy.hint.NodeRole;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectNames;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes SpikeData and EventData of the event datasets of a trial series. The trials lie end to end on one axis of samples,
 * each long enough for its entry's sampled data and for all its events.
 */
public final class EventExport {

    /** All trials together have at most this many samples, so that no sum overflows a long. */
    private static final long AXIS_SAMPLES = 1L << 61;

    /** Up to here float64 holds every integer. */
    private static final long MAX_EXACT_FLOAT64 = 1L << 53;

    /** Below this rate, such as that of a camera, rounding moves spikes by enough to change an analysis. */
    private static final double MIN_FINE_RATE = 1000;

    private record TimedEvents(NodePlacement placement, Events events, EventClock clock) {}

    private final TrialSeries series;
    private final ObjectNames names;
    private final EventRowSpool spool;
    private final EventRowSorter sorter;
    private final Context context;

    /** Whether the object that is being made has an event between two samples. */
    private boolean hasRounded;

    private EventExport(TrialSeries series, ObjectNames names, EventRowSpool spool, Context context) {
        this.series = series;
        this.names = names;
        this.spool = spool;
        this.sorter = new EventRowSorter(context);
        this.context = context;
    }

    public static List<ObjectDraft> of(TrialSeries series, ObjectNames names, EventRowSpool spool, Context context)
            throws IOException {
        EventExport export = new EventExport(series, names, spool, context);
        List<ObjectDraft> drafts = new ArrayList<>();
        for (Map.Entry<EventCoding.Key, Map<Integer, List<TimedEvents>>> object :
                objects(series).entrySet()) {
            if (sources(object.getValue())
                    .anyMatch(source -> source.events().table().length() > 0)) {
                export.draft(object.getKey(), object.getValue()).ifPresent(drafts::add);
            }
        }
        return drafts;
    }

    /** For each object, its datasets by the position of their entry. */
    private static Map<EventCoding.Key, Map<Integer, List<TimedEvents>>> objects(TrialSeries series) {
        Map<EventCoding.Key, Map<Integer, List<TimedEvents>>> objects = new LinkedHashMap<>();
        for (int position = 0; position < series.trialSources().size(); position++) {
            TrialSeries.TrialSource trialSource = series.trialSources().get(position);
            double highest = trialSource
                    .sampled()
                    .mapToDouble(sampled -> sampled.timebase().hertz())
                    .max()
                    .orElse(0);
            for (NodePlacement placement : trialSource.unplaced(Events.class)) {
                Events events = (Events) placement.node();
                EventClock clock = EventClock.of(events, highest).orElse(null);
                if (clock != null) {
                    objects.computeIfAbsent(EventCoding.Key.of(events, clock.hertz()), unseen -> new LinkedHashMap<>())
                            .computeIfAbsent(position, unseen -> new ArrayList<>())
                            .add(new TimedEvents(placement, events, clock));
                }
            }
        }
        return objects;
    }

    private static Stream<TimedEvents> sources(Map<Integer, List<TimedEvents>> byEntry) {
        return byEntry.values().stream().flatMap(List::stream);
    }

    /** Empty if no event has a time, since Syncopy cannot load spikes without rows. */
    private Optional<ObjectDraft> draft(EventCoding.Key key, Map<Integer, List<TimedEvents>> byEntry)
            throws IOException {
        List<String> datasets = sources(byEntry)
                .map(source -> source.events().name())
                .distinct()
                .toList();
        String suffix = names.claimTag(datasets.size() == 1 ? datasets.get(0) : "spikes", key.kind());
        List<Integer> trials = series.trials(byEntry.keySet(), ObjectNames.tag(suffix, key.kind()), context);
        EventCoding coding = new EventCoding(key);
        hasRounded = false;
        EventRowSpool.Matrix matrix = spool.begin(coding.dimord().size());
        TrialDefinition definition = writeTrials(trials, byEntry, coding, matrix);
        Samples data = matrix.finish();
        if (data.length() == 0) {
            return Optional.empty();
        }
        InfoFields info = coding.info(EntryListing.of(series, trials, byEntry.keySet()));
        ObjectDraft draft = new ObjectDraft(SpyObject.of(key.kind(), suffix, info, data, definition));
        draft.addToLayout(HintSchema.ROWS, Value.of(matrix.digest()));
        sources(byEntry).forEach(source -> draft.store(source.placement(), NodeRole.EXACT));
        sources(byEntry).forEach(source -> noteHiddenColumns(draft, source));
        if (coding.altersLabels()) {
            draft.markHoldsData();
            context.note(
                    "hints-only",
                    draft.object().tag(),
                    "Syncopy sees only the start of long texts, and beyond the first labels only " + LabelCodes.OTHER
                            + "; converting back restores them");
        }
        if (hasRounded) {
            reportRounding(draft.object().tag(), key.hertz());
        }
        return Optional.of(draft);
    }

    private void reportRounding(String place, double hertz) {
        String message = "Syncopy sees these times rounded to samples at " + Value.Numeric.of(hertz)
                + " Hz; converting back restores them";
        if (hertz < MIN_FINE_RATE) {
            context.warn(
                    "rounded-times",
                    place,
                    message + ", and --set 'ENTRY/DATASET@sampling_rate=30000' gives finer ones");
        } else {
            context.note("rounded-times", place, message);
        }
    }

    private void noteHiddenColumns(ObjectDraft draft, TimedEvents source) {
        List<String> hidden = EventColumns.hidden(draft.object().kind(), source.events());
        if (!hidden.isEmpty()) {
            draft.markHoldsData();
            context.note(
                    "hints-only",
                    draft.object().tag(),
                    "Syncopy will not see the columns " + EventColumns.listed(hidden) + " of '"
                            + source.events().name() + "'; converting back restores them");
        }
    }

    /** Adds the sorted rows of each trial to the matrix, and returns where the trials lie. */
    private TrialDefinition writeTrials(
            List<Integer> trials,
            Map<Integer, List<TimedEvents>> byEntry,
            EventCoding coding,
            EventRowSpool.Matrix matrix)
            throws IOException {
        double[] definition = new double[trials.size() * TrialSeries.TRIAL_COLUMNS];
        long start = 0;
        for (int trial = 0; trial < trials.size(); trial++) {
            TrialSeries.TrialSource trialSource = series.trialSources().get(trials.get(trial));
            List<TimedEvents> sources = byEntry.getOrDefault(trials.get(trial), List.of());
            SampleSpan span = sources.isEmpty()
                    ? new SampleSpan(0, 0)
                    : sortRows(trialSource, sources, coding, AXIS_SAMPLES / trials.size());
            // The rows are counted from the entry's start, and go where the trial lies on the object's axis.
            long shift = start - span.first();
            sorter.drain((sample, second, third) -> matrix.add(sample + shift, second, third));
            long stop = sources.isEmpty() ? start : roundUpForFloat64(span.end() + shift);
            double[] row = {(double) start, (double) stop, (double) span.first(), trialSource.number()};
            System.arraycopy(row, 0, definition, trial * TrialSeries.TRIAL_COLUMNS, row.length);
            // Syncopy refuses a trial whose number is past the last event's sample.
            start = stop > start ? stop : roundUpForFloat64(start + 1);
        }
        return TrialDefinition.of(TrialSeries.TRIAL_COLUMNS, definition);
    }

    /** Syncopy compares samples with trials as float64, which past 2^53 takes a margin. */
    private static long roundUpForFloat64(long sample) {
        return sample < MAX_EXACT_FLOAT64 ? sample : (long) Math.nextUp((double) sample);
    }

    /** The samples from {@code first} up to {@code end}, counted from the start of an entry. */
    private record SampleSpan(long first, long end) {
        SampleSpan including(long from, long to) {
            return new SampleSpan(Math.min(first, from), Math.max(end, to));
        }
    }

    /** Hands the rows of one trial to the sorter, and returns the span that the trial must have. */
    private SampleSpan sortRows(
            TrialSeries.TrialSource trialSource, List<TimedEvents> sources, EventCoding coding, long limit)
            throws IOException {
        SampleSpan span = new SampleSpan(0, 1); // Every trial includes time 0.
        double hertz = sources.get(0).clock().hertz();
        for (Sampled sampled : trialSource.sampled().toList()) {
            double from = sampled.timebase().offsetIn(Timebase.SECONDS) * hertz;
            double to = from + sampled.seconds() * hertz;
            if (Math.abs(from) + Math.abs(to) < (double) limit) {
                span = span.including(Math.round(from), Math.round(to));
            }
        }
        for (TimedEvents source : sources) {
            sortRows(source, coding, limit);
        }
        return sorter.isEmpty() ? span : span.including(sorter.lowest(), sorter.highest() + 1);
    }

    private void sortRows(TimedEvents source, EventCoding coding, long limit) throws IOException {
        Table table = source.events().table();
        int column = table.indexOf(Events.START);
        LabelCodes.BatchCoder secondColumn = coding.secondColumn(source.events());
        LabelCodes.BatchCoder thirdColumn = coding.thirdColumn(source.events(), source.clock(), limit);
        long before = sorter.size();
        table.forEachBatch((first, batch) -> {
            Cells times = batch.get(column);
            LabelCodes.RowCodes second = secondColumn.of(batch);
            LabelCodes.RowCodes third = thirdColumn.of(batch);
            for (int row = 0; row < times.length(); row++) {
                long sample = source.clock().sample(times, row, limit);
                if (sample != EventClock.NO_SAMPLE) {
                    sorter.add(sample, second.at(row), third.at(row));
                    hasRounded = hasRounded || !source.clock().isOnSample(times, row);
                }
            }
        });
        long untimed = table.length() - (sorter.size() - before);
        if (untimed > 0) {
            context.note(
                    "hints-only",
                    source.placement().path(),
                    untimed
                            + " of its times fall on no sample, so Syncopy will not see those events; converting back restores them");
        }
    }
}
