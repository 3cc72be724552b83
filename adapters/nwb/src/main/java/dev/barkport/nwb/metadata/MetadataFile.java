package dev.barkport.nwb.metadata;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.TextFiles;
import dev.barkport.common.Times;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * Reads the YAML file of {@code -O nwb.metadata}. Every value is taken as it is typed, so that the subject 0123 is not
 * 123 or 83.
 */
public final class MetadataFile {
    /** Far more than the facts of any session. */
    private static final int MAX_BYTES = 1 << 20;

    /** NeuroConv's files have the facts of the session under this key. */
    private static final String SESSION_SECTION = "nwbfile";

    /** pynwb's name for {@code stimulus}. */
    private static final String STIMULUS_NOTES = "stimulus_notes";

    /** A mistyped key shares at least this much of its start or end with the one that was meant. */
    private static final int MIN_SHARED_LETTERS = 3;

    private final Path file;
    private final Context context;
    private final Map<SessionFact, Value> facts = new EnumMap<>(SessionFact.class);
    private final Map<SessionFact, Integer> lines = new EnumMap<>(SessionFact.class);

    private MetadataFile(Path file, Context context) {
        this.file = file;
        this.context = context;
    }

    /** Texts, or lists of texts. Times are in ISO 8601 with their UTC offset. */
    public static Map<SessionFact, Value> read(Path file, Context context) throws IOException {
        MetadataFile reader = new MetadataFile(file, context);
        Optional<Node> top = reader.parse(TextFiles.read(file, MAX_BYTES, context));
        if (top.isPresent()) {
            reader.readSection("", top.get(), true);
        }
        if (reader.facts.containsKey(SessionFact.AGE_REFERENCE) && !reader.facts.containsKey(SessionFact.AGE)) {
            throw reader.mistake(
                    requireNonNull(reader.lines.get(SessionFact.AGE_REFERENCE)),
                    "there is no age for age__reference to describe",
                    "give the age too");
        }
        return reader.facts;
    }

