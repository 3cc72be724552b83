package dev.barkport.openephys;

import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.openephys.continuous.ContinuousReader;
import dev.barkport.openephys.continuous.ContinuousStream;
import dev.barkport.openephys.event.EventFolder;
import dev.barkport.openephys.event.EventReader;
import dev.barkport.openephys.session.RecordingFolder;
import dev.barkport.openephys.session.SessionLayout;
import dev.barkport.openephys.session.StartTime;
import dev.barkport.openephys.session.Structure;
import dev.barkport.openephys.session.SyncMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes an entry of each recording, with all its streams and events on one time axis. */
final class OpenEphysReader {
    /** The streams of a recording start within a block of each other. Times further apart are not of one clock. */
    private static final double MAX_START_SPREAD_SECONDS = 5;

    private OpenEphysReader() {}

    static Recording open(Path source, Context context) throws IOException {
        List<RecordingFolder> folders = SessionLayout.recordings(source);
        if (folders.isEmpty()) {
            throw new BarkportException(
                    "unknown-format",
                    source.toString(),
                    "there is no experiment1/recording1/structure.oebin or the like here",
                    "give the folder of a session, record node or recording in the binary format");
        }
        Map<String, Node> members = new LinkedHashMap<>();
        for (RecordingFolder folder : folders) {
            Context entryContext = context.forEntry(folder.entryName());
            try {
                add(members, entry(folder, entryContext), folder.path());
            } catch (BarkportException damage) {
                context.checkCancelled();
                if (folders.size() == 1) {
                    throw damage;
                }
                leaveDamaged(folder.path(), damage, entryContext);
            }
        }
        for (RecordingFolder other : SessionLayout.otherRecordings(source)) {
            context.forEntry(other.entryName())
                    .leaveBehind(
                            Notice.Level.LOSS,
                            "other-recording",
                            other.path(),
                            "this recording is in no folder named like 'Record Node 101' or 'experiment1' of the source; convert it on its own, or use 'barkport batch'");
        }
        for (RecordingFolder folder : folders) {
            if (Files.isRegularFile(folder.settings()) && !members.containsKey(folder.settingsName())) {
                Cells text = Cells.of(TextFiles.read(folder.settings(), RecordingFolder.MAX_TEXT_BYTES, context));
                Table table = Table.of(List.of(Column.of("", text.type(), "")), List.of(text));
                add(members, new Untimed(folder.settingsName(), table, List.of(), Attributes.NONE), source);
            }
        }
        return new Recording(Attributes.NONE, List.copyOf(members.values()), () -> {});
    }

    private static Entry entry(RecordingFolder folder, Context context) throws IOException {
        if (!folder.hasStructure()) {
            throw new BarkportException(
                    "bad-structure",
                    folder.structure().toString(),
                    "this file is missing, so channels and rates are unknown",
                    "copy it from a recording with the same settings");
        }
        Structure structure = Structure.read(
                folder.structure(), TextFiles.read(folder.structure(), RecordingFolder.MAX_TEXT_BYTES, context));
        SyncMessages sync = SyncMessages.read(folder.syncMessages(), context);
        List<ContinuousStream> streams = new ArrayList<>();
        for (Structure.Continuous described : structure.continuous()) {
            ContinuousReader.read(folder.continuous(described), described, sync, context)
                    .ifPresent(streams::add);
        }
        reportOtherData(folder, structure, context);

        Attributes attributes = Structure.attributes(structure.others());
        double origin = synchronizedOrigin(streams);
        if (!Double.isNaN(origin)) {
            attributes = attributes.with(ContinuousStream.SYNCHRONIZED_START, Value.of(origin));
        }
        streams.replaceAll(stream -> streams.size() == 1 ? stream : placed(stream, origin, folder, context));

        Map<String, Node> members = new LinkedHashMap<>();
        for (ContinuousStream stream : streams) {
            for (Sampled dataset : stream.datasets()) {
                add(members, dataset, folder.structure());
            }
        }
        addEvents(members, EventFolder.all(folder, structure), new EventReader(streams, sync, origin, context));
        Timestamp start = StartTime.of(folder, sync, context);
        List<Long> firstNumbers =
                streams.stream().map(ContinuousStream::firstNumber).toList();
        UUID uuid = Entry.deriveUuid(folder.entryName() + "\n" + start.instant() + "\n" + firstNumbers);
        return new Entry(folder.entryName(), start, uuid, attributes, List.copyOf(members.values()));
    }

