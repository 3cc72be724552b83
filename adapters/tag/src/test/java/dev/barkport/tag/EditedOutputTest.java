package dev.barkport.tag;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.barkport.Settings;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.testkit.Recordings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * After any edit of our output, what the file states reads the same with its hints as without, or there is a warning.
 */
class EditedOutputTest {
    private static final int EDITS = 300;

    @TempDir
    Path folder;

    /** A file taken apart. The header's JSON is edited as text, and {@code buffers} are whole ones in their order. */
    private static final class Parts {
        private String header;
        private final Value.Mapping devices;
        private final List<ByteBuffer> buffers = new ArrayList<>();

        Parts(Path file) throws IOException {
            header = TagFiles.header(file);
            devices = Values.mapping(Values.mapping(Json.parse(header, "")).get("buffers"));
            Map<Long, Integer> sizes = new HashMap<>();
            for (Value device : devices.entries().values()) {
                sizes.put(number(device, "id"), (int) number(device, "buffer_size"));
            }
            byte[] bytes = TagFiles.buffers(file);
            for (int at = 0, size; at < bytes.length; at += size) {
                size = requireNonNull(sizes.get((long) bytes[at]));
                buffers.add(ByteBuffer.wrap(Arrays.copyOfRange(bytes, at, at + size))
                        .order(LITTLE_ENDIAN));
            }
        }

        /** Replaces the first match within or after a device's declaration, which comes before any hint. */
        void replace(String device, String regex, String replacement) {
            int at = Math.max(0, header.indexOf('"' + device + "\": {"));
            header = header.substring(0, at) + header.substring(at).replaceFirst(regex, replacement);
        }

