package dev.barkport.cli.output;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Container;
import dev.barkport.model.Content;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A recording as an indented list, for people. */
public final class InfoTree {

    /** These limits keep each member to about one line; the JSON form has everything. */
    private static final int MAX_VALUE_LENGTH = 70;

    private static final int MAX_NAME_WIDTH = 24;
    private static final int MAX_LISTED = 12;

    private InfoTree() {}

    public static void print(Recording recording, Consumer<String> lines) {
        print(recording, "", lines);
    }

    private static void print(Container container, String indent, Consumer<String> lines) {
        attributes(container.attributes()).forEach(line -> lines.accept(indent + line));
        int width = Math.min(
                MAX_NAME_WIDTH,
                container.datasets().stream()
                        .mapToInt(dataset -> dataset.name().length())
                        .max()
                        .orElse(0));
        for (Node member : container.members()) {
            if (member instanceof Container inner) {
                lines.accept((indent + member.name() + "/  " + describe(member)).stripTrailing());
                print(inner, indent + "  ", lines);
            } else {
                lines.accept(indent
                        + member.name()
                        + " ".repeat(Math.max(0, width - member.name().length()) + 2)
                        + describe(member));
            }
        }
    }

    /** Each attribute on a line, with long values cut short. */
    public static List<String> attributes(Attributes attributes) {
        return attributes.values().entrySet().stream()
                .map(attribute -> "@" + shortened(attribute.getKey()) + " = "
                        + shortened(attribute.getValue().plain().toString()))
                .toList();
    }

    public static String shortened(String text) {
        return text.length() <= MAX_VALUE_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(MAX_VALUE_LENGTH, -1)) + "...";
    }

    /** All but the name and the attributes, on one line. */
    public static String describe(Node node) {
        List<String> parts = new ArrayList<>();
        if (node instanceof Entry entry) {
            parts.addAll(List.of(entry.timestamp().toString(), entry.uuid().toString()));
        } else if (node instanceof Link link) {
            parts.add("link to " + (link.file().isEmpty() ? "" : link.file() + ":") + link.target());
        } else if (node instanceof Sampled sampled) {
            parts.addAll(List.of(
                    "sampled",
                    content(sampled.samples(), sampled.samples().shape()),
                    timebase(sampled.timebase()),
                    Amounts.decimal(sampled.seconds()) + " s",
                    listed(sampled.channels().stream().map(Channel::units).distinct())));
            String names = listed(sampled.channels().stream().map(Channel::name));
            parts.add(names.isEmpty() ? "" : "(" + names + ")");
        } else if (node instanceof Events events) {
            parts.addAll(List.of(
                    "events ", content(events.table(), List.of(events.table().length())), timebase(events.timebase())));
        } else if (node instanceof Untimed untimed) {
            parts.addAll(List.of("untimed", content(untimed.content(), untimed.shape())));
        }
        parts.removeIf(String::isEmpty);
        return String.join("  ", parts);
    }

    private static String content(Content content, List<Long> shape) {
        String extent =
                shape.isEmpty() ? "scalar" : shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
        if (content instanceof Table table) {
            return extent + (shape.size() != 1 ? "" : table.length() == 1 ? " row" : " rows") + " of "
                    + listed(table.columns().stream()
                            .map(column -> (column.name() + " " + column.type()).strip()
                                    + (column.units().isEmpty() ? "" : " [" + column.units() + "]")));
        }
        return ((Samples) content).type() + " " + extent;
    }

    private static String timebase(Timebase timebase) {
        return ((timebase.rate() == null ? "" : Amounts.decimal(timebase.hertz()) + " Hz")
                        + (timebase.offset() == null
                                ? ""
                                : "  offset " + timebase.offset() + " " + timebase.offsetUnits()))
                .strip();
    }

    private static String listed(Stream<String> texts) {
        List<String> first = texts.filter(text -> !text.isEmpty())
                .limit(MAX_LISTED + 1)
                .map(InfoTree::shortened)
                .toList();
        return first.size() <= MAX_LISTED
                ? String.join(", ", first)
                : String.join(", ", first.subList(0, MAX_LISTED)) + ", ...";
    }
}
