package dev.barkport.tag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.tag.header.CustomKeys;
import dev.barkport.tag.header.HeaderText;
import dev.barkport.tag.header.JsonSpelling;
import dev.barkport.tag.header.StartDate;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.header.TagHeader;
import dev.barkport.tag.header.TagHints;
import dev.barkport.tag.packing.DatasetPacking;
import dev.barkport.tag.read.TagDatasetNames;
import dev.barkport.tag.series.SeriesStore;
import dev.barkport.tag.write.BufferSource;
import dev.barkport.tag.write.DatasetReadBack;
import dev.barkport.tag.write.DeviceFactory;
import dev.barkport.tag.write.RoundTripCheck;
import dev.barkport.tag.write.TagLimits;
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
 * Writes one entry. If it came from a tag, that tag's devices get their buffers back where their datasets still fit
 * them. Every other dataset gets a device of its own.
 */
final class TagWriter {
    /** Buffers may be tiny, so they are gathered into writes of this size. */
    private static final int WRITE_BYTES = 1 << 20;

    private static final TagHeader NO_ORIGIN = new TagHeader(
            Value.Mapping.EMPTY
                    .with(TagHeader.METADATA, Value.Mapping.EMPTY)
                    .with(TagHeader.BUFFERS, Value.Mapping.EMPTY),
            List.of());

    private final Entry entry;
    private final Context context;
    private final SeriesStore store;
    private final String originText;
    private final TagHeader origin;
    private final RoundTripCheck roundTrip;

    private final List<TagDevice> devices;
    private final Map<String, Value> deviceHints;
    private final List<DatasetReadBack> readBacks;
    private final List<BufferSource> addedSources = new ArrayList<>();

    private TagWriter(Entry entry, Context context) throws IOException {
        this.entry = entry;
        this.context = context;
        store = new SeriesStore(context);
        originText = Values.text(entry.attributes().origin(TagFormat.ID).get(TagFormat.ORIGIN_HEADER), "");
        origin = parseOrigin(originText);
        roundTrip = RoundTripCheck.of(origin.devices(), entry, store);
        devices = new ArrayList<>(roundTrip.devices());
        deviceHints = roundTrip.lengthHints();
        readBacks = roundTrip.readBacks(entry.name(), context);
    }

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        TagWriter writer = new TagWriter(TagLimits.writableEntry(recording, targetName, context), context);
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

    /** The header that the entry came with. It only guides the layout, so a damaged one counts as none. */
    private static TagHeader parseOrigin(String text) {
        try {
            return text.isEmpty() || text.length() > HeaderText.MAX_BYTES
                    ? NO_ORIGIN
                    : TagHeader.parse(
                            Json.parse(text, TagFormat.ORIGIN_HEADER), TagFormat.ORIGIN_HEADER, ignored -> {});
        } catch (BarkportException damaged) {
            return NO_ORIGIN;
        }
    }

    /** Makes up a device for each dataset that goes into none of the tag's own. */
    private void addDevices() throws IOException {
        Set<String> covered = roundTrip.datasetNames();
        UniqueNames names = TagDatasetNames.uniqueNames(Stream.concat(
                        devices.stream().map(TagDevice::name),
                        readBacks.stream().map(readBack -> readBack.asRead().name()))
                .toList());
        for (Dataset dataset : entry.datasets()) {
            String place = entry.name() + "/" + dataset.name();
            if (!covered.contains(dataset.name()) && TagLimits.hasRoom(devices, dataset, place, context)) {
                BufferSource source =
                        DeviceFactory.create(dataset, names.claim(dataset.name()), freeId(), store, place, context);
                Value.Mapping hint = DatasetPacking.deviceHint(dataset);
                addedSources.add(source);
                devices.add(source.device());
                deviceHints.put(source.device().name(), hint);
                readBacks.add(new DatasetReadBack(
                        DatasetPacking.unpack(source.device(), hint, source.records())
                                .orElseThrow(),
                        dataset));
            }
        }
    }

