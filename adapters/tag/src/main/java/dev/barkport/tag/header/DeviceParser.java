package dev.barkport.tag.header;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Value;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.buffer.RecordLayout;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Parses the declaration of one device, by "Header Structure" in the specification. A fault names the device, the field
 * and the remedy.
 */
public final class DeviceParser {
    public static final String ID = "id";
    public static final String TIME = "time";
    public static final String HEADER = "header";
    public static final String SPLIT_CHANNEL = "split_channel";
    public static final String DATA = "data";
    public static final String BUFFER_SIZE = "buffer_size";
    public static final String CHANNEL_NAMES = "channel_names";

    /** Each value but the id becomes a column with an index of its own. The specification's header has only the id. */
    private static final int MAX_HEADER_VALUES = 16;

    /** Up to here a double holds whole microseconds exactly. */
    private static final double MAX_INTERVAL_MICROS = 0x1p53;

    /** How much of a value a message quotes. */
    private static final int QUOTED_CHARACTERS = 60;

    private final String name;
    private final Value.Mapping json;
    private final String file;
    private final Consumer<Notice> notices;

    public DeviceParser(String name, Value json, String file, Consumer<Notice> notices) {
        this.name = name;
        this.json = Values.mapping(json);
        this.file = file;
        this.notices = notices;
    }

    /** Its id and its number of channels are checked against the devices declared before it. */
    public TagDevice parse(List<TagDevice> earlier) throws BarkportException {
        int id = id(earlier);
        RecordLayout header = header();
        RecordLayout sample = layout(DATA, "Thhh");
        if (sample.values().isEmpty() && !sample.isTimed()) {
            throw fault(DATA, "it holds neither a value nor a time", "give the format of one sample, such as \"Thhh\"");
        }
        int channels = sample.values().size()
                + earlier.stream().mapToInt(device -> device.channels().size()).sum();
        if (channels > RecordLayout.MAX_CHANNELS) {
            throw fault(
                    DATA, "the devices have more than " + RecordLayout.MAX_CHANNELS + " channels", "check its counts");
        }
        int size = integer(BUFFER_SIZE, 1, RecordLayout.MAX_BUFFER_BYTES);
        if (header.size() + sample.size() > size) {
            throw fault(
                    BUFFER_SIZE,
                    "a sample of " + sample.size() + " bytes does not fit a buffer of " + size + " after its header of "
                            + header.size(),
                    "make it at least " + (header.size() + sample.size()) + ", or correct 'data'");
        }
        return new TagDevice(name, id, header, sample, size, interval(), split(), names(sample), json);
    }

    private int id(List<TagDevice> earlier) throws BarkportException {
        int id = integer(ID, 0, TagDevice.MAX_ID);
        for (TagDevice other : earlier) {
            if (other.id() == id) {
                throw fault(ID, id + " is also the id of device '" + other.name() + "'", "give each device its own id");
            }
        }
        return id;
    }

    private RecordLayout header() throws BarkportException {
        RecordLayout header = layout(HEADER, "BTX");
        if (header.values().stream().noneMatch(RecordField::canBeId)) {
            throw fault(HEADER, "it has no byte for the id", "begin it with B, as in \"BTX\"");
        } else if (header.values().size() > MAX_HEADER_VALUES) {
            throw fault(HEADER, "it has more than " + MAX_HEADER_VALUES + " values", "write unused bytes as X");
        }
        return header;
    }

    private RecordLayout layout(String field, String example) throws BarkportException {
        if (!(json.get(field) instanceof Value.Text format)) {
            throw fault(field, describe(field), "give a format such as \"" + example + "\"");
        }
        try {
            return RecordLayout.parse(format.value());
        } catch (IllegalArgumentException malformed) {
            throw fault(
                    field,
                    String.valueOf(malformed.getMessage()),
                    "use only b B h H u U i I l L f d F c X x T, each with an optional count before it");
        }
    }

