package dev.barkport.openephys.continuous;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.openephys.session.Structure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives a stream's samples their names, units, scales and attributes. */
public final class StreamChannels {
    public static final String MICROVOLTS = "uV";

    /** ARF's codes for extracellular signals: local field, and wide band. */
    private static final int LOCAL_FIELD = 3;

    private static final int WIDE_BAND = 23;

    /** The units by a channel's {@code type}, which GUI 1.0 states: electrode, auxiliary, ADC. */
    private static final Map<Integer, String> UNITS_BY_TYPE = Map.of(0, MICROVOLTS, 1, "V", 2, "V");

    private static final Pattern ELECTRODE_NAME = Pattern.compile("(.*[_-])?(CH|AP|LFP)\\d+");
    private static final Pattern ANALOG_NAME = Pattern.compile("(.*[_-])?(ADC|AUX|AI)\\d+");

    /** One step of an Intan chip's auxiliary input, in volts. The GUI states this factor with the units mV. */
    private static final float INTAN_AUX_VOLTS = 0.0000374f;

    private StreamChannels() {}

    static Sampled describe(Samples frames, Structure.Continuous stream, String place, Context context)
            throws BarkportException {
        Map<String, Value> common = commonKeys(stream);
        List<Channel> channels = new ArrayList<>();
        Map<String, String> doubts = new LinkedHashMap<>();
        for (Structure.ChannelInfo info : stream.channels()) {
            Map<String, Value> own =
                    new LinkedHashMap<>(Structure.attributes(info.others()).values());
            own.keySet().removeAll(common.keySet());
            boolean hasScale = info.bitVolts() != 0 && Double.isFinite(info.bitVolts());
            String units = hasScale ? units(info) : "";
            channels.add(new Channel(info.name(), units, hasScale ? info.bitVolts() : null, Attributes.of(own)));
            if (!hasScale) {
                doubts.putIfAbsent("no bit_volts, and get no units", info.name());
            } else if (!units.equals(info.units())) {
                String stated =
                        info.units().isEmpty() ? "no units" : info.units() + " beside the chip's factor to volts";
                doubts.putIfAbsent(stated + ", and are taken to be in " + units, info.name());
            }
        }
        doubts.forEach((doubt, example) ->
                context.warn("assumed-units", place, "'" + example + "' and its like state " + doubt));

        Attributes attributes = Structure.attributes(stream.others());
        for (Map.Entry<String, Value> shared : common.entrySet()) {
            attributes = attributes.with("channel_" + shared.getKey(), shared.getValue());
        }
        if (channels.stream().anyMatch(channel -> channel.units().equals(MICROVOLTS))) {
            attributes =
                    attributes.with("datatype", Value.of(stream.folder().endsWith("LFP") ? LOCAL_FIELD : WIDE_BAND));
        }
        return new Sampled(
                stream.folder().replace('/', '_'), frames, Timebase.of(stream.hertz()), channels, attributes);
    }

    /** What all channels have in common is stated once, for the dataset. */
    private static Map<String, Value> commonKeys(Structure.Continuous stream) throws BarkportException {
        ObjectNode common = stream.channels().get(0).others().deepCopy();
        stream.channels()
                .forEach(channel ->
                        common.properties().retainAll(channel.others().properties()));
        return Structure.attributes(common).values();
    }

    /** The stated units, else those that the GUI's manual gives for this kind of channel, else none. */
    private static String units(Structure.ChannelInfo info) {
        if (info.units().equals("mV") && (float) info.bitVolts() == INTAN_AUX_VOLTS) {
            return "V";
        } else if (!info.units().isEmpty()) {
            return info.units();
        } else if (ANALOG_NAME.matcher(info.name()).matches()) {
            return "V";
        }
        return ELECTRODE_NAME.matcher(info.name()).matches()
                ? MICROVOLTS
                : UNITS_BY_TYPE.getOrDefault(info.others().path("type").asInt(-1), "");
    }
}
