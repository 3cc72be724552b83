package dev.barkport.tag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes one entry. The devices of its origin get their buffers back where their datasets still fit, and every other
 * dataset gets a device of its own.
 */
final class TagWriter {
    private static final int WRITE_BYTES = 1 << 20;

    private static final Header NO_ORIGIN = new Header(
            Value.Mapping.EMPTY.with(Header.METADATA, Value.Mapping.EMPTY).with(Header.BUFFERS, Value.Mapping.EMPTY),
            List.of());

    private final Entry entry;
    private final Context context;
    private final Store store;
    private final String originText;
    private final Header origin;
    private final Rehearsal rehearsal;

    private final List<Device> devices;
    private final Map<String, Value> deviceHints;
    private final List<Outcome> outcomes;
    private final List<Feed> newFeeds = new ArrayList<>();

    private TagWriter(Entry entry, Context context) throws IOException {
        this.entry = entry;
        this.context = context;
        store = new Store(context);
        originText = Values.text(entry.attributes().origin(TagFormat.ID).get(Header.ORIGIN), "");
        origin = parseOrigin(originText);
        rehearsal = Rehearsal.of(origin.devices(), entry, store);
        devices = new ArrayList<>(rehearsal.devices());
        deviceHints = rehearsal.lengthHints();
        outcomes = rehearsal.outcomes(entry.name(), context);
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        TagWriter writer = new TagWriter(Limits.entry(recording, targetName, context), context);
        writer.addDevices();
        writer.reportFilledBuffers();
        Entry expected = writer.expected();
        byte[] line = (writer.headerLine(recording.attributes(), expected) + "\n").getBytes(UTF_8);
        if (line.length > HeaderText.MAX_BYTES) {
            throw new BarkportException(
                    "limit",
                    targetName,
                    "its metadata needs a header of " + line.length + " bytes, past the limit of "
                            + HeaderText.MAX_BYTES,
                    "select fewer datasets with --dataset, or choose another format");
        }
        return new Plan(recording.withMembers(List.of(expected)), target -> writer.write(line, target));
    }

    /** An origin is advice, so one that is damaged counts as none. */
    private static Header parseOrigin(String text) {
        try {
            return text.isEmpty() || text.length() > HeaderText.MAX_BYTES
                    ? NO_ORIGIN
                    : Header.parse(Json.parse(text, Header.ORIGIN), Header.ORIGIN, ignored -> {});
        } catch (BarkportException damaged) {
            return NO_ORIGIN;
        }
    }

    private void addDevices() throws IOException {
        Set<String> accounted = rehearsal.accounted();
        Names names = new Names(List.of());
        Stream.concat(
                        devices.stream().map(Device::name),
                        outcomes.stream().map(outcome -> outcome.asRead().name()))
                .distinct()
                .forEach(names::unique);
        for (Dataset dataset : entry.datasets()) {
            String place = entry.name() + "/" + dataset.name();
            if (!accounted.contains(dataset.name()) && Limits.admits(devices, dataset, place, context)) {
                Feed feed = NewDevice.feed(dataset, names.unique(dataset.name()), freeId(), store, place, context);
                Value.Mapping hint = Packing.describe(dataset);
                newFeeds.add(feed);
                devices.add(feed.device());
                deviceHints.put(feed.device().name(), hint);
                outcomes.add(new Outcome(
                        Packing.unpack(feed.device(), hint, feed.records()).orElseThrow(), dataset));
            }
        }
    }

    /** Only a hint tells where the data ends in the last buffer of these devices. */
    private void reportFilledBuffers() {
        Hints hints = Hints.ofDevices(deviceHints);
        for (Device device : devices) {
            long frames = Math.max(0, hints.frames(device.name()));
            int filler = Math.floorMod(-frames, device.capacity());
            if (filler > 0) {
                context.note(
                        "filled-buffer",
                        entry.name() + "/" + device.name(),
                        "its last buffer is filled up with " + filler
                                + " samples of zeros, which other programs take for data");
            }
        }
    }