        Path write(Path file) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            buffers.forEach(buffer -> bytes.write(buffer.array(), buffer.arrayOffset(), buffer.limit()));
            return TagFiles.write(file, (header + "\n").getBytes(UTF_8), bytes.toByteArray());
        }
    }

    private static long number(Value device, String key) {
        return Values.integer(Values.mapping(device).get(key), 0);
    }

    /** The dive and three datasets from elsewhere. Every channel has its own name, and that name as its units. */
    private Path export() throws IOException {
        Timebase timebase = Timebase.of(44_100).withOffset(Value.of(2), "s");
        Samples pairs = Samples.of(IntStream.range(1, 8001).toArray()).reshape(List.of(2));
        Samples wide = Recordings.synthetic(ElementType.INT64, 1000, List.of(2));
        Table clicks = Table.of(
                List.of(Column.of("start", ElementType.INT64, "ms"), Column.of("size", ElementType.INT64, "mm")),
                List.of(Cells.of(5, 250, 251), Cells.of(7, 8, 9)));
        Path file = folder.resolve("export.bin");
        try (TagFiles.Opened dive = TagFiles.open(TagFiles.corpus("dive.bin"))) {
            List<Dataset> datasets = new ArrayList<>(dive.entry().datasets());
            datasets.add(Sampled.of("pcm", pairs, 1, "").withTimebase(timebase).withChannelNames("left", "right"));
            datasets.add(Sampled.of("wide", wide, 1000, "").withChannelNames("up", "down"));
            datasets.add(new Events("clicks", clicks, Timebase.NONE, Attributes.NONE));
            datasets.replaceAll(dataset -> dataset instanceof Sampled sampled
                    ? sampled.withChannels(sampled.channels().stream()
                            .map(channel -> channel.withUnits(channel.name()))
                            .toList())
                    : dataset);
            TagFiles.BARKPORT.write(Recording.of(dive.entry().withMembers(datasets)), file, new Settings().sync(false));
        }
        return file;
    }

    private static void edit(Parts file, Random random) {
        List<String> names = List.copyOf(file.devices.entries().keySet());
        String name = names.get(random.nextInt(names.size()));
        Value device = Values.mapping(file.devices.get(name));
        List<ByteBuffer> own = file.buffers.stream()
                .filter(buffer -> buffer.get(0) == number(device, "id"))
                .toList();
        switch (random.nextInt(12)) {
            case 0 -> file.replace(name, "\\[(\"\\w+\"), (\"\\w+\")", "[$2, $1");
            case 1 -> file.replace(name, "\\[\"\\w+\"", "[\"renamed\"");
            case 2 -> file.replace(name, name, "renamed");
            case 3 -> file.replace(name, "\"time\": (\\d+)", "\"time\": $10");
            case 4 -> file.replace(name, "\"split_channel\": false", "\"split_channel\": true");
            case 5 -> file.replace(name, "(\"data\": \"T?)[iI]", "$1f");
            case 6 -> file.replace(name, "\"id\"", "\"gain\": 2, \"id\"");
            case 7 -> own.forEach(buffer -> delay(buffer, device));
            case 8 -> file.buffers.addAll(own);
            case 9 -> file.buffers.remove(own.get(random.nextInt(own.size())));
            case 10 -> file.replace(name, "\"id\"", "\"units\": \"mV\", \"id\"");
            default ->
                Collections.swap(
                        file.buffers, file.buffers.indexOf(own.get(0)), file.buffers.indexOf(own.get(own.size() - 1)));
        }
    }

    /** Adds a second to every time in a buffer, as one does to line a device up with a video. */
    private static void delay(ByteBuffer buffer, Value device) {
        RecordLayout sample =
                RecordLayout.parse(Values.text(Values.mapping(device).get("data"), ""));
        buffer.putInt(1, buffer.getInt(1) + 1_000_000);
        for (int at = 6; sample.isTimed() && at + sample.size() <= buffer.limit(); at += sample.size()) {
            buffer.putInt(at, buffer.getInt(at) + 1_000_000);
        }
    }

    @Test
    void nativeContentWinsOrThereIsAWarning() throws IOException {
        Path export = export();
        Random random = new Random(1);
        int compared = 0;
        for (int round = 0; round < EDITS; round++) {
            Parts parts = new Parts(export);
            edit(parts, random);
            Path edited = parts.write(folder.resolve("edited.bin"));
            Settings settings = TagFiles.settings().allowLoss(true);
            try (TagFiles.Opened hinted = TagFiles.open(edited, settings);
                    TagFiles.Opened bare =
                            TagFiles.open(TagFiles.withoutHints(edited, folder.resolve("bare.bin")), settings)) {
                if (hinted.notices().stream().allMatch(notice -> notice.level() == Notice.Level.NOTE)) {
                    compared++;
                    for (Dataset dataset : hinted.entry().datasets()) {
                        assertAsStated(dataset, hinted, bare, "round " + round + ", " + dataset.name());
                    }
                }
            }
        }
        assertThat(compared).isGreaterThan(EDITS / 10);
    }

    private static void assertAsStated(Dataset dataset, TagFiles.Opened hinted, TagFiles.Opened bare, String what)
            throws IOException {
        assertThat(bare.names()).as(what).anyMatch(name -> name.startsWith(dataset.name()));
        if (dataset instanceof Events events) {
            String clock = events.name().equals("clicks") ? "clicks_clock" : events.name();
            assertThat(events.startSeconds())
                    .as(what)
                    .containsExactly(bare.entry().events(clock).startSeconds(), within(1e-6));
            return;
        }
        Sampled sampled = (Sampled) dataset;
        List<Sampled> stated = bare.entry().datasets().stream()
                .filter(each -> each instanceof Sampled && each.name().startsWith(sampled.name()))
                .map(Sampled.class::cast)
                .toList();
        String first = stated.get(0).name();
        assertThat(hinted.hertz(sampled.name())).as(what).isCloseTo(bare.hertz(first), withinPercentage(0.01));
        assertThat(hinted.micros(sampled.name())).as(what).isCloseTo(bare.micros(first), within(5.0));
        assertThat(sampled.attributes().values())
                .as(what)
                .isEqualTo(stated.get(0).attributes().values());
        sampled.attributes()
                .text("units")
                .ifPresent(units -> assertThat(sampled.channels())
                        .as(what)
                        .allMatch(channel -> channel.units().equals(units)));
        boolean halves = sampled.samples().type() == ElementType.INT64;
        assertThat(sampled.channels().stream()
                        .map(Channel::name)
                        .flatMap(name -> halves ? Stream.of(name + "_low", name + "_high") : Stream.of(name)))
                .as(what)
                .isEqualTo(stated.stream()
                        .flatMap(each -> each.channels().stream())
                        .map(Channel::name)
                        .toList());
        assertThat(sampled.channels())
                .as(what)
                .allMatch(channel ->
                        channel.name().equals("renamed") || channel.units().equals(channel.name()));
        if (!halves) {
            assertThat(hinted.doubles(sampled.name())).as(what).isEqualTo(bare.doubles(sampled.name()));
        }
    }
}
