package dev.barkport.arrays;

import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the options that tell what an array's file does not. */
record ArrayOptions(String formatId, Context context) {
    static final String RATE = "rate";
    static final String TYPE = "dtype";
    static final String CHANNELS = "channels";
    static final String TIME_AXIS = "time";
    static final String CAST = "cast";

    static final String FIRST = "first";
    static final String LAST = "last";

    static final Option RATE_OPTION = new Option(RATE, "HZ", "the sampling rate; needed for reading");
    static final Option CAST_OPTION =
            new Option(CAST, "TYPE", "write this type, which must hold every value exactly; by default, the source's");

    /** How to spell each option that reading may need. */
    private static final Map<String, String> PLACEHOLDERS = Map.of(TYPE, "TYPE", CHANNELS, "COUNT", RATE, "HZ");

    private static final Map<String, String> SUBJECTS =
            Map.of(TYPE, "sample type", CHANNELS, "number of channels", RATE, "sampling rate");

    /** Names all of the given options that are missing, in one error. */
    void require(Path source, String... names) throws BarkportException {
        List<String> missing =
                Stream.of(names).filter(name -> context.option(name).isEmpty()).toList();
        if (missing.isEmpty()) {
            return;
        }
        String subjects = missing.stream().map(SUBJECTS::get).collect(Collectors.joining(", "));
        String flags = missing.stream()
                .map(name -> flag(name) + "=" + PLACEHOLDERS.get(name))
                .collect(Collectors.joining(" "));
        throw new BarkportException(
                BarkportException.USAGE,
                source.toString(),
                "the file does not state its " + subjects.replaceFirst(", ([^,]*)$", " or $1"),
                "add " + flags + (missing.contains(TYPE) ? "; TYPE is int16, float32 or another of numpy's" : ""));
    }

    double hertz() throws BarkportException {
        String text = text(RATE);
        double hertz = text.matches("[0-9]*\\.?[0-9]+([eE][-+]?[0-9]+)?") ? Double.parseDouble(text) : 0;
        if (!isRate(hertz)) {
            throw invalid(RATE, "give the samples per second as a plain number, such as 30000 or 24414.0625");
        }
        return hertz;
    }

    static boolean isRate(double hertz) {
        return hertz > 0 && Double.isFinite(hertz);
    }

    /** A rate as {@link #hertz} reads it. */
    static String spell(double hertz) {
        return Value.Numeric.of(hertz).toString();
    }

    int channels() throws BarkportException {
        int channels = text(CHANNELS).matches("[0-9]{1,9}") ? Integer.parseInt(text(CHANNELS)) : 0;
        if (channels < 1 || channels > ArrayRecording.MAX_CHANNELS) {
            throw invalid(CHANNELS, "give a whole number from 1 to " + ArrayRecording.MAX_CHANNELS);
        }
        return channels;
    }

    NumpyType storedType() throws BarkportException {
        return type(TYPE);
    }

    /** The type that the user wants written, or else the given one. */
    ElementType castOr(ElementType otherwise) throws BarkportException {
        if (context.option(CAST).isEmpty()) {
            return otherwise;
        } else if (type(CAST).bigEndian()) {
            throw invalid(CAST, "only little-endian files are written, so leave out the '>'");
        }
        return type(CAST).type();
    }

    private NumpyType type(String name) throws BarkportException {
        // To numpy it is 64 bits, and to C and MATLAB 32.
        if (text(name).matches("[<>=|]?float")) {
            throw invalid(name, "give float32 or float64");
        }
        return NumpyType.parse(text(name))
                .orElseThrow(() -> invalid(name, "give a type with its size, such as int16, uint16, float32 or '>i2'"));
    }

    /**
     * Whether time is the first axis of an array, or else its last. Unless the user says which, it is the format's usual
     * one; an array that would then have more channels than frames was probably saved the other way round.
     */
    boolean timeIsFirst(Path source, List<Long> shape, boolean usuallyFirst) throws BarkportException {
        if (context.option(TIME_AXIS).isPresent()) {
            if (!List.of(FIRST, LAST).contains(text(TIME_AXIS))) {
                throw invalid(TIME_AXIS, "give first or last");
            }
            return text(TIME_AXIS).equals(FIRST);
        } else if (shape.size() > 1) {
            long first = shape.get(0);
            long last = shape.get(shape.size() - 1);
            long frames = usuallyFirst ? first : last;
            if (frames > 0 && frames < Math.max(first, last)) {
                throw new BarkportException(
                        BarkportException.USAGE,
                        source.toString(),
                        "it is unclear which axis of the shape " + shape + " is time",
                        "add " + flag(TIME_AXIS) + "=first for " + first + " frames, or " + flag(TIME_AXIS)
                                + "=last for " + last);
            }
        }
        return usuallyFirst;
    }

    /** An option as the command line spells it, without its value. */
    String flag(String name) {
        return "-O " + formatId + "." + name;
    }

    private String text(String name) {
        return context.option(name).orElse("").strip();
    }

    private BarkportException invalid(String name, String remedy) {
        return new BarkportException(BarkportException.USAGE, flag(name), "it cannot be '" + text(name) + "'", remedy);
    }
}