    private int freeId() {
        Set<Integer> taken = devices.stream().map(Device::id).collect(Collectors.toSet());
        return IntStream.rangeClosed(1, Device.MAX_ID)
                .filter(id -> !taken.contains(id))
                .findFirst()
                .orElseThrow();
    }

    /** The entry as it reads back, with its datasets in their order. */
    private Entry expected() {
        Names names = new Names(List.of());
        outcomes.replaceAll(outcome -> new Outcome(
                outcome.asRead(),
                outcome.meant().withName(names.unique(outcome.meant().name()))));
        Map<String, Integer> ranks = new HashMap<>();
        entry.members().forEach(member -> ranks.put(member.name(), ranks.size()));
        return entry.withMembers(outcomes.stream()
                .map(Outcome::meant)
                .sorted(Comparator.comparing(dataset -> ranks.getOrDefault(dataset.name(), Integer.MAX_VALUE)))
                .toList());
    }

    private String headerLine(Attributes root, Entry expected) {
        Set<String> bare = rehearsal.survey().bareDevices();
        Header header = OtherKeys.put(withMetadata(origin).withDevices(devices), bare, root);
        Value date = header.metadata().get(Dates.KEY);
        String utcOffset = Dates.utcOffset(date, entry.timestamp(), context);
        Timestamp start = Dates.asRead(date, utcOffset, context).orElse(Timestamp.EPOCH);
        if (!start.instant().equals(entry.timestamp().instant())) {
            context.warn(
                    "date-conflict",
                    entry.name() + "@" + Dates.KEY,
                    "other programs take the date " + date + " for the start, but the entry's timestamp is "
                            + entry.timestamp() + "; --timestamp makes them agree");
        }
        Entry asRead = TagReader.entry(header.metadata(), rehearsal.survey().fingerprint(), start);
        // The header itself tells the reader this format's origin.
        Entry meant = entry.withAttributes(entry.attributes().withOrigin(TagFormat.ID, Value.Mapping.EMPTY));
        Hint entryHint = Hint.between(asRead, meant)
                .withOrder(
                        outcomes.stream().map(outcome -> outcome.meant().name()).toList(),
                        expected.members().stream().map(Node::name).toList());
        Hints hints = new Hints(
                Hint.between(OtherKeys.of(header, bare), root),
                entryHint,
                datasetHints(),
                Value.of(deviceHints),
                utcOffset);
        Value.Mapping json = hints.addTo(header).json();
        return json.equals(origin.json()) && JsonSpelling.isLine(originText) ? originText : JsonSpelling.line(json);
    }

    private Value.Mapping datasetHints() {
        Map<String, Value> hints = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            Hint hint = Hint.between(outcome.asRead(), outcome.meant());
            if (!hint.isEmpty()) {
                hints.put(outcome.asRead().name(), hint.encode());
            }
        }
        return Value.of(hints);
    }

    /** The entry's attributes, with a date that tells its timestamp unless the user has edited the date itself. */
    private Header withMetadata(Header header) {
        Value.Mapping metadata =
                (Value.Mapping) Json.asRead(Value.of(entry.attributes().values()));
        Value date = metadata.get(Dates.KEY);
        Timestamp start = entry.timestamp();
        Timestamp dated = Dates.asRead(date, Dates.utcOffset(date, start, context), context)
                .orElse(Timestamp.EPOCH);
        boolean fromTag = !origin.equals(NO_ORIGIN);
        boolean edited =
                fromTag && date != null && !date.equals(origin.metadata().get(Dates.KEY));
        if (!edited && !(dated.instant().equals(start.instant()) && (fromTag || date != null))) {
            metadata = metadata.with(Dates.KEY, Dates.spell(start));
        }
        return metadata.equals(header.metadata()) ? header : header.with(Header.METADATA, metadata);
    }

    private void write(byte[] line, Path target) throws IOException {
        try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(target, CREATE_NEW), WRITE_BYTES)) {
            file.write(line);
            Feed.Sink sink = (device, buffer) -> file.write(buffer.array(), buffer.arrayOffset(), buffer.limit());
            Feed.merge(rehearsal.feeds(), newFeeds, sink);
        }
    }
}
