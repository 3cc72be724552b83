package dev.barkport.cli.preview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.InfoTree;
import dev.barkport.format.Context;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Lays out the preview. Its size is bounded, however large the recording is, and it says what it leaves out. */
final class PreviewPage {

    /** With these limits a page stays under about 5 MB. */
    private static final int MAX_ENTRIES = 100;

    private static final int MAX_LANES = 512;
    private static final int MAX_LINES = 40;

    private final Context context;
    private final StringBuilder html = new StringBuilder();
    private int lanesLeft = MAX_LANES;

    PreviewPage(Context context) {
        this.context = context;
    }

    String render(String title, Recording recording) throws IOException {
        try (InputStream style = requireNonNull(PreviewPage.class.getResourceAsStream("preview.css"))) {
            html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n")
                    .append(
                            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n")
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
        int drawn = 0;
        while (drawn < Math.min(entries.size(), MAX_ENTRIES) && lanesLeft > 0) {
            entry(entries.get(drawn++));
        }
        leftOut(entries.size() - drawn, "more entries", "--entry");
        return html.append("</html>\n").toString();
    }

    private void entry(Entry entry) throws IOException {
        html.append("<section>\n");
        element("h2", InfoTree.shortened(entry.name()));
        element("p", InfoTree.describe(entry));
        metadata(entry);
        List<Dataset> timed = new ArrayList<>();
        int lanes = 0;
        for (Dataset dataset : entry.datasets()) {
            if (TimeAxis.canPlace(dataset)) {
                if (lanes < lanesLeft) {
                    timed.add(dataset);
                }
                lanes += dataset instanceof Sampled sampled ? sampled.channels().size() : 1;
            }
        }
        if (!timed.isEmpty()) {
            draw(timed);
        }
        leftOut(lanes - Math.min(lanes, lanesLeft), "more channels and event datasets", "--dataset");
        lanesLeft -= lanes;
        html.append("</section>\n");
    }

    private void draw(List<Dataset> datasets) throws IOException {
        TimeAxis axis = TimeAxis.spanning(datasets);
        int left = lanesLeft;
        for (Dataset dataset : datasets) {
            List<String> details = new ArrayList<>(List.of(InfoTree.describe(dataset)));
            InfoTree.attributes(dataset.attributes()).stream().limit(4).forEach(details::add);
            html.append("<h3>").append(escape(InfoTree.shortened(dataset.name())));
            element("small", String.join("  ", details));
            html.append("</h3>\n");
            List<PreviewLane> lanes = dataset instanceof Sampled sampled
                    ? EnvelopeLanes.of(
                            sampled, Math.min(left, sampled.channels().size()), axis, context.workers())
                    : List.of(EventLane.of((Events) dataset, axis));
            lanes.forEach(lane -> html.append(lane.svg(axis)));
            left -= lanes.size();
        }
        html.append(axis.svg());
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

    private void leftOut(int count, String what, String flag) {
        if (count > 0) {
            String message = count + " " + what + " are not drawn, to keep the page small; " + flag + " selects them";
            element("aside", message + ".");
            context.note("not-drawn", "", message);
        }
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
