package dev.barkport.tag;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Value;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Checks what the header says of one device. A fault names the device, the field and the remedy. */
final class Declaration {
    static final String ID = "id";
    static final String TIME = "time";
    static final String HEADER = "header";
    static final String SPLIT = "split_channel";
    static final String DATA = "data";
    static final String SIZE = "buffer_size";
    static final String NAMES = "channel_names";

    private static final int MAX_HEADER_VALUES = 16;

    /** How much of a value a message quotes. */
    private static final int QUOTED_CHARACTERS = 60;

    private final String name;
    private final Value.Mapping json;
    private final String file;
    private final Consumer<Notice> notices;

    Declaration(String name, Value json, String file, Consumer<Notice> notices) {
        this.name = name;
        this.json = Values.mapping(json);
        this.file = file;
        this.notices = notices;
    }

    Device device(List<Device> earlier) throws BarkportException {
        int id = id(earlier);
        Layout header = header();
        Layout sample = layout(DATA, "Thhh");
        if (sample.values().isEmpty() && !sample.isTimed()) {
            throw fault(DATA, "it holds neither a value nor a time", "give the format of one sample, such as \"Thhh\"");
        }
        int channels = sample.values().size()
                + earlier.stream().mapToInt(device -> device.channels().size()).sum();
        if (channels > Header.MAX_CHANNELS) {
            throw fault(DATA, "the devices have more than " + Header.MAX_CHANNELS + " channels", "check its counts");
        }
        int size = integer(SIZE, 1, Device.MAX_BUFFER_BYTES);
        if (header.size() + sample.size() > size) {
            throw fault(
                    SIZE,
                    "a sample of " + sample.size() + " bytes does not fit a buffer of " + size + " after its header of "
                            + header.size(),
                    "make it at least " + (header.size() + sample.size()) + ", or correct 'data'");
        }
        return new Device(name, id, header, sample, size, interval(), split(), names(sample), json);
    }

    private int id(List<Device> earlier) throws BarkportException {
        int id = integer(ID, 0, Device.MAX_ID);
        for (Device other : earlier) {
            if (other.id() == id) {
                throw fault(ID, id + " is also the id of device '" + other.name() + "'", "give each device its own id");
            }
        }
        return id;
    }

    private Layout header() throws BarkportException {
        Layout header = layout(HEADER, "BTX");
        if (header.values().stream().noneMatch(Field::canBeId)) {
            throw fault(HEADER, "it has no byte for the id", "begin it with B, as in \"BTX\"");
        } else if (header.values().size() > MAX_HEADER_VALUES) {
            throw fault(HEADER, "it has more than " + MAX_HEADER_VALUES + " values", "write unused bytes as X");
        }
        return header;
    }

    private Layout layout(String field, String example) throws BarkportException {
        if (!(json.get(field) instanceof Value.Text format)) {
            throw fault(field, found(field), "give a format such as \"" + example + "\"");
        }
        try {
            return Layout.parse(format.value());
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
            throw fault(field, found(field), "give a whole number from " + min + " to " + max);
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

    private double interval() {
        double micros = number(TIME);
        if (!(micros >= 0 && micros < 0x1p53) && isGiven(TIME)) {
            tolerate(
                    Notice.Level.WARNING,
                    TIME,
                    found(TIME) + ", which is ignored",
                    "give the microseconds between buffers");
        }
        return micros > 0 && micros < 0x1p53 ? micros : 0;
    }

    private boolean split() throws BarkportException {
        if (json.get(SPLIT) instanceof Value.Bool split) {
            return split.value();
        }
        String word = isGiven(SPLIT) ? String.valueOf(json.get(SPLIT)) : "false";
        if (!word.matches("(?i)\"?(true|false|1|0)\"?")) {
            throw fault(SPLIT, found(SPLIT), "write true or false");
        }
        boolean split = word.matches("(?i)\"?(true|1)\"?");
        tolerate(Notice.Level.NOTE, SPLIT, found(SPLIT) + ", and is taken as " + split, "write true or false");
        return split;
    }

    /** A name for every value of a sample. */
    private List<String> names(Layout sample) throws BarkportException {
        int channels = (int) sample.values().stream().filter(Field::isNamed).count();
        List<String> listed = listedNames(channels);
        String counts = "it has " + listed.size() + " names for the " + channels + " channels of 'data'";
        String remedy = "give one name per channel, not counting T and padding";
        ChannelNames matched = ChannelNames.match(listed, sample).orElseThrow(() -> fault(NAMES, counts, remedy));
        Notice.Level level = matched.certain() ? Notice.Level.NOTE : Notice.Level.WARNING;
        String result = ", so the channels are " + shortened(String.join(", ", matched.names()));
        if (matched.countsAll()) {
            tolerate(level, NAMES, counts + "; they are taken to count T or padding too" + result, remedy);
        } else if (matched.statusBytes() > 0) {
            tell(level, NAMES, counts + "; they are taken to leave out the leading status bytes" + result);
        }
        return matched.names();
    }

    private List<String> listedNames(int channels) {
        if (json.get(NAMES) instanceof Value.Sequence names
                && (channels == 0 || !names.items().isEmpty())) {
            return names.items().stream()
                    .map(item -> Values.text(item, item.toString()))
                    .toList();
        }
        if (json.get(NAMES) instanceof Value.Text only) {
            tolerate(Notice.Level.NOTE, NAMES, found(NAMES), "give a list of names");
            return List.of(only.value());
        }
        tolerate(Notice.Level.WARNING, NAMES, found(NAMES) + ", so the channels are numbered", "give a list of names");
        return IntStream.range(0, channels).mapToObj(i -> "ch" + i).toList();
    }

    private boolean isGiven(String field) {
        return json.get(field) != null && !(json.get(field) instanceof Value.Null);
    }

    private String found(String field) {
        return isGiven(field) ? "it is " + shortened(String.valueOf(json.get(field))) : "it is missing";
    }

    private static String shortened(String text) {
        return text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
    }

    /** Reports a departure from the specification that does not keep the device from being read. */
    private void tolerate(Notice.Level level, String field, String problem, String remedy) {
        tell(Notice.Level.VIOLATION, field, problem);
        tell(level, field, problem + "; " + remedy);
    }

    private void tell(Notice.Level level, String field, String message) {
        notices.accept(Header.notice(level, place(field), message));
    }

    private BarkportException fault(String field, String problem, String remedy) {
        return Header.fault(place(field), problem, remedy);
    }

    private String place(String field) {
        return file + ", device '" + name + "', field '" + field + "'";
    }
}