    private Optional<Node> parse(String text) throws BarkportException {
        try {
            LoadSettings settings =
                    LoadSettings.builder().setSchema(new CoreSchema()).build();
            return new Composer(settings, new ParserImpl(settings, new StreamReader(settings, text))).getSingleNode();
        } catch (MarkedYamlEngineException malformed) {
            throw mistake(
                    malformed.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1),
                    "this is not valid YAML: " + malformed.getProblem(),
                    "indent with spaces, and put quotes around text that holds a colon");
        } catch (YamlEngineException | StackOverflowError malformed) {
            throw new BarkportException(
                    "bad-metadata",
                    file.toString(),
                    "this is not valid YAML",
                    "check that it is the right file",
                    malformed);
        }
    }

    private void readSection(String section, Node node, boolean top) throws BarkportException {
        if (isEmpty(node)) {
            return;
        }
        if (!(node instanceof MappingNode mapping)) {
            throw mistake(
                    line(node),
                    (section.isEmpty() ? "the file" : section) + " must hold keys and values",
                    "write lines such as '" + keysOf(section).get(0) + ": …'"
                            + (section.isEmpty() ? "" : ", indented below it"));
        }
        for (NodeTuple item : mapping.getValue()) {
            String key = item.getKeyNode() instanceof ScalarNode scalar
                    ? scalar.getValue().strip()
                    : "";
            String folded =
                    key.toLowerCase(Locale.ROOT).replace("electrodegroup", SessionFact.Section.ELECTRODE_GROUP.key());
            if (top && folded.equals(SESSION_SECTION)) {
                readSection("", item.getValueNode(), false);
            } else if (section.isEmpty() && !folded.isEmpty() && !keysOf(folded).isEmpty()) {
                readSection(folded, item.getValueNode(), false);
            } else {
                readFact(fact(section, key, item.getKeyNode()), line(item.getKeyNode()), item.getValueNode());
            }
        }
    }

    private SessionFact fact(String section, String key, Node place) throws BarkportException {
        String wanted = key.equals(STIMULUS_NOTES) ? SessionFact.STIMULUS.key() : key;
        List<SessionFact> named = Arrays.stream(SessionFact.values())
                .filter(fact -> fact.key().equals(wanted))
                .toList();
        for (SessionFact fact : named) {
            if (fact.section().key().equals(section)) {
                return fact;
            }
        }
        String remedy;
        if (named.size() == 1) {
            String home = named.get(0).section().key();
            remedy = home.isEmpty() ? "take away its indent" : "indent it below a line '" + home + ":'";
        } else {
            remedy = keysOf(section).stream()
                            .filter(known -> sharedLetters(known, key) >= MIN_SHARED_LETTERS)
                            .max(Comparator.comparingInt(known -> sharedLetters(known, key)))
                            .map(known -> "did you mean '" + known + "'? ")
                            .orElse("")
                    + "the keys are " + String.join(", ", keysOf(section));
        }
        throw mistake(
                line(place),
                "'" + key + "' is no key " + (section.isEmpty() ? "of the session" : "of " + section),
                remedy);
    }

    private void readFact(SessionFact fact, int line, Node node) throws BarkportException {
        Integer earlier = lines.put(fact, line);
        if (earlier != null) {
            throw mistake(line, fact.key() + " is given in line " + earlier + " already", "keep one of them");
        }
        boolean several = fact.form() == FactForm.TEXTS;
        List<String> texts = new ArrayList<>();
        for (Node item : several && node instanceof SequenceNode list ? list.getValue() : List.of(node)) {
            if (!isEmpty(item)) {
                texts.add(text(fact, item));
            }
        }
        if (!texts.isEmpty()) {
            facts.put(fact, SessionFacts.oneOrSeveral(texts));
        }
    }

    private String text(SessionFact fact, Node node) throws BarkportException {
        String remedy = "give " + fact.form().expectation();
        if (!(node instanceof ScalarNode scalar)) {
            throw mistake(
                    line(node),
                    fact.key() + " holds a list or further keys",
                    remedy + ", in quotes if it holds a colon or a bracket");
        }
        String text = scalar.getValue().strip();
        if (!fact.form().accepts(text) || !AttributeColumn.isStorable(text)) {
            throw mistake(line(node), "'" + text + "' cannot be the " + fact.key(), remedy);
        }
        return fact.form() == FactForm.TIME ? time(fact, text, line(node)) : text;
    }

    /** Few know the hour at which an animal was born, so a date stands for the midnight that begins it. */
    private String time(SessionFact fact, String text, int line) throws BarkportException {
        boolean dateOnly = fact == SessionFact.DATE_OF_BIRTH && text.matches("\\d{4}-\\d\\d-\\d\\d");
        Times.WrittenTime written = Times.tryParse(dateOnly ? text + "T00:00:00" : text)
                .filter(time -> time.local().getYear() > 0 && time.local().getYear() <= 9999)
                .orElseThrow(() -> mistake(
                        line,
                        "'" + text + "' cannot be the " + fact.key(),
                        "give " + fact.form().expectation()));
        Timestamp moment = dateOnly && context.zone().isEmpty()
                ? written.assumingUtc()
                : written.resolve(text, file + ":" + line, context);
        return SessionFacts.spell(SessionFacts.storableTime(moment.instant(), moment.offset()));
    }

    /** A key that is left blank, as in a template, says nothing. */
    private static boolean isEmpty(Node node) {
        return node instanceof ScalarNode scalar
                && (scalar.getValue().isBlank() || scalar.getTag().equals(Tag.NULL));
    }

    private static List<String> keysOf(String section) {
        List<String> keys = new ArrayList<>();
        for (SessionFact fact : SessionFact.values()) {
            if (fact.section().key().equals(section)) {
                keys.add(fact.key());
            } else if (section.isEmpty() && !keys.contains(fact.section().key())) {
                keys.add(fact.section().key());
            }
        }
        return keys;
    }

    private static int sharedLetters(String known, String typed) {
        String folded = typed.toLowerCase(Locale.ROOT);
        int most = Math.min(known.length(), folded.length());
        int start = 0;
        while (start < most && known.charAt(start) == folded.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < most
                && known.charAt(known.length() - 1 - end) == folded.charAt(folded.length() - 1 - end)) {
            end++;
        }
        return start + end;
    }

    private static int line(Node node) {
        return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
    }

    private BarkportException mistake(int line, String problem, String remedy) {
        return new BarkportException("bad-metadata", file + ":" + line, problem, remedy);
    }
}
