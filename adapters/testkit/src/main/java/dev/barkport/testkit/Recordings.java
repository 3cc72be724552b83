package dev.barkport.testkit;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.math.BigInteger;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up recordings, held in memory. The same arguments give the same recording. */
public final class Recordings {
    private Recordings() {}

    /** A small recording that has this feature, and as few others as it can. */
    public static Recording with(Feature feature) {
        RandomParts make = new RandomParts(feature.name().hashCode());
        Sampled pcm = make.sampled("pcm", ElementType.INT16, 600, 2000, 2);
        return switch (feature) {
            case SAMPLES -> inEntry(make, List.of(pcm));
            case SEVERAL_DATASETS -> inEntry(make, List.of(pcm, make.sampled("emg", ElementType.FLOAT32, 75, 250)));
            case SEVERAL_ENTRIES ->
                Recording.of(
                        make.entry("zeta", List.of(pcm)),
                        make.entry("alpha", List.of(make.sampled("pcm", ElementType.INT16, 450, 2000, 2))),
                        make.entry("mid", List.of(make.sampled("mic", ElementType.INT16, 100, 8000))));
            case ELEMENT_TYPES ->
                inEntry(
                        make,
                        Arrays.stream(ElementType.values())
                                .map(type -> make.sampled(type.toString(), type, 40, 100))
                                .toList());
            case SHAPES ->
                inEntry(
                        make,
                        List.of(
                                make.sampled("column", ElementType.INT16, 9, 100, 1),
                                make.sampled("video", ElementType.UINT8, 5, 25, 4, 3)));
            case CHANNELS ->
                inEntry(make, List.of(new Sampled("pcm", pcm.samples(), pcm.timebase(), channels(), Attributes.NONE)));
            case TIMEBASES -> timebases(make, pcm);
            case EVENTS ->
                inEntry(
                        make,
                        List.of(
                                pcm,
                                make.events("spikes", 12, null, List.of()),
                                make.events("clicks", 5, 20_000, List.of(ElementType.UINT8, ElementType.FLOAT32))));
            case LABELS -> inEntry(make, List.of(pcm, labels()));
            case COLUMN_TYPES ->
                inEntry(make, List.of(pcm, make.events("marks", 20, null, RandomParts.columnTypes()), oddTimes()));
            case ATTRIBUTES -> everywhere(make, pcm, attributes());
            case ORIGINS ->
                everywhere(
                        make,
                        pcm,
                        Attributes.NONE.withOrigin(
                                "elsewhere",
                                Value.of(attributes().without("long").values())));
            case EMPTY_PARTS ->
                Recording.of(
                        make.entry(
                                "e",
                                List.of(
                                        pcm,
                                        make.sampled("silence", ElementType.INT16, 0, 100),
                                        make.events("none", 0, null, List.of(DataType.Text.VARIABLE)))),
                        make.entry("bare", List.of()));
            case UNTIMED -> untimed(make, pcm);
            case GROUPS_AND_LINKS ->
                Recording.of(
                        make.entry(
                                "e",
                                List.of(
                                        new Link("alias", "/e/pcm", ""),
                                        pcm,
                                        new Group(
                                                "nested",
                                                Attributes.NONE.with("k", Value.of(1)),
                                                List.of(pcm, new Group("deeper", Attributes.NONE, List.of()))),
                                        new Link("outside", "/x", "other.h5"))),
                        new Link("dangling", "/nowhere", ""));
            case ODD_NAMES ->
                Recording.of(make.entry(
                        "../up",
                        Stream.of(
                                        "..",
                                        "a/b",
                                        "a:b*c",
                                        "con",
                                        "meta",
                                        "Mic",
                                        "mic",
                                        "x",
                                        "x.dat",
                                        "süß 鳥",
                                        "%41",
                                        "barkport",
                                        "n".repeat(300))
                                .map(name -> make.sampled(name, ElementType.INT16, 5, 10))
                                .toList()));
        };
    }

    /** A recording with any mixture of features. */
    public static Recording random(long seed) {
        RandomParts make = new RandomParts(seed);
        List<Node> members = new ArrayList<>();
        for (int i = make.below(3); i >= 0; i--) {
            List<Dataset> datasets = new ArrayList<>();
            for (int j = make.below(4); j >= 0; j--) {
                datasets.add(randomDataset(make, make.oneOf(List.of("pcm", "ch", "Ch.")) + j)
                        .withAttributes(make.attributes(2)));
            }
            members.add(make.entry("entry" + i, datasets).withAttributes(make.attributes(2)));
        }
        if (make.below(4) == 0) {
            members.add(Untimed.of(
                    "log",
                    make.events("", 3, null, List.of(make.oneOf(RandomParts.columnTypes())))
                            .table()));
        }
        return new Recording(make.attributes(2), members, () -> {});
    }

    /** Samples of any size that are computed as they are read. Every byte depends on its position. */
    public static Samples synthetic(ElementType type, long frames, List<Integer> frameShape) {
        int frameBytes = frameShape.stream().reduce(type.size(), (a, b) -> a * b);
        return new Samples(type, frames, frameShape, (first, into) -> {
            for (int i = 0; i < into.limit(); i++) {
                into.put(i, (byte)
                        (((first * frameBytes + i) * 0x9e3779b97f4a7c15L) >>> (type == ElementType.BOOL ? 63 : 58)));
            }
        });
    }

