package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.LabelList;
import dev.barkport.labels.text.LabelText;
import dev.barkport.labels.text.TimeParser;
import dev.barkport.model.Events;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lines of a time, a colour and a label. Labels that end in -0 and -1 are the two edges of an interval. */
final class LblReader {
    private static final int HEADER_LINES = 7;
    private static final String OPENS = "-0";
    private static final String CLOSES = "-1";
    private static final Pattern MARK = Pattern.compile("(?s)(?<time>\\S++)\\s++-?\\d++(\\s++(?<label>.*))?");

    /** A line of the file. */
    private record Mark(double time, String label, int line) {
        String base() {
            return label.substring(0, label.length() - OPENS.length());
        }

        boolean endsWith(String edge) {
            return label.length() > edge.length() && label.endsWith(edge);
        }
    }

    private LblReader() {}

    static boolean endsHeader(String line) {
        return line.strip().equals("#");
    }

    static Events read(String text, String file, String dataset, Context context) throws BarkportException {
        List<Mark> marks = marks(text.lines().map(String::strip).toList(), file, context);
        Map<Mark, Mark> otherEdges = pair(marks);
        LabelList labels = new LabelList();
        for (Mark mark : marks) {
            Mark other = otherEdges.get(mark);
            if (other == null) {
                if (mark.endsWith(OPENS) || mark.endsWith(CLOSES)) {
                    context.warn(
                            "unpaired-edge",
                            file + ":" + mark.line(),
                            LabelText.quote(mark.label()) + " has no other edge, and is read as a point");
                }
                labels.add(mark.time(), mark.time(), mark.endsWith(OPENS) ? mark.base() : mark.label());
            } else if (mark.endsWith(OPENS)) {
                if (other.time() < mark.time()) {
                    TimeParser.reportReversed(file + ":" + mark.line(), context);
                }
                labels.add(mark.time(), other.time(), mark.base());
            }
        }
        return labels.toIntervals(dataset);
    }

    private static List<Mark> marks(List<String> lines, String file, Context context) throws BarkportException {
        TimeParser times = new TimeParser(file);
        List<Mark> marks = new ArrayList<>();
        for (int index = headerLength(lines, file); index < lines.size(); index++) {
            Matcher mark = MARK.matcher(lines.get(index));
            if (mark.matches()) {
                String label = Objects.requireNonNullElse(mark.group("label"), "");
                marks.add(new Mark(times.parse(mark.group("time"), index + 1L), label, index + 1));
            } else if (!lines.get(index).isEmpty()) {
                throw LabelText.fault(
                        file + ":" + (index + 1),
                        LabelText.quote(lines.get(index)) + " is not a time, a colour number and a label",
                        "correct or delete the line");
            }
        }
        times.report(context);
        return marks;
    }

    /** The header ends with a line of #, before the first label, or else after its usual seven lines. */
    private static int headerLength(List<String> lines, String file) throws BarkportException {
        for (int index = 0; index < lines.size(); index++) {
            Matcher mark = MARK.matcher(lines.get(index));
            if (endsHeader(lines.get(index))) {
                return index + 1;
            } else if (mark.matches() && Decimals.isNumber(mark.group("time"))) {
                return Math.min(index, HEADER_LINES);
            }
        }
        throw LabelText.fault(
                file + ":1",
                "the file has neither a header that ends with # nor any label",
                "check that it is whole, or name another format with --from");
    }

    /** Maps each edge to the other one. A closing edge belongs to the earliest interval of its label that is open. */
    private static Map<Mark, Mark> pair(List<Mark> marks) {
        Map<Mark, Mark> otherEdges = new HashMap<>();
        Map<String, Deque<Mark>> open = new HashMap<>();
        for (Mark mark : marks) {
            if (mark.endsWith(OPENS)) {
                open.computeIfAbsent(mark.base(), label -> new ArrayDeque<>()).add(mark);
            } else if (mark.endsWith(CLOSES)) {
                Mark opening =
                        open.getOrDefault(mark.base(), new ArrayDeque<>()).poll();
                if (opening != null) {
                    otherEdges.put(opening, mark);
                    otherEdges.put(mark, opening);
                }
            }
        }
        return otherEdges;
    }
}
