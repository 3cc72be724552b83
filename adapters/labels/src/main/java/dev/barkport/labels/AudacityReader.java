package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.labels.table.DelimitedText;
import dev.barkport.labels.table.TableLabels;
import dev.barkport.labels.table.TextTable;
import dev.barkport.labels.table.TimeScale;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.LabelList;
import dev.barkport.labels.text.LabelText;
import dev.barkport.labels.text.TimeParser;
import dev.barkport.model.Events;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Reads a label a line, each of which may be followed by a line with its frequency band. */
final class AudacityReader {
    /** The first cell of a line that holds a frequency band. */
    static final String BAND_MARK = "\\";

    /** What Audacity writes for an edge of a band that is not set. */
    static final double NO_FREQUENCY = -1;

    /** Start, stop and text. */
    private static final int LABEL_CELLS = 3;

    private final String file;
    private final TextTable.Builder table;

    /** The label that a band may still follow. */
    private final List<String> pending = new ArrayList<>();

    private final int width;
    private int pendingLine;

    private AudacityReader(String file, int width, boolean hasBands) throws BarkportException {
        this.file = file;
        this.width = width;
        this.table = new TextTable.Builder(file, header(width, hasBands));
    }

    /** Other programs add cells, such as a confidence, which become columns with no name. */
    private static List<String> header(int width, boolean hasBands) {
        List<String> header = new ArrayList<>(List.of(Events.START, Events.STOP, LabelList.NAME.name()));
        header.addAll(Collections.nCopies(width - LABEL_CELLS, ""));
        if (hasBands) {
            header.addAll(List.of(LabelList.LOW_FREQ.name(), LabelList.HIGH_FREQ.name()));
        }
        return header;
    }

    static boolean beginsWithLabel(String head) {
        String[] cells = head.stripLeading()
                .lines()
                .findFirst()
                .orElse("")
                .replace("\"", "")
                .split("\t", LABEL_CELLS);
        return cells.length > 1 && Decimals.parse(cells[0]) <= Decimals.parse(cells[1]);
    }

    static Events read(String text, String file, String dataset, Context context) throws IOException {
        // Only a program that quotes every cell quotes a time.
        DelimitedText rows = new DelimitedText('\t', text.stripLeading().startsWith("\""));
        IntSummaryStatistics labelWidths = new IntSummaryStatistics();
        IntSummaryStatistics bandWidths = new IntSummaryStatistics();
        rows.forEachRow(
                text, 0, file, (cells, line) -> (isBand(cells) ? bandWidths : labelWidths).accept(cells.size()));
        AudacityReader reader =
                new AudacityReader(file, Math.max(LABEL_CELLS, labelWidths.getMax()), bandWidths.getCount() > 0);
        rows.forEachRow(text, 0, file, reader::addLine);
        reader.addPending();
        if (labelWidths.getCount() == 0) {
            context.warn("no-labels", file, "the file is empty, and is read as a list of no labels");
        }
        TableLabels labels = new TableLabels(reader.table.build(), LABEL_CELLS - 1, TimeScale.SECONDS, cell -> cell);
        labels.report(context);
        return labels.toEvents(dataset);
    }

    private static boolean isBand(List<String> cells) {
        return cells.get(0).strip().equals(BAND_MARK);
    }

    private void addLine(List<String> cells, int line) throws BarkportException {
        if (isBand(cells)) {
            addBand(cells, line);
            return;
        }
        if (cells.size() < 2) {
            throw LabelText.fault(
                    file + ":" + line,
                    LabelText.quote(String.join(" ", cells)) + " is no Audacity label",
                    "a line holds start, stop and text with tabs between them; name another format with --from");
        }
        // A row with no time would be passed over in a table, but here it shows that the file is something else.
        new TimeParser(file).parse(cells.get(0), line);
        addPending();
        pending.addAll(cells);
        // Early versions of Audacity wrote a point as one time and its text.
        if (cells.size() == 2 && !cells.get(1).matches("\\s*([-+.]?\\d.*)?")) {
            pending.add(1, cells.get(0));
        }
        pending.addAll(Collections.nCopies(width - pending.size(), ""));
        pendingLine = line;
    }

    private void addBand(List<String> cells, int line) throws BarkportException {
        if (pending.isEmpty()
                || cells.size() < 3
                || !cells.subList(1, 3).stream().allMatch(Decimals::isNumber)) {
            throw LabelText.fault(
                    file + ":" + line,
                    "a line that begins with \\ must follow a label, and hold its low and high frequency",
                    "correct or delete the line");
        }
        cells.subList(1, 3).forEach(cell -> pending.add(Decimals.parse(cell) < 0 ? "" : cell));
        addPending();
    }

    private void addPending() throws BarkportException {
        if (!pending.isEmpty()) {
            table.add(pending, pendingLine);
            pending.clear();
        }
    }
}
