package dev.barkport.cli.preview;

import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.preview.analysis.SpectralResolution;
import dev.barkport.cli.preview.analysis.Spectrogram;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;

/** Draws the spectrogram of one channel, dark on white, with its axes and a line that says how to read it. */
final class SpectrogramLane {
    // White is the level of the background, but at least and at most this many dB below the peak.
    private static final int MIN_DEPTH = 40;
    private static final int MAX_DEPTH = 70;

    /** Black is the peak, but at most this many dB above white, so that one loud note does not make the rest pale. */
    private static final int MAX_RANGE = 55;

    private static final int MAX_TICK_STEPS = 6;

    private final Sampled sampled;
    private final int channel;
    private final Spectrogram spectrogram;
    private final SpectralResolution resolution;

    /** The dB that are drawn black; not finite if all is silent. */
    private final double black;

    /** The dB that are drawn white. */
    private final double white;

    SpectrogramLane(Sampled sampled, int channel, Spectrogram spectrogram) {
        this.sampled = sampled;
        this.channel = channel;
        this.spectrogram = spectrogram;
        resolution = spectrogram.resolution();
        double peak = Math.ceil(spectrogram.peak());
        white = Math.max(peak - MAX_DEPTH, Math.min(peak - MIN_DEPTH, Math.rint(spectrogram.median())));
        black = Math.min(peak, white + MAX_RANGE);
    }

    /** Lays {@code boundaries}, the path of {@link EventMarks#boundaries}, over the picture. */
    String html(TimeAxis axis, String boundaries) throws IOException {
        return "<div class=\"lane spectrogram\"><div class=\"frequencies\">" + frequencyTicks()
                + "</div><div class=\"plot\">" + (Double.isFinite(black) ? image(axis) : "")
                + TimeAxis.drawing("boundaries", 1, boundaries) + "</div></div>\n"
                + axis.html()
                + "<div class=\"legend\">" + legend() + "</div>\n";
    }

    private String image(TimeAxis axis) throws IOException {
        int rows = resolution.rows();
        GreyImage image = new GreyImage(spectrogram.columns(), rows);
        for (int column = 0; column < spectrogram.columns(); column++) {
            for (int row = 0; row < rows; row++) {
                double lightness = (black - spectrogram.decibels(column, row)) / (black - white);
                image.set(column, rows - 1 - row, (int)
                        Math.round(Math.max(0, Math.min(1, lightness)) * GreyImage.WHITE));
            }
        }
        double start = sampled.timebase().offsetIn(Timebase.SECONDS);
        // Each row is centred on its frequency, so the picture begins half a row above 0 Hz.
        double rowHeight = resolution.hertzPerRow() / resolution.maxHertz();
        return "<img alt=\"spectrogram\" style=\"" + axis.place(start, start + sampled.seconds())
                + ";bottom:" + Html.percent(rowHeight / 2) + ";height:" + Html.percent(rows * rowHeight)
                + "\" src=\"" + image.dataUri() + "\">";
    }

    private String frequencyTicks() {
        boolean kilohertz = resolution.maxHertz() > 2000;
        StringBuilder ticks = new StringBuilder();
        for (double hertz : AxisTicks.between(0, resolution.maxHertz(), MAX_TICK_STEPS)) {
            ticks.append("<span style=\"bottom:")
                    .append(Html.percent(hertz / resolution.maxHertz()))
                    .append("\">")
                    .append(kilohertz ? Amounts.decimal(hertz / 1000) + " kHz" : Amounts.decimal(hertz) + " Hz")
                    .append("</span>");
        }
        return ticks.toString();
    }

    private String legend() {
        String name = PreviewLane.caption(sampled, channel);
        double windowSeconds = resolution.window() / resolution.rate();
        double columnSeconds = sampled.seconds() / spectrogram.columns();
        StringBuilder legend = new StringBuilder(name.isEmpty() ? "" : Html.element("b", name));
        legend.append(Double.isFinite(black) ? greyScale() : Html.element("span", "no signal"))
                .append(Html.element(
                        "span",
                        "Hann window of " + resolution.window() + " samples (" + duration(windowSeconds) + ")"));
        if (columnSeconds > windowSeconds) {
            legend.append(Html.element(
                    "span",
                    "each column is the peak of " + duration(columnSeconds) + "; --start and --stop show detail"));
        }
        return legend.toString();
    }

    /** Its numbers are in the channel's units, as those beside the envelope are. */
    private String greyScale() {
        Double scale = sampled.channels().get(channel).scale();
        double gain = scale == null ? 0 : 20 * Math.log10(Math.abs(scale));
        return "<span>" + Amounts.decimal(Math.rint(white + gain)) + " <i></i> "
                + Amounts.decimal(Math.rint(black + gain)) + " dB</span>";
    }

    private static String duration(double seconds) {
        double rounded = Double.isFinite(seconds) ? new BigDecimal(seconds, new MathContext(3)).doubleValue() : seconds;
        return rounded < 1 ? Amounts.decimal(rounded * 1000) + " ms" : Amounts.decimal(rounded) + " s";
    }
}
