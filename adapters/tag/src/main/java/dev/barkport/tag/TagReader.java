package dev.barkport.tag;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.internal.names.UniqueNames;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
        Header whole = Header.parse(Json.parse(JsonSpelling.fromPython(text), place), place, this::report);
        if (!JsonSpelling.isStrict(text)) {
            context.violation(
                    "bad-json",
                    place,
                    "the header has a comment, a trailing comma or a literal of Python, which JSON forbids");
        }
        if (embedded.isPresent() && !headerFile.equals(path) && !says(embedded.get(), whole.json())) {
            context.warn(
                    "header-replaced",
                    path.toString(),
                    "its own header differs from " + headerFile
                            + " and is not kept; leave out -O tag.header to use it");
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

    private boolean says(HeaderText embedded, Value json) {
        try {
            return Json.parse(JsonSpelling.fromPython(embedded.decode(path, context)), path.toString())
                    .equals(json);
        } catch (BarkportException malformed) {
            return false;
        }
    }

    private void report(Notice notice) {
        switch (notice.level()) {
            case NOTE -> context.note(notice.code(), notice.place(), notice.message());
            case VIOLATION -> context.violation(notice.code(), notice.place(), notice.message());
            default -> context.warn(notice.code(), notice.place(), notice.message());
        }
    }

    private Recording read(FileChannel file) throws IOException {
        Survey survey = scan(file, hints);
        long fingerprint = survey.fingerprint();
        DeviceHintCheck check = new DeviceHintCheck(hints, survey.tracks(), file, path, context);
        Hints valid = hints.withoutDevices(check.staleDevices());
        if (!check.staleDevices().isEmpty()) {
            // Hints steer the scan, so a device that has lost its hint is indexed again, like a tag's own.
            survey = scan(file, valid);
        }
        Header own = header.withDevices(header.devices().stream()
                .filter(device -> !valid.holdsDataset(device))
                .toList());
        Timestamp start = Dates.read(header.metadata(), hints.utcOffset(), path.toString(), context);
        Entry entry = entry(header.metadata(), fingerprint, start)
                .withMembers(datasets(file, survey, own, check.packedDatasets(), valid));
        entry = hints.entry().restore(entry, path.toString(), context);
        if (!own.devices().isEmpty() || hints.root().isEmpty()) {
            entry = entry.withAttributes(entry.attributes().withOrigin(TagFormat.ID, origin(own)));
        }
        Attributes root = OtherKeys.of(header, survey.bareDevices());
        return new Recording(hints.root().restore(root, path.toString(), context), List.of(entry), file);
    }

    private Survey scan(FileChannel file, Hints applied) throws IOException {
        Survey survey = new Survey(header.devices(), applied, new Store(context));
        Scanner.scan(file, path, dataStart, header.devices(), survey, context);
        survey.finish();
        return survey;
    }

    /** The entry before its hint is applied, and without members. */
    static Entry entry(Value.Mapping metadata, long fingerprint, Timestamp start) {
        UUID uuid = Entry.deriveUuid(Json.write(Value.of(new TreeMap<>(metadata.entries()))) + "\n" + fingerprint);
        return new Entry(ENTRY_NAME, start, uuid, Attributes.of(metadata.entries()), List.of());
    }

    private Value.Mapping origin(Header own) {
        boolean verbatim = hints.root().isEmpty() && JsonSpelling.isLine(text);
        return Value.Mapping.EMPTY.with(Header.ORIGIN, Value.of(verbatim ? text : JsonSpelling.line(own.json())));
    }

    private List<Dataset> datasets(
            FileChannel file, Survey survey, Header own, Map<String, Dataset> packed, Hints valid) throws IOException {
        Names names = new Names(own.devices());
        Set<String> namesAsRead = new HashSet<>(packed.keySet());
        List<Dataset> datasets = new ArrayList<>();
        for (Track track : survey.tracks()) {
            Dataset held = packed.get(track.device().name());
            if (held != null) {
                datasets.add(held);
                continue;
            }
            for (Dataset asRead : measure(file, track, names, own.devices().size(), survey.isInOrderOfTime())) {
                namesAsRead.add(asRead.name());
                datasets.add(valid.restore(asRead, path.toString(), context));
            }
        }
        valid.reportUnused(namesAsRead, path.toString(), context);
        UniqueNames restoredNames = new UniqueNames("_", List.of());
        datasets.replaceAll(dataset -> dataset.withName(restoredNames.claim(dataset.name())));
        return datasets;
    }

    private List<Dataset> measure(FileChannel file, Track track, Names names, int devices, boolean ordered)
            throws IOException {
        Device device = track.device();
        String place = Device.place(path, device.name());
        if (track.frames() == 0) {
            context.note("silent-device", place, "it recorded no samples");
        }
        context.checkCancelled();
        Timing timing = DeviceData.timing(track, devices);
        ClockFaults.report(track, timing, place, context);
        List<Samples> frames = Records.decode(Records.of(file, path, track), device.runs(), context);
        return DeviceData.of(track, timing, frames, names, ordered).datasets();
    }
}