    private static Dataset randomDataset(RandomParts make, String name) {
        int length = make.oneOf(List.of(0, 1, 7, 7, 300));
        Value.Numeric offset = make.oneOf(List.of(Value.of(0), Value.of(441), Value.of(-3), Value.of(0.125)));
        boolean shifted = make.below(3) == 0;
        if (make.below(5) < 2) {
            List<DataType> marks = Stream.generate(() -> make.oneOf(RandomParts.columnTypes()))
                    .limit(make.below(4))
                    .toList();
            Events events = make.events(name, length, make.below(2) == 0 ? null : 20_000, marks);
            return shifted ? events.withTimebase(events.timebase().withOffset(offset, events.timeUnits())) : events;
        }
        ElementType type = make.below(2) == 0 ? ElementType.INT16 : make.oneOf(List.of(ElementType.values()));
        List<Integer> shape = make.oneOf(List.of(List.of(), List.of(), List.of(1), List.of(3), List.of(2, 2)));
        Sampled sampled = Sampled.of(
                name,
                make.samples(type, length, shape),
                make.oneOf(List.of(20_000.0, 20_000.0, 24_414.0625, 0.5)),
                make.oneOf(List.of("", "V", "µV")));
        return shifted
                ? sampled.withTimebase(sampled.timebase().withOffset(offset, make.oneOf(List.of("samples", "s"))))
                : sampled;
    }

    private static Recording inEntry(RandomParts make, List<? extends Node> members) {
        return Recording.of(make.entry("e", members));
    }

    private static Recording everywhere(RandomParts make, Sampled pcm, Attributes attributes) {
        return Recording.of(
                        make.entry("e", List.of(pcm.withAttributes(attributes))).withAttributes(attributes))
                .withAttributes(attributes);
    }

    private static List<Channel> channels() {
        return List.of(
                new Channel("microphone", "Pa", 0.025, Attributes.NONE),
                new Channel("hvc 1", "uV", 0.195, Attributes.NONE.with("impedance", Value.of(1.5e6))));
    }

    private static Recording timebases(RandomParts make, Sampled pcm) {
        Entry entry = make.entry(
                "e",
                List.of(
                        pcm.withTimebase(Timebase.of(44_100.5).withOffset(Value.of(441), Timebase.SAMPLES)),
                        pcm.withName("late")
                                .withTimebase(new Timebase(Value.of(2000.0), Value.of(1.01), Timebase.SECONDS))));
        return Recording.of(entry.withTimestamp(new Timestamp(entry.timestamp().instant(), ZoneOffset.ofHours(-6))));
    }

    private static Events labels() {
        int rows = RandomParts.TRICKY_TEXT.size();
        Table table = Table.of(
                List.of(
                        Column.of(Events.START, ElementType.FLOAT64, "s"),
                        Column.of(Events.STOP, ElementType.FLOAT64, "s"),
                        Column.of("name", DataType.Text.VARIABLE, "")),
                List.of(
                        Cells.of(IntStream.range(0, rows)
                                .mapToDouble(row -> row * 0.01)
                                .toArray()),
                        Cells.of(IntStream.range(0, rows)
                                .mapToDouble(row -> row * 0.01 + 0.007)
                                .toArray()),
                        Cells.of(RandomParts.TRICKY_TEXT.toArray(String[]::new))));
        return new Events("labels", table, Timebase.NONE, Attributes.NONE);
    }

    private static Events oddTimes() {
        Table table = Table.of(
                List.of(Column.of(Events.START, ElementType.INT64, "samples")),
                List.of(Cells.of(90, -4, (1L << 53) + 1, 3)));
        return new Events("odd", table, Timebase.of(30_000), Attributes.NONE);
    }

    private static Attributes attributes() {
        Map<String, Value> values = new LinkedHashMap<>();
        RandomParts.TRICKY_TEXT.forEach(text -> values.put("text" + values.size(), Value.of(text)));
        List.of("dtype", "filetype", "columns", "n_channels", "name", "barkport", "date")
                .forEach(name -> values.put(name, Value.of("mine")));
        values.put("small", Value.of(1e-7));
        values.put("nan", Value.of(Double.NaN));
        values.put("big", new Value.Int(BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE)));
        values.put("flag", Value.of(true));
        values.put("unset", Value.Null.INSTANCE);
        values.put("day", new Value.Date("2017-02-27"));
        values.put("latin1", new Value.Bytes(new byte[] {(byte) 0xb5, 'V'}));
        values.put("trial", new Value.Typed(ElementType.INT32, List.of(), Value.of(3)));
        values.put(
                "gains",
                new Value.Typed(ElementType.FLOAT32, List.of(2L), Value.of(List.of(Value.of(0.1f), Value.of(2.0)))));
        values.put("nothing", new Value.Typed(ElementType.FLOAT32, List.of(), Value.Null.INSTANCE));
        values.put("mixed", Value.of(List.of(Value.of(1), Value.of("a"), Value.of(List.of()))));
        values.put(
                "rig",
                Value.Mapping.EMPTY
                        .with("room", Value.of(3))
                        .with("amps", Value.of(List.of(Value.of("a"), Value.of("b")))));
        values.put("long", Value.of("x".repeat(70_000)));
        return Attributes.of(values);
    }

    private static Recording untimed(RandomParts make, Sampled pcm) {
        Table log = Table.of(
                List.of(Column.of("sec", ElementType.INT64, ""), Column.of("message", DataType.Text.VARIABLE, "")),
                List.of(Cells.of(1, 3), Cells.of("started", "stopped")));
        Table note = Table.of(List.of(Column.of("", DataType.Text.VARIABLE, "")), List.of(Cells.of("a note")));
        return Recording.of(
                Untimed.of("log", log),
                make.entry(
                        "e", List.of(pcm, Untimed.of("impedances", make.samples(ElementType.FLOAT32, 4, List.of())))),
                Untimed.of("calibration", make.samples(ElementType.FLOAT64, 3, List.of(3))),
                new Untimed("gain", Samples.of(2.5), List.of(), Attributes.NONE),
                new Untimed("note", note, List.of(), Attributes.NONE));
    }
}
