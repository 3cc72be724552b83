package dev.barkport.tag;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/** Opens a recording as one entry. It goes through the file once, to index the buffers and measure the clocks. */
final class TagReader {
    private static final String ENTRY_NAME = "recording";

    private final Path path;
    private final Context context;
    private final Header header;
    private final Hints hints;

    /** The header as it was spelled. */
    private final String text;

    private final long dataStart;

    private TagReader(Path path, Context context) throws IOException {
        this.path = path;
        this.context = context;
        if (!Files.isRegularFile(path)) {
            throw new BarkportException("not-a-file", path.toString(), "a tag recording is a file", "name the file");
        }
        Optional<HeaderText> embedded = HeaderText.find(path);
        Path headerFile = context.option(TagFormat.HEADER_OPTION).map(Path::of).orElse(path);
        HeaderText found = headerFile.equals(path) ? embedded.orElseThrow(this::noHeader) : separate(headerFile);
        String place = headerFile.toString();
        text = found.decode(headerFile, context);
        Header whole = Header.parse(Json.parse(text, place), place, this::report);
        if (!found.isStrict()) {
            context.violation("bad-json", place, "the header has a comment or a trailing comma, which JSON forbids");
        }
        hints = Hints.decode(whole, place, context);
        header = Hint.isHint(whole.json().get(Hint.NAME)) ? whole.without(Hint.NAME) : whole;
        dataStart = embedded.isPresent() ? embedded.get().dataStart(header) : 0;
    }

    static Recording open(Path path, Context context) throws IOException {
        TagReader reader = new TagReader(path, context);
        FileChannel file = FileChannel.open(path);
        try {
            return reader.read(file);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private BarkportException noHeader() {
        Path beside = path.resolveSibling(path.getFileName().toString().replaceFirst("\\.[^.]*$", "") + ".json");
        return new BarkportException(
                "no-header",
                path.toString(),
                "the file does not start with a JSON header that lists its devices under 'buffers'",
                Files.isRegularFile(beside) && !beside.equals(path)
                        ? "if the file beside it is its header, give -O tag.header=" + beside
                        : "name the tag's header file with -O tag.header=FILE");
    }

    private HeaderText separate(Path file) throws IOException {
        String remedy = "give -O tag.header the JSON file that lists the tag's devices under 'buffers'";
        if (!Files.isRegularFile(file)) {
            throw new BarkportException("no-header", file.toString(), "there is no such header file", remedy);
        }
        return HeaderText.find(file)
                .orElseThrow(() -> new BarkportException("no-header", file.toString(), "this is not a header", remedy));
    }

    private void report(BarkportException fault, boolean tolerated) {
        context.violation(fault.code(), fault.place(), fault.problem());
        if (tolerated) {
            context.warn(fault.code(), fault.place(), fault.problem() + "; " + fault.remedy());
        }
    }

    private Recording read(FileChannel file) throws IOException {
        Survey survey = new Survey(header.devices(), hints, new Store(context));
        Scanner.scan(file, path, dataStart, header.devices(), survey, context);
        Map<Integer, Dataset> foreign = foreignDatasets(file, survey.tracks(), survey.finish());
        Header own = header.withDevices(header.devices().stream()
                .filter(device -> !foreign.containsKey(device.id()))
                .toList());
        Timestamp start = Dates.read(header.metadata(), hints.utcOffset(), path.toString(), context);
        Entry entry = entry(header.metadata(), survey, start).withMembers(datasets(file, survey, own, foreign));
        entry = hints.entry().restore(entry, path.toString(), context);
        if (!own.devices().isEmpty() || hints.root().isEmpty()) {
            entry = entry.withAttributes(entry.attributes().withOrigin(TagFormat.ID, origin(own)));
        }
        Attributes root = OtherKeys.of(header, survey.bareDevices());
        return new Recording(hints.root().restore(root, path.toString(), context), List.of(entry), file);
    }

    /** By id, the datasets from other formats that devices hold. A device whose hint is stale is read like any other. */
    private Map<Integer, Dataset> foreignDatasets(FileChannel file, List<Track> tracks, List<Track> stale) {
        Map<Integer, Dataset> foreign = new HashMap<>();
        for (Track track : tracks) {
            Device device = track.device();
            if (stale.contains(track)) {
                Hint.stale(context, place(device), "its length");
            } else if (hints.holdsDataset(device)) {
                Packing.unpack(device, hints.of(device), Records.of(file, path, track))
                        .ifPresentOrElse(
                                dataset -> foreign.put(device.id(), dataset),
                                () -> Hint.stale(context, place(device), "its type"));
            }
        }
        return foreign;
    }

    /** The entry before its hint is applied, and without members. */
    static Entry entry(Value.Mapping metadata, Survey survey, Timestamp start) {
        UUID uuid =
                Entry.deriveUuid(Json.write(Value.of(new TreeMap<>(metadata.entries()))) + "\n" + survey.fingerprint());
        return new Entry(ENTRY_NAME, start, uuid, Attributes.of(metadata.entries()), List.of());
    }

    private Value.Mapping origin(Header own) {
        boolean verbatim = hints.root().isEmpty() && HeaderText.isLine(text);
        return Value.Mapping.EMPTY.with(Header.ORIGIN, Value.of(verbatim ? text : HeaderText.line(own.json())));
    }

    private List<Dataset> datasets(FileChannel file, Survey survey, Header own, Map<Integer, Dataset> foreign)
            throws IOException {
        Names names = new Names(own.devices());
        Names restoredNames = new Names(List.of());
        List<Dataset> datasets = new ArrayList<>();
        for (Track track : survey.tracks()) {
            Dataset held = foreign.get(track.device().id());
            List<Dataset> asRead = held != null
                    ? List.of(held)
                    : measure(file, track, names, own.devices().size(), survey.isInOrderOfTime());
            boolean hinted = held != null || !hints.holdsDataset(track.device());
            for (Dataset dataset : asRead) {
                Dataset restored = hinted ? restore(dataset) : dataset;
                datasets.add(restored.withName(restoredNames.unique(restored.name())));
            }
        }
        return datasets;
    }

    private List<Dataset> measure(FileChannel file, Track track, Names names, int devices, boolean ordered)
            throws IOException {
        Device device = track.device();
        if (track.frames() == 0) {
            context.note("silent-device", place(device), "it recorded no samples");
        }
        context.checkCancelled();
        Timing timing = DeviceData.timing(track, devices);
        ClockFaults.report(track, timing, place(device), context);
        List<Samples> frames = Records.decode(Records.of(file, path, track), device.runs(), context);
        return DeviceData.of(track, timing, frames, names, ordered).datasets();
    }

    private Dataset restore(Dataset dataset) throws BarkportException {
        String place = path + ", dataset '" + dataset.name() + "'";
        return Hint.decode(hints.datasets().get(dataset.name()), place, context).restore(dataset, place, context);
    }

    private String place(Device device) {
        return path + ", device '" + device.name() + "'";
    }
}
