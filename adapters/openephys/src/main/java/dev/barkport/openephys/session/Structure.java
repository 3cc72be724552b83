package dev.barkport.openephys.session;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The content of {@code structure.oebin}. Keys that do not steer the reading are gathered in {@code others}. */
public record Structure(
        List<Continuous> continuous,
        List<EventSource> events,
        List<EventSource> spikes,
        @JsonAnySetter ObjectNode others) {

    /** A stream: channels that are sampled together. */
    public record Continuous(
            @JsonProperty("folder_name") String folder,
            @JsonProperty("sample_rate") double hertz,
            @JsonProperty("num_channels") int channelCount,
            List<ChannelInfo> channels,
            @JsonAnySetter ObjectNode others) {
        public Continuous {
            folder = checkedFolder(folder);
            if (!(hertz > 0 && Double.isFinite(hertz))) {
                throw new IllegalArgumentException("the 'sample_rate' of '" + folder + "' is no number above 0");
            } else if (channels.isEmpty() || channels.size() != channelCount) {
                throw new IllegalArgumentException("'" + folder + "' has " + channelCount + " as 'num_channels', but "
                        + channels.size() + " 'channels'");
            }
        }
    }

    /** One channel of a stream. */
    public record ChannelInfo(
            @JsonProperty("channel_name") String name,
            @JsonProperty("bit_volts") double bitVolts,
            String units,
            @JsonAnySetter ObjectNode others) {}

    /** A source of events or spikes. */
    public record EventSource(
            @JsonProperty("folder_name") @JsonAlias("folder")
            String folder,

            @JsonProperty("sample_rate") double hertz,
            @JsonAnySetter ObjectNode others) {
        public EventSource {
            folder = checkedFolder(folder);
        }
    }

    /** Text and lists that are absent are empty, so that nothing is null. */
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .defaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY, Nulls.FAIL))
            .build();

    private static final Pattern UNSAFE_FOLDER = Pattern.compile("(?s)|/.*|.:.*|(.*/)?\\.\\.?(/.*)?|.*\\p{Cntrl}.*");

    public static Structure read(Path file, String text) throws BarkportException {
        // This words faults of syntax as every other adapter does.
        String json = Json.write(Values.mapping(Json.parse(text, file.toString())));
        String problem = "it lists no streams, events or spikes";
        try {
            Structure structure = MAPPER.readValue(json, Structure.class);
            if (structure.continuous.size() + structure.events.size() + structure.spikes.size() > 0) {
                return structure;
            }
        } catch (JsonProcessingException unfit) {
            problem = unfit.getCause() instanceof IllegalArgumentException invalid
                            && !(invalid instanceof NumberFormatException)
                    ? String.valueOf(invalid.getMessage())
                    : "the value of '" + keyAt(unfit) + "' is of the wrong kind";
        }
        throw new BarkportException(
                "bad-structure",
                file.toString(),
                problem,
                "correct it, or copy it from a recording with the same settings");
    }

    private static String keyAt(JsonProcessingException fault) {
        List<JsonMappingException.Reference> steps =
                fault instanceof JsonMappingException mapping ? mapping.getPath() : List.of();
        return steps.stream()
                .map(step -> Objects.requireNonNullElse(step.getFieldName(), Integer.toString(step.getIndex())))
                .collect(Collectors.joining("/"));
    }

    /** A relative path with forward slashes, and none at its end. */
    private static String checkedFolder(String stated) {
        String slashed = stated.replace('\\', '/');
        String folder = slashed.endsWith("/") ? slashed.substring(0, slashed.length() - 1) : slashed;
        if (UNSAFE_FOLDER.matcher(folder).matches()) {
            throw new IllegalArgumentException("the 'folder_name' '" + stated + "' is no folder within the recording");
        }
        return folder;
    }

    /** Keys as attributes, without those that are empty, and with {@code _} for a space. */
    public static Attributes attributes(ObjectNode keys) throws BarkportException {
        Map<String, Value> values = new LinkedHashMap<>();
        Values.mapping(Json.parse(keys.toString(), "structure.oebin"))
                .entries()
                .forEach((key, value) -> values.put(key.replace(' ', '_'), value));
        values.values().removeIf(Value.of("")::equals);
        return Attributes.of(values);
    }
}
