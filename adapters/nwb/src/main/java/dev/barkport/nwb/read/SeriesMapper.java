package dev.barkport.nwb.read;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.nwb.read.RegularRuns.Run;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.SeriesView;
import dev.barkport.nwb.read.view.Tables;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Maps each series of a file to sampled data, to events, or failing both to untimed data. */
final class SeriesMapper {

    /** The attribute for NWB's additive {@code offset}, since that name means a time in ARF and Bark. */
    private static final String VALUE_OFFSET = "value_offset";

    private static final Set<String> SCALING = Set.of(NwbNames.UNIT, NwbNames.CONVERSION, NwbNames.OFFSET);
    private static final Set<String> TIMING = Set.of(NwbNames.UNIT, NwbNames.RATE, "interval");

    private final Context context;
    private final SeriesTiming timing;
    private final SeriesChannels channels;

    SeriesMapper(Context context) throws BarkportException {
        this.context = context;
        this.timing = new SeriesTiming(context);
        this.channels = new SeriesChannels(context);
    }

    /** Empty if the series holds neither data nor timestamps, and so is only a description. */
    Optional<ObjectMapping> map(SeriesView series, String containerType) throws IOException {
        return new OneSeries(series, containerType).map();
    }

    /** Collects the members that one series' datasets stand for, and the attributes that they get. */
    private final class OneSeries {
        private final SeriesView series;
        private final String containerType;
        private final String name;
        private final String place;
        private final Set<String> members = new HashSet<>();
        private final Metadata attributes = new Metadata();

        OneSeries(SeriesView series, String containerType) {
            this.series = series;
            this.containerType = containerType;
            this.name = series.group().name();
            this.place = series.group().place();
        }

        Optional<ObjectMapping> map() throws IOException {
            boolean external = warnOfExternalFiles();
            // pynwb writes empty data beside the names of external files.
            NwbObject data = series.data()
                    .filter(found -> !external || found.count() > 0)
                    .orElse(null);
            NwbObject timestamps = series.timestamps().orElse(null);
            Samples times = timestamps == null ? null : timestamps.vector().orElse(null);
            if (times != null && (times.length() > 0 || !Rates.isRate(series.rate()))) {
                useTimes(NwbNames.TIMESTAMPS);
                return Optional.of(
                        data == null
                                ? mapping(events(List.of(starts(times)), Timebase.NONE))
                                : withTimestamps(data, times));
            } else if (data == null) {
                if (!external && !series.group().children().containsKey(NwbNames.DATA)) {
                    context.note("no-data", place, "this series has no data, so only its description is carried");
                }
                return Optional.empty();
            } else if (Rates.isRate(series.rate())) {
                return Optional.of(withRate(data));
            }
            context.warn(
                    "no-timebase",
                    place,
                    "it has neither a usable rate nor timestamps, and is carried as untimed data");
            return Optional.of(mapping(untimed(data)));
        }

        private boolean warnOfExternalFiles() throws IOException {
            long files = series.group()
                    .dataset(NwbNames.EXTERNAL_FILE)
                    .map(NwbObject::count)
                    .orElse(0L);
            if (files > 0) {
                context.warn(
                        "external-file",
                        place,
                        "its frames lie in "
                                + (files == 1
                                        ? "the file '" + series.group().memberText(NwbNames.EXTERNAL_FILE) + "'"
                                        : files + " other files")
                                + ", and are not converted: only the names and times are carried. Keep those frames");
            }
            return files > 0;
        }

        private ObjectMapping withRate(NwbObject data) throws IOException {
            double start = series.startingTime();
            if (!Double.isFinite(start)) {
                context.warn("assumed-start", place, "its starting_time is no finite number, and is taken as 0");
            }
            Timebase timebase = Rates.timebase(series.rate(), Double.isFinite(start) ? start : 0);
            if (data.content() instanceof Samples samples && fitsChannels(samples)) {
                useTimes(NwbNames.STARTING_TIME);
                return mapping(sampled(data, samples, timebase, 1));
            }
            Optional<Table> values = values(data);
            if (values.isEmpty()) {
                context.warn(
                        "no-timebase",
                        place,
                        "data of the shape " + data.shape()
                                + " and this type cannot be sampled data, and is carried untimed");
                return mapping(untimed(data));
            }
            useTimes(NwbNames.STARTING_TIME);
            Table frames =
                    Tables.rowNumbers(Column.of(Events.START, ElementType.INT64, Timebase.SAMPLES), data.length());
            return mapping(events(List.of(frames, values.get()), timebase));
        }

        private ObjectMapping withTimestamps(NwbObject data, Samples times) throws IOException {
            if (data.length() != times.length()) {
                context.warn(
                        "length-mismatch",
                        place,
                        "its data has the shape " + data.shape() + ", but there are " + times.length()
                                + " timestamps; the data is carried untimed, and the timestamps as events beside it");
                return new ObjectMapping(members, List.of(untimed(data)), List.of(timestampEvents(times)));
            }
            if (data.content() instanceof Samples samples && fitsChannels(samples)) {
                List<Run> runs = timing.runs(series, times);
                if (!runs.isEmpty()) {
                    return inRuns(sampled(data, samples, Timebase.of(runs.get(0).hertz()), runs.size()), runs, times);
                }
                Optional<Table> intervals = series.group().type().equals(NwbTypes.INTERVAL_SERIES)
                        ? SeriesEvents.intervals(times, samples)
                        : Optional.empty();
                if (intervals.isPresent()) {
                    useData(data, false);
                    return mapping(events(List.of(intervals.get()), Timebase.NONE));
                }
            }
            Optional<Table> values = values(data);
            if (values.isPresent()) {
                return mapping(events(List.of(starts(times), values.get()), Timebase.NONE));
            }
            context.note(
                    "separate-timestamps",
                    place,
                    "its frames have no rate and do not fit the rows of a table; they are carried untimed, and their times as events beside them");
            return new ObjectMapping(members, List.of(untimed(data)), List.of(timestampEvents(times)));
        }