    private int integer(String field, int min, int max) throws BarkportException {
        double value = number(field);
        if (!(value >= min && value <= max && value == Math.rint(value))) {
            throw fault(field, describe(field), "give a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    /** NaN if the field holds no number. */
    private double number(String field) {
        if (json.get(field) instanceof Value.Text text && text.value().strip().matches("\\d{1,12}")) {
            tolerate(Notice.Level.NOTE, field, "the number is written as text", "remove its quotes");
            return Double.parseDouble(text.value());
        }
        return json.get(field) instanceof Value.Numeric number ? number.doubleValue() : Double.NaN;
    }

    /** The nominal microseconds between buffers; 0 if they are not stated, as in the headers of real tags. */
    private double interval() {
        double micros = number(TIME);
        boolean usable = micros >= 0 && micros < MAX_INTERVAL_MICROS;
        if (!usable && isGiven(TIME)) {
            tolerate(
                    Notice.Level.WARNING,
                    TIME,
                    describe(TIME) + ", which is ignored",
                    "give the microseconds between buffers");
        }
        return usable ? micros : 0;
    }

    private boolean split() throws BarkportException {
        if (json.get(SPLIT_CHANNEL) instanceof Value.Bool split) {
            return split.value();
        }
        String word = isGiven(SPLIT_CHANNEL) ? String.valueOf(json.get(SPLIT_CHANNEL)) : "false";
        if (!word.matches("(?i)\"?(true|false|1|0)\"?")) {
            throw fault(SPLIT_CHANNEL, describe(SPLIT_CHANNEL), "write true or false");
        }
        boolean split = word.matches("(?i)\"?(true|1)\"?");
        tolerate(
                Notice.Level.NOTE,
                SPLIT_CHANNEL,
                describe(SPLIT_CHANNEL) + ", and is taken as " + split,
                "write true or false");
        return split;
    }

    /** A name for every value of a sample. */
    private List<String> names(RecordLayout sample) throws BarkportException {
        int channels =
                (int) sample.values().stream().filter(RecordField::isNamed).count();
        List<String> listed = listedNames(channels);
        String counts = "it has " + listed.size() + " names for the " + channels + " channels of 'data'";
        String remedy = "give one name per channel, not counting T and padding";
        ChannelNameMatch matched =
                ChannelNameMatch.match(listed, sample).orElseThrow(() -> fault(CHANNEL_NAMES, counts, remedy));
        Notice.Level level = matched.certain() ? Notice.Level.NOTE : Notice.Level.WARNING;
        String result = ", so the channels are " + shortened(String.join(", ", matched.names()));
        if (matched.countsTimeOrPadding()) {
            tolerate(level, CHANNEL_NAMES, counts + "; they are taken to count T or padding too" + result, remedy);
        } else if (matched.statusBytes() > 0) {
            report(level, CHANNEL_NAMES, counts + "; they are taken to leave out the leading status bytes" + result);
        }
        return matched.names();
    }

    private List<String> listedNames(int channels) {
        if (json.get(CHANNEL_NAMES) instanceof Value.Sequence names
                && (channels == 0 || !names.items().isEmpty())) {
            return names.items().stream()
                    .map(item -> Values.text(item, item.toString()))
                    .toList();
        }
        if (json.get(CHANNEL_NAMES) instanceof Value.Text only) {
            tolerate(Notice.Level.NOTE, CHANNEL_NAMES, describe(CHANNEL_NAMES), "give a list of names");
            return List.of(only.value());
        }
        tolerate(
                Notice.Level.WARNING,
                CHANNEL_NAMES,
                describe(CHANNEL_NAMES) + ", so the channels are numbered",
                "give a list of names");
        return IntStream.range(0, channels).mapToObj(i -> "ch" + i).toList();
    }

    private boolean isGiven(String field) {
        return json.get(field) != null && !(json.get(field) instanceof Value.Null);
    }

    private String describe(String field) {
        return isGiven(field) ? "it is " + shortened(String.valueOf(json.get(field))) : "it is missing";
    }

    private static String shortened(String text) {
        return text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
    }

    /** Reports a departure from the specification that does not keep the device from being read. */
    private void tolerate(Notice.Level level, String field, String problem, String remedy) {
        report(Notice.Level.VIOLATION, field, problem);
        report(level, field, problem + "; " + remedy);
    }

    private void report(Notice.Level level, String field, String message) {
        notices.accept(TagHeader.notice(level, place(field), message));
    }

    private BarkportException fault(String field, String problem, String remedy) {
        return TagHeader.fault(place(field), problem, remedy);
    }

    private String place(String field) {
        return file + ", device '" + name + "', field '" + field + "'";
    }
}
