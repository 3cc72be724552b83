package dev.barkport.syncopy.view;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Matrices;
import dev.barkport.syncopy.array.TableViews;
import dev.barkport.syncopy.object.EventScan;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The objects without hints as an entry per trial, in which time 0 is the trigger. Whatever belongs to no trial lies at
 * the root: the tables of trials with the objects' history, further datasets, and the data between the trials.
 */
public final class TrialEntries {
    /** The attributes that describe the whole object. They go on its table of trials, and not on each trial. */
    private static final List<String> OBJECT_ATTRIBUTES = List.of(
            InfoFields.CFG, InfoFields.USER, InfoFields.LOG, ObjectView.OTHER_FIELDS, ObjectView.HDF5_ATTRIBUTES);

    private final List<List<Node>> trials = new ArrayList<>();
    private final List<Node> root = new ArrayList<>();

    private TrialEntries() {}

    public static List<Node> of(SessionEntry session, Timestamp timestamp) throws IOException {
        TrialEntries split = new TrialEntries();
        for (int i = 0; i < session.objects().size(); i++) {
            split.add(session.objects().get(i), session.datasets().get(i));
        }
        String identity = session.identity();
        int digits = Integer.toString(split.trials.size() - 1).length();
        List<Node> members = new ArrayList<>();
        for (List<Node> datasets : split.trials) {
            String name = String.format(Locale.ROOT, "trial_%0" + digits + "d", members.size());
            members.add(new Entry(name, timestamp, Entry.deriveUuid(identity + " " + name), Attributes.NONE, datasets));
        }
        members.addAll(split.root);
        return members;
    }

    private void add(SpyObject object, List<Dataset> parts) throws IOException {
        // Without their origins, the parts are not made into the object again.
        List<Dataset> plain = parts.stream()
                .map(part -> part.withAttributes(Attributes.of(part.attributes().values())))
                .toList();
        Dataset data = plain.get(0);
        if (data instanceof Untimed) {
            root.addAll(plain);
            return;
        }
        // With the attribute dataclass, the writer would take a single trial for the whole object.
        Attributes ofObject = plain.get(1)
                .attributes()
                .with("trials_of", Value.of(object.kind().toString()));
        data = data.withAttributes(data.attributes().without(InfoFields.DATACLASS));
        for (String field : OBJECT_ATTRIBUTES) {
            Value value = data.attributes().get(field);
            if (value != null) {
                ofObject = ofObject.with(field, value);
            }
            data = data.withAttributes(data.attributes().without(field));
        }
        root.add(plain.get(1).withAttributes(ofObject));
        root.addAll(plain.subList(2, plain.size()));
        addTrials(data, object.trials(), ranges(object, data));
    }

    /** The frames or rows from {@code first} up to {@code end}. */
    private record Range(long first, long end) {}

    private static List<Range> ranges(SpyObject object, Dataset data) throws IOException {
        TrialDefinition trials = object.trials();
        if (data instanceof Events
                && !EventScan.of(
                                object.kind(),
                                object.info().dimord(),
                                object.data().framesAlong(0),
                                data.name())
                        .isSorted()) {
            throw refusal(data.name(), "its events are not sorted by sample");
        }
        List<Range> ranges = new ArrayList<>();
        for (int trial = 0; trial < trials.count(); trial++) {
            if (!trials.isWithin(trial, object.trialLimit())) {
                throw refusal(data.name(), "trial " + trial + " is no run of its samples");
            }
            ranges.add(
                    data instanceof Events events
                            ? new Range(rowAt(events, trials.start(trial)), rowAt(events, trials.stop(trial)))
                            : new Range(trials.start(trial), trials.stop(trial)));
        }
        return ranges;
    }

    private static BarkportException refusal(String place, String problem) {
        return new BarkportException("bad-trials", place, problem, "read it without -O spy.trials=entries");
    }

    /** The first row at or after a sample, by bisection. */
    private static long rowAt(Events events, long sample) throws IOException {
        int column = events.table().indexOf(Events.START);
        long low = 0;
        for (long high = events.table().length(); low < high; ) {
            long middle = (low + high) >>> 1;
            if (EventScan.asLong(events.table().read(middle, 1).get(column), 0) < sample) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void addTrials(Dataset data, TrialDefinition definition, List<Range> ranges) {
        for (int trial = 0; trial < ranges.size(); trial++) {
            if (trial == trials.size()) {
                trials.add(new ArrayList<>());
            }
            Dataset cut = cut(data, ranges.get(trial), definition, trial);
            List<Value> trialinfo = definition.trialinfo(trial);
            if (!trialinfo.isEmpty()) {
                cut = cut.withAttributes(cut.attributes().with("trialinfo", Value.of(trialinfo)));
            }
            trials.get(trial).add(cut);
        }
        List<Range> gaps = gaps(ranges, data.content().length());
        if (!gaps.isEmpty()) {
            root.add(betweenTrials(data, gaps).withName(data.name() + "_between_trials"));
        }
    }

    private static Dataset cut(Dataset data, Range range, TrialDefinition definition, int trial) {
        if (data instanceof Sampled sampled) {
            return sampled.withSamples(slice(sampled.samples(), range))
                    .withTimebase(definition.timebase(trial, sampled.timebase()));
        }
        Events events = (Events) data;
        return events.withTable(countedFrom(definition.start(trial), slice(events.table(), range)))
                .withTimebase(definition.timebase(trial, events.timebase()));
    }

    /** The table with its times counted from a sample that none of them lies before. */
    private static Table countedFrom(long sample, Table table) {
        int column = table.indexOf(Events.START);
        ElementType type = (ElementType) table.columns().get(column).type();
        return new Table(table.columns(), table.length(), (first, rows) -> {
            List<Cells> batch = new ArrayList<>(table.read(first, rows));
            ByteBuffer times = Matrices.allocate(rows * type.size());
            for (int row = 0; row < rows; row++) {
                if (type.isInteger()) {
                    type.putLong(times, row * type.size(), batch.get(column).getLong(row) - sample);
                } else {
                    type.putDouble(times, row * type.size(), batch.get(column).getDouble(row) - (double) sample);
                }
            }
            batch.set(column, Cells.of(type, times));
            return batch;
        });
    }

    private static List<Range> gaps(List<Range> ranges, long length) {
        List<Range> sorted = new ArrayList<>(ranges);
        sorted.add(new Range(length, length));
        sorted.sort(Comparator.comparingLong(Range::first));
        List<Range> gaps = new ArrayList<>();
        long covered = 0;
        for (Range range : sorted) {
            if (range.first() > covered) {
                gaps.add(new Range(covered, range.first()));
            }
            covered = Math.max(covered, range.end());
        }
        return gaps;
    }

    /** Events keep their times. Samples are joined end to end; the table of trials tells where the seams are. */
    private static Dataset betweenTrials(Dataset data, List<Range> gaps) {
        if (data instanceof Events events) {
            return events.withTable(TableViews.concatenate(
                    gaps.stream().map(gap -> slice(events.table(), gap)).toList()));
        }
        return Untimed.of(
                data.name(),
                Samples.concatenate(gaps.stream()
                        .map(gap -> slice((Samples) data.content(), gap))
                        .toList()));
    }

    private static Samples slice(Samples samples, Range range) {
        return samples.slice(range.first(), range.end() - range.first());
    }

    private static Table slice(Table table, Range range) {
        return table.slice(range.first(), range.end() - range.first());
    }
}