    private static void addEvents(Map<String, Node> members, List<EventFolder> folders, EventReader reader)
            throws IOException {
        for (EventFolder folder : folders) {
            if (folder.files().isEmpty()) {
                reader.context()
                        .warn(
                                "missing-folder",
                                folder.path().toString(),
                                "structure.oebin lists these events, but their files are not there");
                continue;
            }
            try {
                add(members, reader.read(folder), folder.path());
            } catch (BarkportException damage) {
                leaveDamaged(folder.path(), damage, reader.context());
            }
        }
    }

    /** The entry's time 0 on the GUI's synchronized clock: the earliest first sample. NaN if no stream has such times. */
    private static double synchronizedOrigin(List<ContinuousStream> streams) {
        double[] starts = streams.stream()
                .mapToDouble(ContinuousStream::synchronizedStart)
                .filter(Double::isFinite)
                .toArray();
        return Arrays.stream(starts)
                .filter(start -> starts[0] - start <= MAX_START_SPREAD_SECONDS)
                .min()
                .orElse(Double.NaN);
    }

    /** Each stream counts samples from a moment of its own, so only synchronized times tell how streams lie. */
    private static ContinuousStream placed(
            ContinuousStream stream, double origin, RecordingFolder folder, Context context) {
        double delay = stream.synchronizedStart() - origin;
        if (delay >= 0 && delay <= MAX_START_SPREAD_SECONDS) {
            return stream.startingAt(delay);
        }
        context.warn(
                "unsynchronized-stream",
                folder.entryName() + "/" + stream.name(),
                "the GUI did not synchronize this stream with the others, so it is taken to start with the entry,"
                        + " which may be some tens of milliseconds off; align it by a sync line if that matters");
        return stream;
    }

    /** Tells of samples that no stream describes, and of spikes that a sorter left among the samples. */
    private static void reportOtherData(RecordingFolder folder, Structure structure, Context context)
            throws IOException {
        for (Path found : SessionLayout.subfolders(folder.path().resolve("continuous"))) {
            Path samples = found.resolve(ContinuousReader.SAMPLES);
            if (Files.exists(samples)
                    && structure.continuous().stream().map(folder::continuous).noneMatch(found::equals)) {
                context.leaveBehind(
                        Notice.Level.LOSS,
                        "unlisted-stream",
                        samples,
                        "structure.oebin lists no stream in this folder, so its channels and rate are unknown;"
                                + " if the folder was renamed, give it the 'folder_name' that is stated there");
            }
            for (Path sorting : Stream.concat(Stream.of(found), SessionLayout.subfolders(found).stream())
                    .toList()) {
                if (Files.exists(sorting.resolve("spike_times.npy"))) {
                    context.leaveBehind(
                            Notice.Level.WARNING,
                            "sorted-spikes",
                            sorting.resolve("spike_times.npy"),
                            "sorted spikes are a source of their own; name their folder too");
                }
            }
        }
    }

    /** Damage to one part is a loss, not an error, so that the rest can be saved. */
    private static void leaveDamaged(Path part, BarkportException damage, Context context) {
        context.leaveBehind(Notice.Level.LOSS, "unreadable-part", part, String.valueOf(damage.getMessage()));
    }

    private static void add(Map<String, Node> members, Node member, Path place) throws BarkportException {
        if (members.putIfAbsent(member.name(), member) != null) {
            throw new BarkportException(
                    "name-clash",
                    place.toString(),
                    "two parts would both be named '" + member.name() + "'",
                    "rename the folder of one");
        }
    }

    static List<Path> files(Path source) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        for (RecordingFolder folder : SessionLayout.recordings(source)) {
            files.addAll(List.of(folder.structure(), folder.syncMessages(), folder.settings()));
            Structure structure;
            try {
                structure = Structure.read(
                        folder.structure(), TextFiles.peek(folder.structure(), RecordingFolder.MAX_TEXT_BYTES));
            } catch (IOException damage) {
                // Opening the recording reports it.
                continue;
            }
            structure.continuous().forEach(stream -> files.addAll(ContinuousReader.files(folder.continuous(stream))));
            EventFolder.all(folder, structure).forEach(events -> files.addAll(events.files()));
        }
        return files.stream().filter(Files::isRegularFile).toList();
    }
}
