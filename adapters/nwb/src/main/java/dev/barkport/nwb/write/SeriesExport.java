package dev.barkport.nwb.write;

import dev.barkport.common.Hint;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.NwbTree;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.draft.Trial;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.hint.Piece;
import dev.barkport.nwb.hint.SeriesFields;
import dev.barkport.nwb.hint.SessionStart;
import dev.barkport.nwb.hint.Volts;
import dev.barkport.nwb.metadata.SessionFacts;
import dev.barkport.nwb.schema.NwbNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Joins the like sampled datasets of all entries into {@code TimeSeries} and {@code ElectricalSeries}. */
final class SeriesExport {
    private static final Value SECONDS = Value.of("seconds");

    private final ExportDraft draft;
    private final NwbTree tree;
    private final ElectrodeTable electrodes;

    private SeriesExport(ExportDraft draft, ElectrodeTable electrodes) {
        this.draft = draft;
        this.tree = draft.tree();
        this.electrodes = electrodes;
    }

    /** The datasets must have values, and times that can be told in seconds. */
    static void add(List<SourceDataset<Sampled>> datasets, SessionFacts facts, ExportDraft draft) {
        List<ChannelRun> runs = new ArrayList<>();
        datasets.forEach(source -> runs.addAll(ChannelRun.of(source, draft)));
        Map<Object, List<SeriesSegment>> families = new LinkedHashMap<>();
        for (SeriesSegment segment : SeriesSegment.of(runs)) {
            families.computeIfAbsent(segment.family(), added -> new ArrayList<>())
                    .add(segment);
            segment.first().source().trial().extendTo(segment.start() + (double) segment.frames() / segment.rate());
        }
        List<SeriesSegment> electrical = families.values().stream()
                .map(family -> family.get(0))
                .filter(SeriesSegment::isElectrical)
                .toList();
        SeriesExport export = new SeriesExport(draft, ElectrodeTable.add(electrical, facts, draft));
        families.values().forEach(export::addFamily);
    }

    private void addFamily(List<SeriesSegment> family) {
        family.sort(Comparator.comparingDouble(SeriesSegment::start));
        SeriesSegment first = family.get(0);
        draft.noteIfUnlike(first.first().source(), "rate, type, scale or channels");
        Optional<String> obstacle = obstacleToJoining(family);
        if (!(draft.keepsEntriesApart() && draft.hasSeveralTrials()) && obstacle.isEmpty()) {
            addSeries(first.name(), family);
            return;
        }
        if (!draft.keepsEntriesApart()) {
            draft.noteOnce(
                    "entries-apart",
                    first.first().source(),
                    obstacle.orElseThrow() + ", so each entry gets a series of its own");
        }
        family.forEach(segment -> addSeries(segment.first().source().ownName(first.name()), List.of(segment)));
    }

    private static Optional<String> obstacleToJoining(List<SeriesSegment> family) {
        for (int i = 1; i < family.size(); i++) {
            SeriesSegment earlier = family.get(i - 1);
            Trial before = earlier.first().source().trial();
            Trial after = family.get(i).first().source().trial();
            if (before.id() != after.id() && !(before.isTimed() && after.isTimed())) {
                return Optional.of("the entry '" + (before.isTimed() ? after : before).name() + "' has no start time");
            } else if (family.get(i).start() <= earlier.start() + (double) (earlier.frames() - 1) / earlier.rate()) {
                return Optional.of("the entries '" + before.name() + "' and '" + after.name() + "' overlap");
            }
        }
        return Optional.empty();
    }

