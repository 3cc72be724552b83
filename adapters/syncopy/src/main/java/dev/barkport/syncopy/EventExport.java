package dev.barkport.syncopy;

import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes SpikeData and EventData of the event datasets of a session. The trials lie end to end on one axis of samples,
 * each long enough for its entry's sampled data and for all its events.
 */
final class EventExport {

    /** Trials share this many samples, so that their sum is a long. */
    private static final long AXIS = 1L << 61;

    private record Source(Slot slot, Events events, EventClock clock) {}

    private final Session session;
    private final ObjectNames names;
    private final RowSpool spool;
    private final RowSorter sorter;
    private final Context context;

    /** Whether the object that is being made has an event between two samples. */
    private boolean hasRounded;

    private EventExport(Session session, ObjectNames names, RowSpool spool, Context context) {
        this.session = session;
        this.names = names;
        this.spool = spool;
        this.sorter = new RowSorter(context);
        this.context = context;
    }

    static List<Draft> of(Session session, ObjectNames names, RowSpool spool, Context context) throws IOException {
        EventExport export = new EventExport(session, names, spool, context);
        List<Draft> drafts = new ArrayList<>();
        for (Map.Entry<EventMarks.Key, Map<Integer, List<Source>>> object :
                objects(session).entrySet()) {
            if (sources(object.getValue())
                    .anyMatch(source -> source.events().table().length() > 0)) {
                export.draft(object.getKey(), object.getValue()).ifPresent(drafts::add);
            }
        }
        return drafts;
    }

    /** For each object, its datasets by the position of their entry. */
    private static Map<EventMarks.Key, Map<Integer, List<Source>>> objects(Session session) {
        Map<EventMarks.Key, Map<Integer, List<Source>>> objects = new LinkedHashMap<>();
        for (int position = 0; position < session.parts().size(); position++) {
            Session.Part part = session.parts().get(position);
            double highest = part.sampled()
                    .mapToDouble(sampled -> sampled.timebase().hertz())
                    .max()
                    .orElse(0);
            for (Slot slot : part.free(Events.class)) {
                Events events = (Events) slot.node();
                EventClock clock = EventClock.of(events, highest).orElse(null);
                if (clock != null) {
                    objects.computeIfAbsent(EventMarks.Key.of(events, clock.hertz()), unseen -> new LinkedHashMap<>())
                            .computeIfAbsent(position, unseen -> new ArrayList<>())
                            .add(new Source(slot, events, clock));
                }
            }
        }
        return objects;
    }

    private static Stream<Source> sources(Map<Integer, List<Source>> byEntry) {
        return byEntry.values().stream().flatMap(List::stream);
    }

    /** Empty if no event has a time, since Syncopy cannot load spikes without rows. */
    private Optional<Draft> draft(EventMarks.Key key, Map<Integer, List<Source>> byEntry) throws IOException {
        List<String> datasets = sources(byEntry)
                .map(source -> source.events().name())
                .distinct()
                .toList();
        String suffix = names.claimTag(datasets.size() == 1 ? datasets.get(0) : "spikes", key.kind());
        List<Integer> trials = session.trials(byEntry.keySet(), ObjectNames.tag(suffix, key.kind()), context);
        EventMarks marks = new EventMarks(key);
        hasRounded = false;
        RowSpool.Matrix matrix = spool.begin(marks.dimord().size());
        Trials definition = writeTrials(trials, byEntry, marks, matrix);
        Samples data = matrix.finish();
        if (data.length() == 0) {
            return Optional.empty();
        }
        Info info = marks.info(session.describe(trials, byEntry.keySet()));
        Draft draft = new Draft(SpyObject.of(key.kind(), suffix, info, data, definition));
        draft.remember(HintTables.ROWS, Value.of(matrix.digest()));
        sources(byEntry).forEach(source -> draft.store(source.slot(), Role.EXACT));
        sources(byEntry).forEach(source -> noteHiddenColumns(draft, source));
        if (marks.altersLabels()) {
            draft.markKeeper();
            context.note(
                    "hints-only",
                    draft.object().tag(),
                    "Syncopy sees only the start of long texts, and beyond the first labels only " + Labels.REST
                            + "; converting back restores them");
        }
        if (hasRounded) {
            context.note(
                    "rounded-times",
                    draft.object().tag(),
                    "Syncopy sees these times rounded to samples at " + Value.Numeric.of(key.hertz())
                            + " Hz; converting back restores them");
        }
        return Optional.of(draft);
    }