        private ObjectMapping inRuns(Sampled whole, List<Run> runs, Samples times) {
            String numbered = "%s_%0" + Integer.toString(runs.size()).length() + "d";
            List<Sampled> parts = new ArrayList<>();
            for (Run run : runs) {
                parts.add(whole.withName(
                                runs.size() == 1 ? name : String.format(Locale.ROOT, numbered, name, parts.size() + 1))
                        .withSamples(whole.samples().slice(run.first(), run.frames()))
                        .withTimebase(Rates.timebase(run.hertz(), run.start())));
            }
            boolean exact = runs.stream().allMatch(Run::exact);
            return new ObjectMapping(members, parts, exact ? List.of() : List.of(timestampEvents(times)));
        }

        private Sampled sampled(NwbObject data, Samples samples, Timebase timebase, int runs) throws IOException {
            ArfDatatypes.of(series, containerType).ifPresent(code -> attributes.add(ArfDatatypes.ATTRIBUTE, code));
            List<Channel> described = channels(data, samples, runs);
            return new Sampled(name, samples, timebase, described, attributes.toAttributes());
        }

        /** The data as columns with a row for each frame; empty if it is too wide for that. */
        private Optional<Table> values(NwbObject data) throws IOException {
            Content content = data.content();
            if (content instanceof Samples samples && TableColumns.fitsCells(samples)) {
                boolean spikes = series.group().type().equals(NwbTypes.SPIKE_EVENT_SERIES);
                if (spikes) {
                    attributes.add(ArfDatatypes.ATTRIBUTE, ArfDatatypes.SPIKE_TIMES);
                }
                return Optional.of(
                        SeriesEvents.values(spikes ? "waveform" : "value", samples, channels(data, samples, 1)));
            } else if (content instanceof Table table && data.count() == data.length()) {
                useData(data, false);
                return Optional.of(SeriesEvents.labels(table));
            }
            return Optional.empty();
        }

        private List<Channel> channels(NwbObject data, Samples samples, int datasets) throws IOException {
            Optional<List<Channel>> described = channels.of(series, samples, datasets);
            useData(data, described.isPresent());
            if (described.isPresent() && series.channelConversion().length > 0) {
                members.add(NwbNames.CHANNEL_CONVERSION);
            }
            if (series.offset() != 0) {
                context.warn(
                        "value-offset",
                        place,
                        "a true value is sample x scale plus " + series.offset()
                                + ", but only NWB has such an offset; it is carried as the attribute " + VALUE_OFFSET
                                + ", which you must add yourself, even after --to-float");
            }
            return described.orElse(Collections.nCopies(samples.channelCount(), Channel.UNKNOWN));
        }

        /** Takes the data's attributes, and among them the unit and the factor unless the channels state these. */
        private void useData(NwbObject data, boolean scaled) {
            members.add(NwbNames.DATA);
            attributes.addAttributes(data, "", SCALING, context);
            if (!scaled && !series.unit().equals("n/a")) {
                attributes.add(NwbNames.UNIT, data.attribute(NwbNames.UNIT));
            }
            if (!scaled && series.conversion() != 1) {
                attributes.add(NwbNames.CONVERSION, data.attribute(NwbNames.CONVERSION));
            }
            if (series.offset() != 0) {
                attributes.add(VALUE_OFFSET, data.attribute(NwbNames.OFFSET));
            }
        }

        private void useTimes(String member) throws IOException {
            members.add(member);
            NwbObject times = series.group().dataset(member).orElseThrow();
            attributes.addAttributes(times, member + "_", TIMING, context);
            TableColumns.warnUnlessSeconds(times, context);
        }

        private Untimed untimed(NwbObject data) throws IOException {
            useData(data, false);
            return new Untimed(name, data.content(), data.shape(), attributes.toAttributes());
        }

        private Events events(List<Table> parts, Timebase timebase) {
            return new Events(name, Tables.join(parts), timebase, attributes.toAttributes());
        }

        private Events timestampEvents(Samples times) {
            return new Events(name + "_" + NwbNames.TIMESTAMPS, starts(times), Timebase.NONE, Attributes.NONE);
        }

        private ObjectMapping mapping(Dataset dataset) {
            return new ObjectMapping(members, List.of(dataset), List.of());
        }
    }

    private static Table starts(Samples times) {
        return TableColumns.seconds(Events.START, times);
    }

    /** Each channel is an object in the model, so a transposed array must not be taken for millions of them. */
    private static boolean fitsChannels(Samples samples) {
        return samples.frameBytes() > 0 && samples.channelCount() <= SeriesView.MAX_CHANNELS;
    }
}