    /** Only a hint tells where the data ends in the last buffer of these devices. */
    private void reportFilledBuffers() {
        TagHints hints = TagHints.ofDevices(deviceHints);
        for (TagDevice device : devices) {
            long frames = Math.max(0, hints.frames(device.name()));
            int filler = Math.floorMod(-frames, device.samplesPerBuffer());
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
        Set<Integer> taken = devices.stream().map(TagDevice::id).collect(Collectors.toSet());
        return IntStream.rangeClosed(1, TagDevice.MAX_ID)
                .filter(id -> !taken.contains(id))
                .findFirst()
                .orElseThrow();
    }

    /** The entry as it reads back, with its datasets in their order. */
    private Entry expected() {
        UniqueNames names = TagDatasetNames.uniqueNames(List.of());
        readBacks.replaceAll(readBack -> new DatasetReadBack(
                readBack.asRead(),
                readBack.meant().withName(names.claim(readBack.meant().name()))));
        Map<String, Integer> ranks = new HashMap<>();
        entry.members().forEach(member -> ranks.put(member.name(), ranks.size()));
        return entry.withMembers(readBacks.stream()
                .map(DatasetReadBack::meant)
                .sorted(Comparator.comparing(dataset -> ranks.getOrDefault(dataset.name(), Integer.MAX_VALUE)))
                .toList());
    }

    /** The header with its hints. If it says just what the origin does, it keeps the origin's spelling. */
    private String headerLine(Attributes root, Entry expected) {
        Set<String> unsampled = roundTrip.index().unsampledDevices();
        TagHeader header = CustomKeys.putInto(withMetadata(origin).withDevices(devices), unsampled, root);
        Value date = header.metadata().get(StartDate.KEY);
        String utcOffset = StartDate.hintedOffset(date, entry.timestamp(), context);
        Timestamp start = StartDate.asRead(date, utcOffset, context).orElse(Timestamp.EPOCH);
        if (!start.instant().equals(entry.timestamp().instant())) {
            context.warn(
                    "date-conflict",
                    entry.name() + "@" + StartDate.KEY,
                    "other programs take the date " + date + " for the start, but the entry's timestamp is "
                            + entry.timestamp() + "; --timestamp makes them agree");
        }
        Entry asRead = TagReader.entry(header.metadata(), roundTrip.index().fingerprint(), start);
        // The header itself tells the reader this format's origin.
        Entry meant = entry.withAttributes(entry.attributes().withOrigin(TagFormat.ID, Value.Mapping.EMPTY));
        Hint entryHint = Hint.between(asRead, meant)
                .withOrder(
                        readBacks.stream()
                                .map(readBack -> readBack.meant().name())
                                .toList(),
                        expected.members().stream().map(Node::name).toList());
        TagHints hints = new TagHints(
                Hint.between(CustomKeys.of(header, unsampled), root),
                entryHint,
                datasetHints(),
                Value.of(deviceHints),
                TagHints.idsOf(devices),
                utcOffset);
        Value.Mapping json = hints.addTo(header).json();
        return json.equals(origin.json()) && JsonSpelling.isLine(originText) ? originText : JsonSpelling.line(json);
    }

    private Value.Mapping datasetHints() {
        Map<String, Value> hints = new LinkedHashMap<>();
        for (DatasetReadBack readBack : readBacks) {
            Hint hint = Hint.between(readBack.asRead(), readBack.meant());
            if (!hint.isEmpty()) {
                hints.put(readBack.asRead().name(), hint.encode());
            }
        }
        return Value.of(hints);
    }

    /** The entry's attributes, with a date that tells its timestamp unless the user has edited the date itself. */
    private TagHeader withMetadata(TagHeader header) {
        Value.Mapping metadata =
                (Value.Mapping) Json.asRead(Value.of(entry.attributes().values()));
        Value date = metadata.get(StartDate.KEY);
        Timestamp start = entry.timestamp();
        Timestamp dated = StartDate.asRead(date, StartDate.hintedOffset(date, start, context), context)
                .orElse(Timestamp.EPOCH);
        boolean fromTag = !origin.equals(NO_ORIGIN);
        boolean edited =
                fromTag && date != null && !date.equals(origin.metadata().get(StartDate.KEY));
        // A tag's header may lack a date and stay so. A header that is made up always gets one.
        boolean agrees = dated.instant().equals(start.instant()) && (fromTag || date != null);
        if (!edited && !agrees) {
            metadata = metadata.with(StartDate.KEY, StartDate.withZone(start));
        }
        return metadata.equals(header.metadata()) ? header : header.with(TagHeader.METADATA, metadata);
    }

    private void write(byte[] line, Path target) throws IOException {
        try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(target, CREATE_NEW), WRITE_BYTES)) {
            file.write(line);
            BufferSource.BufferSink sink =
                    (device, buffer) -> file.write(buffer.array(), buffer.arrayOffset(), buffer.limit());
            BufferSource.merge(roundTrip.bufferSources(), addedSources, sink);
        }
    }
}