    private void noteHiddenColumns(Draft draft, Source source) {
        List<String> hidden = EventColumns.hidden(draft.object().kind(), source.events());
        if (!hidden.isEmpty()) {
            draft.markKeeper();
            context.note(
                    "hints-only",
                    draft.object().tag(),
                    "Syncopy will not see the columns " + EventColumns.listed(hidden) + " of '"
                            + source.events().name() + "'; converting back restores them");
        }
    }

    /** Adds the sorted rows of each trial to the matrix, and returns where the trials lie. */
    private Trials writeTrials(
            List<Integer> trials, Map<Integer, List<Source>> byEntry, EventMarks marks, RowSpool.Matrix matrix)
            throws IOException {
        double[] definition = new double[trials.size() * Session.COLUMNS];
        long start = 0;
        for (int trial = 0; trial < trials.size(); trial++) {
            Session.Part part = session.parts().get(trials.get(trial));
            List<Source> sources = byEntry.getOrDefault(trials.get(trial), List.of());
            Span span = sources.isEmpty() ? new Span(0, 0) : gather(part, sources, marks, AXIS / trials.size());
            long shift = start - span.first();
            sorter.drain((tick, second, third) -> matrix.add(tick + shift, second, third));
            long stop = sources.isEmpty() ? start : atLeast(span.end() + shift);
            double[] row = {(double) start, (double) stop, (double) span.first(), part.number()};
            System.arraycopy(row, 0, definition, trial * Session.COLUMNS, row.length);
            // Syncopy refuses a trial whose number is past the last event's sample.
            start = stop > start ? stop : atLeast(start + 1);
        }
        return Trials.of(Session.COLUMNS, definition);
    }

    /** Syncopy compares samples with trials as float64, which past 2^53 takes a margin. */
    private static long atLeast(long sample) {
        return sample < 1L << 53 ? sample : (long) Math.nextUp((double) sample);
    }

    /** The samples from {@code first} up to {@code end}, counted from the start of an entry. */
    private record Span(long first, long end) {
        Span including(long from, long to) {
            return new Span(Math.min(first, from), Math.max(end, to));
        }
    }

    /** Hands the rows of one trial to the sorter, and returns the span that the trial must have. */
    private Span gather(Session.Part part, List<Source> sources, EventMarks marks, long limit) throws IOException {
        Span span = new Span(0, 1);
        double hertz = sources.get(0).clock().hertz();
        for (Sampled sampled : part.sampled().toList()) {
            double from = sampled.timebase().offsetIn(Timebase.SECONDS) * hertz;
            double to = from + sampled.seconds() * hertz;
            if (Math.abs(from) + Math.abs(to) < (double) limit) {
                span = span.including(Math.round(from), Math.round(to));
            }
        }
        for (Source source : sources) {
            gather(source, marks, limit);
        }
        return sorter.isEmpty() ? span : span.including(sorter.lowest(), sorter.highest() + 1);
    }

    private void gather(Source source, EventMarks marks, long limit) throws IOException {
        Table table = source.events().table();
        int column = table.indexOf(Events.START);
        Labels.Coder seconds = marks.second(source.events());
        Labels.Coder thirds = marks.third(source.events(), source.clock(), limit);
        long before = sorter.size();
        table.forEachBatch((first, batch) -> {
            Cells times = batch.get(column);
            Labels.Codes second = seconds.of(batch);
            Labels.Codes third = thirds.of(batch);
            for (int row = 0; row < times.length(); row++) {
                long tick = source.clock().tick(times, row, limit);
                if (tick != EventClock.NEVER) {
                    sorter.add(tick, second.at(row), third.at(row));
                    hasRounded = hasRounded || !source.clock().isOnSample(times, row);
                }
            }
        });
        long timeless = table.length() - (sorter.size() - before);
        if (timeless > 0) {
            context.note(
                    "hints-only",
                    source.slot().path(),
                    timeless
                            + " of its times fall on no sample, so Syncopy will not see those events; converting back restores them");
        }
    }
}
