package dev.barkport.openephys.continuous;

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
        // What all channels have in common is stated once, for the dataset.
        Map<String, Value> common = new LinkedHashMap<>(
                Structure.attributes(stream.channels().get(0).others()).values());
        List<Channel> channels = new ArrayList<>();
        for (Structure.ChannelInfo info : stream.channels()) {
            Attributes own = Structure.attributes(info.others());
            common.entrySet().retainAll(own.values().entrySet());
            Double scale = info.bitVolts() != 0 && Double.isFinite(info.bitVolts()) ? info.bitVolts() : null;
            channels.add(new Channel(info.name(), scale == null ? "" : units(info), scale, own));
        }
        Attributes attributes = Structure.attributes(stream.others());
        for (Map.Entry<String, Value> shared : common.entrySet()) {
            attributes = attributes.with("channel_" + shared.getKey(), shared.getValue());
            channels.replaceAll(channel -> new Channel(
                    channel.name(),
                    channel.units(),
                    channel.scale(),
                    channel.attributes().without(shared.getKey())));
        }
        if (channels.stream().anyMatch(channel -> channel.units().equals(MICROVOLTS))) {
            attributes =
                    attributes.with("datatype", Value.of(stream.folder().endsWith("LFP") ? LOCAL_FIELD : WIDE_BAND));
        }
        reportUnits(stream, channels, place, context);
        return new Sampled(
                stream.folder().replace('/', '_'), frames, Timebase.of(stream.hertz()), channels, attributes);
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

    private static void reportUnits(
            Structure.Continuous stream, List<Channel> channels, String place, Context context) {
        Map<String, String> examples = new LinkedHashMap<>();
        for (int i = 0; i < channels.size(); i++) {
            String stated = stream.channels().get(i).units();
            String taken = channels.get(i).units();
            if (channels.get(i).scale() == null) {
                examples.putIfAbsent(
                        "", "'" + channels.get(i).name() + "' and its like state no bit_volts, and get no units");
            } else if (!taken.equals(stated)) {
                examples.putIfAbsent(
                        stated + " " + taken,
                        "'" + channels.get(i).name() + "' and its like state "
                                + (stated.isEmpty() ? "no units" : stated + " beside the chip's factor to volts")
                                + ", and are taken to be in " + taken);
            }
        }
        if (!examples.isEmpty()) {
            context.warn("assumed-units", place, String.join("; ", examples.values()));
        }
    }
}
