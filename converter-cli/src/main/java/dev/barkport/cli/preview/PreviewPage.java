package dev.barkport.cli.preview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.InfoTree;
import dev.barkport.format.Context;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Lays out the preview. Its size is bounded, however large the recording is, and it says what it leaves out. */
final class PreviewPage {

    private static final int MAX_ENTRIES = 100;
    private static final int MAX_LINES = 40;

    private final SpectrogramSelection selection;
    private final Context context;
    private final StringBuilder html = new StringBuilder();

    PreviewPage(SpectrogramSelection selection, Context context) {
        this.selection = selection;
        this.context = context;
    }

    String render(String title, Recording recording) throws IOException {
        try (InputStream style = requireNonNull(PreviewPage.class.getResourceAsStream("preview.css"))) {
            html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n")
                    .append(
                            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n")
                    .append("<meta name=\"viewport\" content=\"width=device-width\">\n<style>\n")
                    .append(new String(style.readAllBytes(), UTF_8))
                    .append("</style>\n");
        }
        List<Entry> entries = recording.entries();
        element("title", title);
        element("h1", title);
        element(
                "p",
                Amounts.count(entries.size(), "entry", "entries")
                        + ". Times are seconds since each entry's timestamp.");
        metadata(recording);
        List<Entry> first = entries.subList(0, Math.min(entries.size(), MAX_ENTRIES));
        PageBudget budget =
                new PageBudget(first.stream().mapToLong(selection::count).sum());
        int drawn = 0;
        while (drawn < first.size() && budget.lanes.left() > 0) {
            entry(first.get(drawn++), budget);
        }
        leftOut(budget.spectrograms.refused(), "more spectrograms", "--entry or --dataset selects them");
        if (drawn < entries.size()) {
            String next = InfoTree.shortened(entries.get(drawn).name());
            leftOut(entries.size() - drawn, "more entries", "--entry selects them, and the next is " + next);
        }
        return html.append("</html>\n").toString();
    }

    private void entry(Entry entry, PageBudget budget) throws IOException {
        html.append("<section>\n");
        element("h2", InfoTree.shortened(entry.name()));
        element("p", InfoTree.describe(entry));
        metadata(entry);
        html.append(EntryFigure.draw(entry, selection, budget, context.workers()));
        leftOut(budget.lanes.refused(), "more channels and event datasets", "--dataset selects them");
        html.append("</section>\n");
    }

    /** The attributes, and the members that have no place on a time axis. */
    private void metadata(Container container) {
        List<String> lines = new ArrayList<>(InfoTree.attributes(container.attributes()));
        container.members().stream()
                .filter(member ->
                        !(member instanceof Entry) && !(container instanceof Entry && TimeAxis.canPlace(member)))
                .forEach(member -> lines.add(InfoTree.shortened(member.name()) + "  " + InfoTree.describe(member)));
        html.append("<ul>");
        lines.stream().limit(MAX_LINES).forEach(line -> element("li", line));
        if (lines.size() > MAX_LINES) {
            element("li", "and " + (lines.size() - MAX_LINES) + " more");
        }
        html.append("</ul>\n");
    }

    private void leftOut(long count, String what, String remedy) {
        if (count > 0) {
            String message = count + " " + what + " are not drawn, to keep the page small; " + remedy;
            element("aside", message + ".");
            context.note("not-drawn", "", message);
        }
    }

    private void element(String tag, String text) {
        html.append(Html.element(tag, text)).append('\n');
    }
}