    private void addSeries(String name, List<SeriesSegment> segments) {
        SeriesSegment first = segments.get(0);
        String path = tree.claim(tree.homeOf(first.first().dataset()), name);
        SeriesFields fields = SeriesSegment.fields(segments);
        List<Channel> channels = first.isElectrical() ? electrodes.channels(first) : plainChannels(first);
        double[] factors = channels.stream()
                .mapToDouble(channel -> Objects.requireNonNullElse(channel.scale(), 1.0))
                .toArray();
        boolean oneFactor = Arrays.stream(factors).distinct().count() == 1;
        String units = channels.get(0).units();

        Map<String, Value> data = new LinkedHashMap<>();
        data.put("unit", Value.of(first.isElectrical() ? Volts.UNIT : units.isEmpty() ? ExportNames.UNKNOWN : units));
        data.put("conversion", Value.of(oneFactor ? factors[0] : 1.0));
        data.put("offset", Value.of(fields.offset()));
        data.put("resolution", Value.of(fields.resolution()));
        Samples samples = segments.size() == 1
                ? first.samples()
                : Samples.concatenate(
                        segments.stream().map(SeriesSegment::samples).toList());
        List<WritableNode> members = new ArrayList<>(List.of(tree.array("data", data, samples), times(segments)));
        if (first.isElectrical()) {
            members.add(electrodes.region(path, first));
        }
        if (!oneFactor) {
            Value axis = new Value.Typed(ElementType.INT32, List.of(), Value.of(1));
            members.add(tree.array("channel_conversion", Map.of("axis", axis), Samples.of(factors)));
        }
        Map<String, Value> attributes =
                tree.typed(path, first.isElectrical() ? "ElectricalSeries" : "TimeSeries", NwbNames.CORE);
        attributes.put(NwbNames.DESCRIPTION, Value.of(fields.description()));
        attributes.put(NwbNames.COMMENTS, Value.of(fields.comments()));
        tree.add(path, attributes, members);

        List<Piece> pieces = new ArrayList<>();
        segments.forEach(segment -> addPieces(segment, fields, channels, pieces));
        Value.Mapping layout = Value.Mapping.EMPTY.with(HintedObject.RATE, Value.of(first.rate()));
        draft.add(new HintedObject(HintedObject.Kind.SERIES, path, layout, pieces));
    }

    private static List<Channel> plainChannels(SeriesSegment segment) {
        Channel first = segment.channels().get(0);
        Channel stored = SeriesFields.channel(
                AttributeColumn.storable(first.units()), Objects.requireNonNullElse(first.scale(), 1.0));
        return Collections.nCopies(SeriesSegment.stored(segment.first()).channelCount(), stored);
    }

    private void addPieces(SeriesSegment segment, SeriesFields fields, List<Channel> channels, List<Piece> pieces) {
        int from = 0;
        for (ChannelRun run : segment.runs()) {
            Samples samples = SeriesSegment.stored(run);
            int width = samples.channelCount();
            Hint hint = Hint.between(
                    fields.asRead(samples, segment.rate(), channels.subList(from, from + width)), run.dataset());
            pieces.add(draft.piece(
                    run.source(),
                    run.part().map(part -> part.addTo(hint)).orElse(hint),
                    Value.of(samples.length()),
                    Value.of(width),
                    Value.of(segment.start())));
            from += width;
        }
    }

    /** A start and a rate if each segment begins where the last one ends, and else a time for every frame. */
    private WritableNode times(List<SeriesSegment> segments) {
        SeriesSegment first = segments.get(0);
        boolean gapless = true;
        long frames = 0;
        for (SeriesSegment segment : segments) {
            gapless &= SessionStart.sameMoment(first.start() + (double) frames / first.rate(), segment.start());
            frames += segment.frames();
        }
        Map<String, Value> attributes = new LinkedHashMap<>(Map.of("unit", SECONDS));
        if (gapless) {
            attributes.put("rate", Value.of(first.rate()));
            return NwbTree.scalar("starting_time", attributes, Samples.of(first.start()));
        }
        attributes.put("interval", new Value.Typed(ElementType.INT32, List.of(), Value.of(1)));
        return tree.array(
                "timestamps",
                attributes,
                Samples.concatenate(
                        segments.stream().map(SeriesExport::timestamps).toList()));
    }

    private static Samples timestamps(SeriesSegment segment) {
        double start = segment.start();
        double rate = segment.rate();
        return new Samples(ElementType.FLOAT64, segment.frames(), List.of(), (first, into) -> {
            for (int i = 0, count = into.limit() / Double.BYTES; i < count; i++) {
                into.putDouble(i * Double.BYTES, start + (double) (first + i) / rate);
            }
        });
    }
}
