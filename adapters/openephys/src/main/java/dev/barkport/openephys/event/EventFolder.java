package dev.barkport.openephys.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.barkport.openephys.continuous.TimeFiles;
import dev.barkport.openephys.session.RecordingFolder;
import dev.barkport.openephys.session.Structure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder of one source of events or spikes, in which each file holds a column. */
public record EventFolder(Path path, Structure.EventSource described, boolean holdsSpikes) {
    static final String WAVEFORM = "waveform";

    /** The column that each file becomes, in order, under its name from GUI 0.6 on and its name before. */
    static final List<Map.Entry<String, String>> COLUMNS = List.of(
            Map.entry("states.npy", "state"),
            Map.entry("channel_states.npy", "state"),
            Map.entry("text.npy", "text"),
            Map.entry("data_array.npy", "data"),
            Map.entry("clusters.npy", "unit"),
            Map.entry("spike_clusters.npy", "unit"),
            Map.entry("channels.npy", "channel"),
            Map.entry("electrode_indices.npy", "channel"),
            Map.entry("spike_electrode_indices.npy", "channel"),
            Map.entry("full_words.npy", "full_word"),
            Map.entry("waveforms.npy", WAVEFORM),
            Map.entry("spike_waveforms.npy", WAVEFORM),
            Map.entry("metadata.npy", "metadata"));

    /** Each folder once, though all sources of text share one from GUI 0.6 on. */
    public static List<EventFolder> all(RecordingFolder recording, Structure structure) {
        Map<Path, EventFolder> folders = new LinkedHashMap<>();
        for (boolean spikes : List.of(false, true)) {
            for (Structure.EventSource source : spikes ? structure.spikes() : structure.events()) {
                Path path =
                        recording.path().resolve(spikes ? "spikes" : "events").resolve(source.folder());
                folders.putIfAbsent(path, new EventFolder(path, source, spikes));
            }
        }
        return List.copyOf(folders.values());
    }

    /** The files that there are. */
    public List<Path> files() {
        return Stream.concat(timeFiles().stream(), COLUMNS.stream().map(column -> file(column.getKey())))
                .filter(Files::isRegularFile)
                .toList();
    }

    List<Path> timeFiles() {
        return Stream.concat(TimeFiles.NAMES.stream(), Stream.of("spike_times.npy"))
                .map(this::file)
                .toList();
    }

    /** From 0.6 on the GUI leaves out the slash after this one folder name, so that it begins each file's name. */
    Path file(String name) {
        return path.endsWith("BINARY_group") && !Files.isDirectory(path)
                ? path.resolveSibling("BINARY_group" + name)
                : path.resolve(name);
    }

    String datasetName() {
        return described.folder().replace('/', '_');
    }

    /** The processor and its stream, spelled as the folders under {@code continuous/} are. */
    String sourceName() {
        return described.folder().replaceFirst("/.*", "");
    }

    /** How the folder of the stream that these events were taken from ends; empty if that is not stated. */
    String streamSuffix() {
        JsonNode name = described.others().path("stream_name");
        JsonNode input = firstSpikeInput();
        if (name.isTextual()) {
            return "." + name.asText();
        }
        return input.isMissingNode()
                ? ""
                : "-" + input.path("source_processor_id").asText() + "."
                        + input.path("source_processor_sub_idx").asText();
    }

    /** The GUI scales all channels of a waveform as its first, whose factor it states here only from 0.6 on. */
    Optional<Double> waveformScale(Structure.@Nullable Continuous stream) {
        JsonNode stated = described.others().at("/source_channels/0/bit_volts");
        if (stated.isNumber()) {
            return Optional.of(stated.asDouble());
        }
        JsonNode index = firstSpikeInput().path("source_processor_channel");
        return Stream.ofNullable(stream)
                .flatMap(source -> source.channels().stream())
                .filter(channel ->
                        index.isNumber() && index.equals(channel.others().get("source_processor_index")))
                .map(Structure.ChannelInfo::bitVolts)
                .findFirst();
    }

    private JsonNode firstSpikeInput() {
        return described.others().at("/channels/0/source_channel_info/0");
    }
}
