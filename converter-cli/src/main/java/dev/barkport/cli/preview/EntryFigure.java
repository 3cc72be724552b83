package dev.barkport.cli.preview;

import static java.util.Objects.requireNonNull;

import dev.barkport.cli.output.InfoTree;
import dev.barkport.cli.preview.analysis.ShortTimeFourier;
import dev.barkport.cli.preview.analysis.SpectralResolution;
import dev.barkport.cli.preview.analysis.Spectrogram;
import dev.barkport.format.Workers;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws the datasets of one entry, one below another, on the time axis that they share. */
final class EntryFigure {
    private static final int MAX_ATTRIBUTES = 4;

    /** More rows of labels would push a spectrogram away from its envelope. All have a lane of their own as well. */
    private static final int MAX_LABEL_ROWS = 3;

    private final TimeAxis axis;
    private final PageBudget budget;
    private final Workers workers;
    private final Map<String, EventMarks> events = new LinkedHashMap<>();
    private final StringBuilder html = new StringBuilder();

    /** A spectrogram has the time axis below it. */
    private boolean endsWithAxis;

    private EntryFigure(TimeAxis axis, PageBudget budget, Workers workers) {
        this.axis = axis;
        this.budget = budget;
        this.workers = workers;
    }

    static String draw(Entry entry, SpectrogramSelection selection, PageBudget budget, Workers workers)
            throws IOException {
        List<Dataset> datasets = new ArrayList<>();
        List<Integer> lanes = new ArrayList<>();
        for (Dataset dataset : entry.datasets()) {
            int wanted = dataset instanceof Sampled sampled ? sampled.channels().size() : 1;
            int granted = TimeAxis.canPlace(dataset) ? budget.lanes.take(wanted) : 0;
            if (granted > 0) {
                datasets.add(dataset);
                lanes.add(granted);
            }
        }
        if (datasets.isEmpty()) {
            return "";
        }
        EntryFigure figure = new EntryFigure(TimeAxis.spanning(datasets), budget, workers);
        figure.markEvents(datasets);
        for (int i = 0; i < datasets.size(); i++) {
            Dataset dataset = datasets.get(i);
            figure.heading(dataset);
            figure.lanes(dataset, lanes.get(i));
            if (dataset instanceof Sampled sampled && selection.includes(entry, sampled)) {
                figure.spectrograms(sampled, lanes.get(i), selection.resolution(sampled));
            }
        }
        return figure.html + (figure.endsWithAxis ? "" : figure.axis.html());
    }

    /** Comes first, since labels also go over spectrograms that stand above their own lane. */
    private void markEvents(List<Dataset> datasets) throws IOException {
        for (Dataset dataset : datasets) {
            if (dataset instanceof Events table) {
                EventMarks marks = EventMarks.of(table, axis, budget.boxes.left());
                budget.boxes.take(marks.boxes());
                events.put(table.name(), marks);
            }
        }
    }

    private void heading(Dataset dataset) {
        List<String> details = new ArrayList<>(List.of(InfoTree.describe(dataset)));
        InfoTree.attributes(dataset.attributes()).stream().limit(MAX_ATTRIBUTES).forEach(details::add);
        html.append("<h3>")
                .append(Html.escape(InfoTree.shortened(dataset.name())))
                .append(Html.element("small", String.join("  ", details)))
                .append("</h3>\n");
    }

    private void lanes(Dataset dataset, int count) throws IOException {
        List<PreviewLane> lanes = dataset instanceof Sampled sampled
                ? EnvelopeLanes.of(sampled, count, axis, workers)
                : List.of(requireNonNull(events.get(dataset.name())).lane(""));
        lanes.forEach(lane -> html.append(lane.html(axis)));
        endsWithAxis = false;
    }

    private void spectrograms(Sampled sampled, int channels, SpectralResolution resolution) throws IOException {
        int granted = budget.spectrograms.take(channels);
        if (granted == 0) {
            return;
        }
        int columns = budget.columns(sampled.seconds(), axis);
        List<Spectrogram> spectrograms = ShortTimeFourier.of(sampled.samples(), granted, columns, resolution, workers);
        for (int channel = 0; channel < granted; channel++) {
            String boundaries = labelRows();
            html.append(new SpectrogramLane(sampled, channel, spectrograms.get(channel)).html(axis, boundaries));
        }
        endsWithAxis = true;
    }

    /** Adds the rows of labels that go on top of a spectrogram, and returns the boundaries of the nearest that has any. */
    private String labelRows() {
        String boundaries = "";
        int rows = 0;
        for (Map.Entry<String, EventMarks> row : events.entrySet()) {
            EventMarks marks = row.getValue();
            if (marks.annotates() && rows < MAX_LABEL_ROWS && marks.boxes() <= budget.boxes.left()) {
                budget.boxes.take(marks.boxes());
                html.append(marks.lane(InfoTree.shortened(row.getKey())).html(axis));
                boundaries = marks.boxes() > 0 ? marks.boundaries() : boundaries;
                rows++;
            }
        }
        return boundaries;
    }
}
